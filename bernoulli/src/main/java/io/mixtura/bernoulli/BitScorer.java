package io.mixtura.bernoulli;

import static io.mixtura.bernoulli.WordTable.LANES;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Scorer;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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

  @Override
  public boolean handlesMixedPatterns() {
    return true;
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

    // A complete row takes one term for every bit. One with gaps takes a term for each of its ones,
    // and then for each of its zeros.
    private final Tables ofAllCells;
    private final Tables ofOnes;
    private final Tables ofZeros;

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
      double[][] none = Collections.nCopies(size, new double[dimension]).toArray(double[][]::new);
      this.ofAllCells = new Tables(ifZero, ifOne);
      this.ofOnes = new Tables(none, ifOne);
      this.ofZeros = new Tables(none, ifZero);
    }

    void addByCell(Block block, double[][] out) {
      int n = block.rows();
      double[] byCell = new double[Bits.MISSING + 1];
      for (int j = 0; j < dimension; j++) {
        double[] cells = block.column(j);
        for (int k = 0; k < size; k++) {
          byCell[0] = ifZero[k][j];
          byCell[1] = ifOne[k][j];
          double[] sums = out[k];
          for (int i = 0; i < n; i++) {
            sums[i] += byCell[Bits.code(cells[i])];
          }
        }
      }
    }

    void scoreByTable(Block block, double[] sums, double[][] out) {
      for (int first = 0; first < size; first += LANES) {
        if (block.isComplete()) {
          ofAllCells.addSums(first, Bits.ones(block), sums);
        } else {
          ofOnes.addSums(first, Bits.ones(block), sums);
          ofZeros.addSums(first, Bits.zeros(block), sums);
        }
        WordTable.drain(sums, block.rows(), WordTable.group(out, first, size));
      }
    }
  }

  /** The tables of one choice of terms, {@code [component][column]}, for each group of lanes. */
  private static final class Tables {
    private final double[][] ifClear;
    private final double[][] ifSet;

    // Concurrent, since a scorer may move to another thread than the one that remembers its terms.
    private final Map<Integer, WordTable[]> kept = new ConcurrentHashMap<>();

    Tables(double[][] ifClear, double[][] ifSet) {
      this.ifClear = ifClear;
      this.ifSet = ifSet;
    }

    void addSums(int first, Bits bits, double[] sums) {
      long[][] words = bits.ofRows;
      WordTable[] own =
          (long) ifSet.length * words.length <= MOST_TABLE_LANES
              ? kept.computeIfAbsent(first, this::tabulate)
              : tabulate(first);
      for (int w = 0; w < words.length; w++) {
        own[w].addSums(words[w], sums);
      }
    }

    private WordTable[] tabulate(int first) {
      double[][] clear = WordTable.group(ifClear, first, ifClear.length);
      double[][] set = WordTable.group(ifSet, first, ifSet.length);
      WordTable[] made = new WordTable[Bits.words(set[0].length)];
      for (int w = 0; w < made.length; w++) {
        made[w] = new WordTable(set.length);
        made[w].fill(clear, set, w * Long.SIZE, set[0].length);
      }
      return made;
    }
  }
}
