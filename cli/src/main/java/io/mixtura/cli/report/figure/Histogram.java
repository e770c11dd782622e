package io.mixtura.cli.report.figure;

import com.google.common.primitives.Doubles;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Marginal;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.Noise;
import io.mixtura.core.spi.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One column's rows in bins, with each component's curve over them.
 *
 * @param counts whether the column holds whole numbers, so that heights are probabilities
 * @param logarithmic whether bins and densities are those of the logarithm to base 10
 * @param from the left edge of the first bin
 * @param step that of the grid on which the column was recorded, or 0
 * @param heights each bin's share of the weight, over its width
 * @param outside the share of the weight that lies beyond the bins
 * @param at where the curves are evaluated
 * @param curves weight times density for each component and the noise; none without a marginal
 * @param stacks if there are no curves, each component's part of {@code heights}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record Histogram(
    String name,
    boolean counts,
    boolean logarithmic,
    double from,
    double width,
    double step,
    double[] heights,
    double outside,
    double[] at,
    List<double[]> curves,
    List<double[]> stacks) {
  private static final int CURVE_POINTS = 240; // A curve looks smooth with this many.
  // A component whose deviation spans fewer points would look jagged, so it gets its own points,
  // over the deviations in which its density is visible.
  private static final int NARROW_POINTS = 3;
  private static final int OWN_POINTS = 25;
  private static final int OWN_DEVIATIONS = 4;

  /** Returns those of the numeric columns that set the components furthest apart. */
  public static List<Histogram> of(Analysis analysis) {
    int[] numeric =
        analysis.modelledWhere(j -> analysis.isNumeric(j) && analysis.stats.get(j).weight() > 0);
    return Arrays.stream(analysis.ranked(numeric, Scatter.MOST_DETAILED_COLUMNS))
        .mapToObj(j -> of(analysis, j))
        .toList();
  }

  private static Histogram of(Analysis analysis, int column) {
    ColumnStats stats = analysis.stats.get(column);
    Direction along = Direction.ofColumn(analysis, column);
    Footprints footprints = Footprints.of(analysis, List.of(along));
    double[] centres = footprints.centresAlong(0);
    double[] variances = footprints.variancesAlong(0);
    double[] ends = {along.ofCell(stats.min()), along.ofCell(stats.max())};
    double[] values = Doubles.concat(along.of(analysis, analysis.sample), ends);
    Range around = Range.around(values, centres, variances, analysis.mixture.noise().isPresent());
    // A margin must not suggest negative values where there are none.
    Range range = ends[0] >= 0 ? new Range(Math.max(0, around.from()), around.to()) : around;
    boolean counts = analysis.isCount(column);
    double[] weights = analysis.mixture.weights();
    int heaviest = Doubles.indexOf(weights, Doubles.max(weights));
    double width = Bins.wantedWidth(range, analysis.scan.rows, Math.sqrt(variances[heaviest]));
    Bins bins =
        along
            .grid(analysis)
            .map(grid -> Bins.on(grid, range, width))
            .orElseGet(() -> Bins.over(range, width));

    double[] heights = new double[bins.count()];
    double outside = 0;
    for (Block block : analysis.data.blocks()) {
      for (int i = 0; i < block.rows(); i++) {
        double place = along.ofCell(block.column(column)[i]);
        outside += bins.add(heights, place, block.weights()[i] / stats.weight());
      }
    }
    List<Marginal> marginals = Direction.marginals(analysis, along);
    double[] at =
        marginals.isEmpty() ? new double[0] : curvePoints(bins, counts, centres, variances);
    return new Histogram(
        analysis.columns.name(column),
        counts,
        along.logarithmic(),
        bins.from(),
        bins.width(),
        bins.step(),
        heights,
        outside,
        at,
        curves(analysis, along, marginals, at),
        marginals.isEmpty() ? stacks(analysis, column, bins) : List.of());
  }

  private static List<double[]> curves(
      Analysis analysis, Direction along, List<Marginal> marginals, double[] at) {
    List<double[]> curves = new ArrayList<>();
    for (int k = 0; k < marginals.size(); k++) {
      Marginal marginal = marginals.get(k);
      double weight = analysis.weight(k);
      double[] curve = Arrays.stream(at).map(x -> weight * marginal.density(x)).toArray();
      double peak = Arrays.stream(curve).filter(Double::isFinite).max().orElse(0);
      curves.add(Decimals.round(curve, peak / Decimals.STEPS_PER_SCALE));
    }
    if (!marginals.isEmpty() && analysis.mixture.noise().isPresent()) {
      Noise noise = analysis.mixture.noise().orElseThrow();
      int column = along.column();
      double height = noise.weight() / (noise.upper()[column] - noise.lower()[column]);
      curves.add(Arrays.stream(at).map(x -> height * along.stretch(x)).toArray());
    }
    return curves;
  }

  private static List<double[]> stacks(Analysis analysis, int column, Bins bins) {
    List<ScoredRow> rows =
        analysis.sample.stream().filter(row -> !Double.isNaN(row.cells()[column])).toList();
    double total = rows.stream().mapToDouble(ScoredRow::weight).sum();
    double[][] stacks = new double[analysis.sizeWithNoise()][bins.count()];
    for (ScoredRow row : rows) {
      for (int k = 0; k < stacks.length; k++) {
        bins.add(stacks[k], row.cells()[column], row.weight() * row.responsibilities()[k] / total);
      }
    }
    return List.of(stacks);
  }

  /** Returns where the curves are evaluated: evenly, and more densely at narrow components. */
  private static double[] curvePoints(
      Bins bins, boolean whole, double[] centres, double[] variances) {
    double from = bins.from();
    double to = bins.to();
    DoubleStream.Builder points = DoubleStream.builder();
    Arrays.stream(Vectors.spaced(from, to, CURVE_POINTS)).forEach(points);
    for (int k = 0; k < centres.length; k++) {
      double deviation = Math.sqrt(variances[k]);
      if (deviation < NARROW_POINTS * (to - from) / CURVE_POINTS) {
        double reach = OWN_DEVIATIONS * deviation;
        Arrays.stream(Vectors.spaced(centres[k] - reach, centres[k] + reach, OWN_POINTS))
            .forEach(points);
      }
    }
    DoubleStream rounded = points.build().map(x -> whole ? Math.floor(x + 0.5) : x);
    return rounded.filter(x -> x >= from && x <= to).sorted().distinct().toArray();
  }
}
