package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Slice;
import io.mixtura.cli.report.analysis.TypicalRow;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Gating;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Each component's mixing weight, against one covariate at a time. */
public record WeightChart(List<Covariate> covariates, String note) {
  // A column with more distinct values is cut into this many groups of about equal weight.
  private static final int MOST_GROUPS = 12;
  private static final double SHARE_STEP = 1e-4;

  /**
   * One choice of the horizontal axis.
   *
   * @param groups the rows against which to judge the curves; none if other covariates are held,
   *     since the rows would then stray from curves that fit
   */
  record Covariate(Sweep sweep, List<Group> groups) {}

  /**
   * Rows with the same or neighbouring values of a covariate.
   *
   * @param at their mean value
   * @param weight their share of all the weight
   * @param shares each component's mean responsibility for them
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
  record Group(double at, double weight, double[] shares) {}

  /** Returns nothing if no weight depends on a covariate. */
  public static Optional<WeightChart> of(Analysis analysis) {
    if (!analysis.hasVaryingWeights()) {
      return Optional.empty();
    }
    int[] columns = analysis.covariates();
    double[] typical = TypicalRow.of(analysis);
    List<Covariate> covariates =
        Sweep.offered(columns, j -> covariate(analysis, Slice.of(analysis, j, columns, typical)));
    return Optional.of(new WeightChart(covariates, Sweep.omission(columns, "covariate")));
  }

  private static Covariate covariate(Analysis analysis, Slice slice) {
    return new Covariate(
        Sweep.of(analysis, slice, row -> weights(analysis.mixture, row)),
        slice.held().length == 0 ? groups(analysis, slice.column()) : List.of());
  }

  private static <C extends Component> double[] weights(Mixture<C> mixture, double[] row) {
    double[][] logs =
        ((Gating<C>) mixture.family())
            .logWeights(mixture.components(), Block.of(row))
            .orElseThrow();
    return Vectors.of(logs.length, k -> Math.exp(logs[k][0]));
  }

  private static List<Group> groups(Analysis analysis, int column) {
    Map<Double, List<ScoredRow>> byValue = new TreeMap<>();
    analysis.sample.forEach(
        row -> byValue.computeIfAbsent(row.cells()[column], x -> new ArrayList<>()).add(row));
    boolean few = byValue.size() <= MOST_GROUPS || !analysis.columns.levels(column).isEmpty();
    double total = weight(analysis.sample);
    Map<Integer, List<ScoredRow>> groups = new TreeMap<>();
    double below = 0;
    for (List<ScoredRow> equal : byValue.values()) {
      double middle = (below + weight(equal) / 2) / total;
      int group = few ? groups.size() : (int) (MOST_GROUPS * middle);
      groups.computeIfAbsent(group, g -> new ArrayList<>()).addAll(equal);
      below += weight(equal);
    }
    return groups.values().stream().map(rows -> group(rows, column, total)).toList();
  }

  private static Group group(List<ScoredRow> rows, int column, double total) {
    double[] shares =
        Vectors.of(
            rows.get(0).responsibilities().length, k -> mean(rows, r -> r.responsibilities()[k]));
    return new Group(
        mean(rows, row -> row.cells()[column]),
        weight(rows) / total,
        Decimals.round(shares, SHARE_STEP));
  }

  private static double mean(List<ScoredRow> rows, ToDoubleFunction<ScoredRow> value) {
    return rows.stream().mapToDouble(row -> row.weight() * value.applyAsDouble(row)).sum()
        / weight(rows);
  }

  private static double weight(List<ScoredRow> rows) {
    return rows.stream().mapToDouble(ScoredRow::weight).sum();
  }
}
