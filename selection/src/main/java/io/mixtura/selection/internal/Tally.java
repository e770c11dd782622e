package io.mixtura.selection.internal;

import io.mixtura.core.Mixture;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Support;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The weighted totals of a mixture's verdicts on some rows. The noise counts as a component. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  /** A row with less would be shown as certain. */
  private static final double LEAST_UNCERTAINTY = 5e-4;

  /** The weight of the rows that each component wins. */
  public final double[] sizes;

  /** For each component, the sums of the responsibilities in those rows; empty for k-means. */
  public final double[][] posteriors;

  /** As {@code [known class][component]}. */
  public final double[][] byClass;

  public final ProfileSums profiles;
  public final TopRows uncertain = new TopRows();
  public final TopRows unusual = new TopRows();
  public double entropy;

  private Tally(Mixture<?> mixture, int classes, ColumnTotals totals) {
    int size = mixture.size() + (mixture.noise().isPresent() ? 1 : 0);
    this.sizes = new double[size];
    this.posteriors = new double[hasCosts(mixture) ? 0 : size][size];
    this.byClass = new double[classes][size];
    this.profiles = new ProfileSums(mixture, size, totals);
  }

  public static Tally of(
      Mixture<?> mixture, Source data, CountedRows counted, ColumnTotals totals, Workers workers) {
    return data.run(new Sweep(mixture, data.classes().size(), counted, totals), workers);
  }

  static void add(double[] values, double[] sums) {
    for (int i = 0; i < values.length; i++) {
      sums[i] += values[i];
    }
  }

  private static boolean hasCosts(Mixture<?> mixture) {
    return mixture.family() instanceof Partitioning<?>;
  }

  private void add(Block block, int row, double[] cells, Verdict verdict, double oddity) {
    double weight = block.weights()[row];
    double[] responsibilities = verdict.responsibilities();
    sizes[verdict.component()] += weight;
    if (block.label(row) >= 0) {
      byClass[block.label(row)][verdict.component()] += weight;
    }
    for (int k = 0; k < posteriors.length; k++) {
      if (responsibilities[k] > Verdict.NEGLIGIBLE) {
        posteriors[verdict.component()][k] += weight * responsibilities[k];
        entropy -= weight * responsibilities[k] * Math.log(responsibilities[k]);
      }
    }
    unusual.offer(block.firstRow() + row, cells, verdict, oddity, oddity);
    if (verdict.uncertainty() >= LEAST_UNCERTAINTY) {
      uncertain.offer(block.firstRow() + row, cells, verdict, oddity, verdict.uncertainty());
    }
  }

  private record Sweep(Mixture<?> mixture, int classes, CountedRows counted, ColumnTotals totals)
      implements Pass<Tally> {
    @Override
    public Tally over(Iterable<Block> blocks) {
      Tally tally = new Tally(mixture, classes, totals);
      double[] logUnits = new double[mixture.columns().size()];
      Arrays.setAll(logUnits, this::logUnit);
      double[][] cells = {};
      for (Block block : blocks) {
        int[] rows = counted.in(block);
        if (rows.length > 0) {
          cells = cells.length == rows.length ? cells : new double[rows.length][logUnits.length];
          copyRows(block, rows, cells);
          Verdict[] verdicts = Verdict.of(mixture, block, rows, cells);
          tally.profiles.add(block, rows, cells, verdicts);
          for (int i = 0; i < rows.length; i++) {
            Verdict verdict = verdicts[i];
            tally.add(block, rows[i], cells[i], verdict, oddity(cells[i], verdict, logUnits));
          }
        }
      }
      return tally;
    }

    /** Going down each column reads the memory in its order. */
    private static void copyRows(Block block, int[] rows, double[][] into) {
      for (int j = 0; j < block.dimension(); j++) {
        double[] column = block.column(j);
        for (int i = 0; i < rows.length; i++) {
          into[i][j] = column[rows[i]];
        }
      }
    }

    private double logUnit(int column) {
      boolean density = mixture.family().support(mixture.columns().name(column)) == Support.REAL;
      return density && !hasCosts(mixture) ? Math.log(totals.unit(column)) : 0;
    }

    /**
     * Returns the cost, or minus the log density on standardised columns, for each observed cell.
     * Rows with and without gaps can then share a ranking, which no change of units alters.
     */
    private double oddity(double[] cells, Verdict verdict, double[] logUnits) {
      double sum = hasCosts(mixture) ? verdict.score() : -logDensityWithoutNoise(cells, verdict);
      int observed = 0;
      for (int j = 0; j < cells.length; j++) {
        if (!Double.isNaN(cells[j]) && !counted.isGiven(j)) {
          sum -= logUnits[j];
          observed++;
        }
      }
      return sum / observed;
    }

    /** The noise is flat, so it would tie all the rows that it takes, however far they lie. */
    private double logDensityWithoutNoise(double[] cells, Verdict verdict) {
      if (mixture.noise().isEmpty()) {
        return verdict.score();
      }
      double share = Arrays.stream(verdict.responsibilities(), 0, mixture.size()).sum();
      return share >= Double.MIN_NORMAL
          ? verdict.score() + Math.log(share)
          : IntStream.range(0, mixture.size())
              .mapToDouble(
                  k -> Math.log(mixture.weight(k)) + mixture.component(k).logDensity(cells))
              .max()
              .orElseThrow();
    }

    @Override
    public Tally merge(Tally earlier, Tally later) {
      add(later.sizes, earlier.sizes);
      for (int k = 0; k < earlier.posteriors.length; k++) {
        add(later.posteriors[k], earlier.posteriors[k]);
      }
      for (int c = 0; c < classes; c++) {
        add(later.byClass[c], earlier.byClass[c]);
      }
      earlier.entropy += later.entropy;
      earlier.profiles.merge(later.profiles);
      earlier.uncertain.merge(later.uncertain);
      earlier.unusual.merge(later.unusual);
      return earlier;
    }
  }
}
