package io.mixtura.selection.internal;

import com.google.common.math.DoubleMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Support;
import io.mixtura.selection.GoodnessOfFit.Residual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * For each pair of columns, Pearson's statistic of their two-way table against the model's, over
 * its degrees of freedom. A column of counts has two levels here: up to its median, and above.
 */
public final class BivariateResiduals {
  // Each level costs a density for each component, and each pair of levels a sum over them.
  private static final int MOST_LEVELS = 100;
  private static final int LARGEST_MEDIAN = 10_000;

  /** The relative difference that another order of summation may give a log density. */
  private static final double ROUNDING = 1e-9;

  private final Mixture<?> mixture;
  private final Frequencies table;
  private final double[] weights;

  /**
   * One column's side of the tables.
   *
   * @param levels the level of each distinct row, or {@link Frequencies#MISSING}
   * @param probabilities as {@code [level][component]}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
  private record Margin(String name, int[] levels, double[][] probabilities) {}

  private BivariateResiduals(Mixture<?> mixture, Frequencies table) {
    this.mixture = mixture;
    this.table = table;
    this.weights = Doubles.toArray(table.weights.values());
  }

  /** Returns the largest first; none unless the columns are independent within a component. */
  public static List<Residual> of(Mixture<?> mixture, Frequencies table) {
    BivariateResiduals all = new BivariateResiduals(mixture, table);
    if (!mixture.family().handlesMissing() || !all.hasIndependentColumns()) {
      return List.of();
    }
    List<Margin> margins =
        IntStream.range(0, mixture.columns().size())
            .mapToObj(all::margin)
            .flatMap(Optional::stream)
            .toList();
    List<Residual> residuals = new ArrayList<>();
    for (int a = 0; a < margins.size(); a++) {
      for (int b = a + 1; b < margins.size(); b++) {
        all.residual(margins.get(a), margins.get(b)).ifPresent(residuals::add);
      }
    }
    residuals.sort(Comparator.comparingDouble(Residual::value).reversed());
    return List.copyOf(residuals);
  }

  /** No family declares it, so the fullest row's density is compared with that of its cells. */
  private boolean hasIndependentColumns() {
    ImmutableIntArray fullest =
        Collections.max(
            table.weights.keySet(),
            Comparator.comparingLong(row -> row.stream().filter(cell -> cell >= 0).count()));
    double[] row = fullest.stream().mapToDouble(cell -> cell < 0 ? Double.NaN : cell).toArray();
    for (Component component : mixture.components()) {
      double joint = component.logDensity(row);
      double apart =
          IntStream.range(0, row.length)
              .filter(j -> fullest.get(j) >= 0)
              .mapToDouble(j -> logProbability(component, j, fullest.get(j)))
              .sum();
      if (!DoubleMath.fuzzyEquals(joint, apart, ROUNDING * (1 + Math.abs(joint)))) {
        return false;
      }
    }
    return true;
  }

  private Optional<Margin> margin(int column) {
    String name = mixture.columns().name(column);
    int[] cells = table.weights.keySet().stream().mapToInt(row -> row.get(column)).toArray();
    if (mixture.family().support(name) != Support.COUNT) {
      int levels = ContingencyTable.values(mixture, column, table);
      if (levels > MOST_LEVELS) {
        return Optional.empty();
      }
      double[][] probabilities = new double[levels][];
      Arrays.setAll(probabilities, level -> probabilities(column, level, level));
      return Optional.of(new Margin(name, cells, probabilities));
    }
    int median = median(cells);
    if (median > LARGEST_MEDIAN) {
      return Optional.empty();
    }
    int[] halves =
        IntStream.of(cells).map(cell -> cell < 0 ? cell : cell > median ? 1 : 0).toArray();
    double[] lower = probabilities(column, 0, median);
    double[] upper = Arrays.stream(lower).map(p -> Math.max(0, 1 - p)).toArray();
    return Optional.of(new Margin(name, halves, new double[][] {lower, upper}));
  }

  /**
   * Returns the median of the observed counts, but less than the largest so that some lie above.
   */
  private int median(int[] cells) {
    NavigableMap<Integer, Double> byCount = new TreeMap<>();
    for (int i = 0; i < cells.length; i++) {
      byCount.merge(cells[i], weights[i], Double::sum);
    }
    byCount.remove(Frequencies.MISSING);
    double toHalf = byCount.values().stream().mapToDouble(weight -> weight).sum() / 2;
    byCount.pollLastEntry();
    int median = 0;
    for (Map.Entry<Integer, Double> count : byCount.entrySet()) {
      median = toHalf > 0 ? count.getKey() : median;
      toHalf -= count.getValue();
    }
    return median;
  }

  /** Returns each component's probability that a column lies in a range, ends included. */
  private double[] probabilities(int column, int from, int to) {
    return mixture.components().stream()
        .mapToDouble(
            own ->
                IntStream.rangeClosed(from, to)
                    .mapToDouble(value -> Math.exp(logProbability(own, column, value)))
                    .sum())
        .toArray();
  }

  private static double logProbability(Component component, int column, int value) {
    double[] row = new double[component.dimension()];
    Arrays.fill(row, Double.NaN);
    row[column] = value;
    return component.logDensity(row);
  }

  /**
   * Takes the rows that have both cells; there is no residual if one of the columns is constant.
   */
  private Optional<Residual> residual(Margin first, Margin second) {
    double[][] observed = new double[first.probabilities.length][second.probabilities.length];
    double rows = 0;
    for (int i = 0; i < weights.length; i++) {
      if (first.levels[i] >= 0 && second.levels[i] >= 0) {
        observed[first.levels[i]][second.levels[i]] += weights[i];
        rows += weights[i];
      }
    }
    double pearson = 0;
    for (int a = 0; a < observed.length; a++) {
      for (int b = 0; b < observed[a].length; b++) {
        double expected = 0;
        for (int k = 0; k < mixture.size(); k++) {
          expected +=
              rows * mixture.weight(k) * first.probabilities[a][k] * second.probabilities[b][k];
        }
        double gap = observed[a][b] - expected;
        pearson += gap == 0 ? 0 : gap / expected * gap;
      }
    }
    int degrees = (first.probabilities.length - 1) * (second.probabilities.length - 1);
    return degrees > 0 && rows > 0
        ? Optional.of(new Residual(first.name, second.name, pearson / degrees))
        : Optional.empty();
  }
}
