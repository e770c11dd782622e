package io.mixtura.bernoulli;

import static io.mixtura.bernoulli.WordTable.LANES;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Scorer;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The E-step on packed rows: a log density is a sum of one look-up for every 8 columns. */
final class BitScorer implements Scorer {
  // Below these sizes, adding up the cells is quicker than making a table.
  private static final int FEWEST_ROWS = 32;
  private static final int FEWEST_COLUMNS = 12;

  /** 16 MB of tables. Those of a larger model are made anew for each block. */
  private static final int MOST_TABLES = (1 << 21) / WordTable.ENTRIES;

  /** A pass makes a scorer for every chunk of rows, and those of one thread share their terms. */
  private static final ThreadLocal<@Nullable WeakReference<Terms>> RECENT = new ThreadLocal<>();

  private final List<ExponentialComponent> components;
  private @Nullable Terms terms;

  BitScorer(List<ExponentialComponent> components) {
    this.components = List.copyOf(components);
  }

  @Override
  public void score(Block block, double[][] out) {
    if (terms == null) {
      terms = recentTerms();
    }
    for (int k = 0; k < components.size(); k++) {
      Arrays.fill(out[k], 0, block.rows(), 0);
    }
    if (block.rows() >= FEWEST_ROWS && block.dimension() >= FEWEST_COLUMNS) {
      terms.addByTable(block, out);
    } else {
      terms.addByCell(block, out);
    }
  }

  private Terms recentTerms() {
    WeakReference<Terms> reference = RECENT.get();
    Terms recent = reference == null ? null : reference.get();
    if (recent == null || !recent.components.equals(components)) {
      recent = new Terms(components);
      RECENT.set(new WeakReference<>(recent));
    }
    return recent;
  }

  /** The log probabilities of some components, and their tables once they are needed. */
  private static final class Terms {
    final List<ExponentialComponent> components;
    private final int size;
    private final int dimension;
    private final double[][] ifZero;
    private final double[][] ifOne;

    // Volatile, since a scorer may move to another thread than the one that remembers its terms.
    private volatile WordTable @Nullable [][] tables;

    Terms(List<ExponentialComponent> components) {
      this.components = components;
      this.size = components.size();
      this.dimension = components.get(0).dimension();
      this.ifZero = new double[size][dimension];
      this.ifOne = new double[size][dimension];
      for (int k = 0; k < size; k++) {
        for (int j = 0; j < dimension; j++) {
          double[] logs = components.get(k).natural(j);
          ifOne[k][j] = logs[0];
          ifZero[k][j] = logs[1];
        }
      }
    }

    void addByCell(Block block, double[][] out) {
      int n = block.rows();
      double[] byCell = new double[2];
      for (int j = 0; j < dimension; j++) {
        double[] cells = block.column(j);
        for (int k = 0; k < size && block.isObserved(j); k++) {
          byCell[0] = ifZero[k][j];
          byCell[1] = ifOne[k][j];
          double[] sums = out[k];
          for (int i = 0; i < n; i++) {
            sums[i] += byCell[Bits.bit(cells[i])];
          }
        }
      }
    }

    void addByTable(Block block, double[][] out) {
      long[][] words = Bits.of(block).ofRows;
      double[] spare = new double[block.rows()];
      if (block.isComplete() && (long) groups() * words.length <= MOST_TABLES) {
        WordTable[][] kept = tables();
        for (int group = 0; group < kept.length; group++) {
          double[][] sums = WordTable.lanes(out, group * LANES, size, spare);
          for (int w = 0; w < words.length; w++) {
            kept[group][w].addSums(words[w], sums);
          }
        }
        return;
      }
      WordTable table = new WordTable();
      for (int first = 0; first < size; first += LANES) {
        double[][] sums = WordTable.lanes(out, first, size, spare);
        double[][] zero = observedOnly(lanes(ifZero, first), block);
        double[][] one = lanes(ifOne, first);
        for (int w = 0; w < words.length; w++) {
          table.fill(zero, one, w * Long.SIZE, dimension);
          table.addSums(words[w], sums);
        }
      }
    }

    private WordTable[][] tables() {
      WordTable[][] made = tables;
      if (made == null) {
        made = new WordTable[groups()][Bits.words(dimension)];
        for (int group = 0; group < made.length; group++) {
          double[][] zero = lanes(ifZero, group * LANES);
          double[][] one = lanes(ifOne, group * LANES);
          for (int w = 0; w < made[group].length; w++) {
            made[group][w] = new WordTable();
            made[group][w].fill(zero, one, w * Long.SIZE, dimension);
          }
        }
        tables = made;
      }
      return made;
    }

    private int groups() {
      return (size + LANES - 1) / LANES;
    }

    private double[][] lanes(double[][] logs, int first) {
      return WordTable.lanes(logs, first, size, logs[0]);
    }

    /** An unobserved cell is packed as 0, so its term for 0 must vanish. */
    private static double[][] observedOnly(double[][] lanes, Block block) {
      for (int lane = 0; lane < LANES && !block.isComplete(); lane++) {
        double[] all = lanes[lane];
        lanes[lane] = new double[all.length];
        Arrays.setAll(lanes[lane], j -> block.isObserved(j) ? all[j] : 0);
      }
      return lanes;
    }
  }
}
