package io.mixtura.cli.report.figure;

import com.google.common.primitives.Doubles;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Grid;
import io.mixtura.cli.report.analysis.ScoredRow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A column or a principal component, as the scatter plot draws it.
 *
 * @param logarithmic whether all numbers along it are logarithms to base 10
 * @param from the start of the range, which leaves out rows far from every component
 * @param to the end of the range
 * @param step what values along the axis are rounded to, at most
 * @param jitter how far points are moved at random, so that equal values do not hide one another
 * @param values each drawn row's value; NaN if it is missing
 * @param centres each component's centre
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Axis(
    String name,
    boolean logarithmic,
    double from,
    double to,
    double step,
    double jitter,
    double[] values,
    double[] centres) {

  // Rounding keeps the page small. It stays below a pixel, also when one zooms in on a component.
  private static final int STEPS_PER_AXIS = 2000;
  private static final int STEPS_PER_DEVIATION = 200;
  // Jitter leaves a gap between neighbours: in steps of a grid, and as a share of the axis.
  private static final double GRID_JITTER = 0.3;
  private static final double PATTERN_JITTER = 0.03;
  // On a grid of measurements with more steps, few rows hide one another.
  private static final int MOST_JITTERED_STEPS = 15;

  /** With {@code fewPatterns}, many rows fall on each point, so every axis gets jitter. */
  static Axis of(
      Analysis analysis,
      List<ScoredRow> rows,
      Direction along,
      double[] centres,
      double[] variances,
      boolean fewPatterns) {
    double[] values = along.of(analysis, rows);
    double jitter =
        fewPatterns
            ? PATTERN_JITTER * (Doubles.max(values) - Doubles.min(values))
            : along.grid(analysis).map(grid -> jitter(analysis, along.column(), grid)).orElse(0.0);
    boolean noise = analysis.mixture.noise().isPresent();
    Range range = Range.around(values, centres, variances, noise).grownFor(centres, variances);
    DoubleStream deviations = Arrays.stream(variances).filter(v -> v > 0).map(Math::sqrt);
    double narrowest = deviations.min().orElse(Double.POSITIVE_INFINITY);
    double step = Math.min(range.span() / STEPS_PER_AXIS, narrowest / STEPS_PER_DEVIATION);
    double[] rounded = Decimals.round(values, step);
    return new Axis(
        along.name(),
        along.logarithmic(),
        range.from() - jitter,
        range.to() + jitter,
        step,
        jitter,
        rounded,
        centres);
  }

  private static double jitter(Analysis analysis, int column, Grid grid) {
    ColumnStats stats = analysis.stats.get(column);
    double steps = (stats.max() - stats.min()) / grid.step();
    // A handful of rows lies on some grid by chance.
    boolean coarse = steps <= MOST_JITTERED_STEPS && analysis.sample.size() > MOST_JITTERED_STEPS;
    return coarse ? GRID_JITTER * grid.step() : analysis.isCount(column) ? GRID_JITTER : 0;
  }
}
