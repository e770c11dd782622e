package io.mixtura.bernoulli;

import static io.mixtura.bernoulli.WordTable.LANES;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Scorer;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The E-step on packed rows: a log density is a sum of one look-up for every 4 columns. */
final class BitScorer implements Scorer {
  // Below these sizes, adding up the cells is quicker than making a table.
  private static final int FEWEST_ROWS = 32;
  private static final int FEWEST_COLUMNS = 12;

  /** 16 MB of tables. Those of a larger model are made anew for each block. */
  private static final int MOST_TABLE_LANES = (1 << 21) / WordTable.ENTRIES;

  /** A pass makes a scorer for every chunk of rows, and those of one thread share their terms. */
  private static final ThreadLocal<@Nullable WeakReference<Terms>> RECENT = new ThreadLocal<>();

  private final List<ExponentialComponent> components;
  private @Nullable Terms terms;
  private double[] sums = new double[0];

  BitScorer(List<ExponentialComponent> components) {
    this.components = List.copyOf(components);
  }

  @Override
  public void score(Block block, double[][] out) {
    if (terms == null) {
      terms = recentTerms();
    }
    if (block.rows() >= FEWEST_ROWS && block.dimension() >= FEWEST_COLUMNS) {
      sums = sums.length < block.rows() * LANES ? new double[block.rows() * LANES] : sums;
      terms.scoreByTable(block, sums, out);
    } else {
      for (int k = 0; k < components.size(); k++) {
        Arrays.fill(out[k], 0, block.rows(), 0);
      }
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

    void scoreByTable(Block block, double[] sums, double[][] out) {
      long[][] words = Bits.of(block).ofRows;
      boolean kept = block.isComplete() && (long) size * words.length <= MOST_TABLE_LANES;
      for (int first = 0; first < size; first += LANES) {
        WordTable[] own = kept ? tables()[first / LANES] : tabulate(first, block::isObserved);
        for (int w = 0; w < words.length; w++) {
          own[w].addSums(words[w], sums);
        }
        WordTable.drain(sums, block.rows(), WordTable.group(out, first, size));
      }
    }

    private WordTable[][] tables() {
      WordTable[][] made = tables;
      if (made == null) {
        made = new WordTable[(size + LANES - 1) / LANES][];
        Arrays.setAll(made, group -> tabulate(group * LANES, column -> true));
        tables = made;
      }
      return made;
    }

    /** An unobserved cell is packed as 0, so its term for 0 must vanish. */
    private WordTable[] tabulate(int first, IntPredicate observed) {
      double[][] zero = Matrices.copy(WordTable.group(ifZero, first, size));
      for (double[] lane : zero) {
        Arrays.setAll(lane, j -> observed.test(j) ? lane[j] : 0);
      }
      WordTable[] made = new WordTable[Bits.words(dimension)];
      for (int w = 0; w < made.length; w++) {
        made[w] = new WordTable(zero.length);
        made[w].fill(zero, WordTable.group(ifOne, first, size), w * Long.SIZE, dimension);
      }
      return made;
    }
  }
}
