package io.mixtura.cli.report.figure;

import com.google.common.primitives.Doubles;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * A column or a principal component, as the scatter plot draws it.
 *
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
    double from,
    double to,
    double step,
    double jitter,
    double[] values,
    double[] centres) {

  // Rounding keeps the page small. It stays below a pixel, also when one zooms in on a component.
  private static final int STEPS_PER_AXIS = 2000;
  private static final int STEPS_PER_DEVIATION = 200;
  // Jitter leaves a gap between neighbours: in counts, and as a share of the axis.
  private static final double COUNT_JITTER = 0.3;
  private static final double PATTERN_JITTER = 0.02;

  /** With {@code fewPatterns}, many rows fall on each point, so every axis gets jitter. */
  static Axis of(
      Analysis analysis,
      List<ScoredRow> rows,
      Direction along,
      double[] variances,
      boolean fewPatterns) {
    boolean column = along.column() >= 0;
    Function<ScoredRow, double[]> cells =
        row -> column ? row.cells() : PrincipalComponents.filled(analysis, row);
    double[] values = rows.stream().map(cells).mapToDouble(along::of).toArray();
    double[] centres = Arrays.stream(analysis.centres).mapToDouble(along::of).toArray();
    double jitter = column && analysis.isCount(along.column()) ? COUNT_JITTER : 0;
    if (fewPatterns) {
      jitter = PATTERN_JITTER * (Doubles.max(values) - Doubles.min(values));
    }
    boolean noise = analysis.mixture.noise().isPresent();
    Range range = Range.around(values, centres, variances, noise).grownFor(centres, variances);
    DoubleStream deviations = Arrays.stream(variances).filter(v -> v > 0).map(Math::sqrt);
    double narrowest = deviations.min().orElse(Double.POSITIVE_INFINITY);
    double step = Math.min(range.span() / STEPS_PER_AXIS, narrowest / STEPS_PER_DEVIATION);
    double[] rounded = Decimals.round(values, step);
    return new Axis(
        along.name(), range.from() - jitter, range.to() + jitter, step, jitter, rounded, centres);
  }
}
