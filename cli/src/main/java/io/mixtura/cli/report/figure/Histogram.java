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
 * @param from the left edge of the first bin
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
    double from,
    double width,
    double[] heights,
    double outside,
    double[] at,
    List<double[]> curves,
    List<double[]> stacks) {
  // A curve looks smooth with this many points, and a bar stays several pixels wide.
  private static final int CURVE_POINTS = 240;
  private static final int MOST_BINS = 80;
  private static final int MOST_COUNT_BINS = 120;
  // More than the square-root rule gives, since widths are rounded up and modes must stay apart.
  private static final int FEWEST_BINS = 10;
  private static final int BINS_PER_ROOT = 3;
  // Puts a value on an edge into the bin that starts there, despite rounding.
  private static final double EDGE_TOLERANCE = 1e-9;
  // A component whose deviation spans fewer points would look jagged, so it gets its own points,
  // over the deviations in which its density is visible.
  private static final int NARROW_POINTS = 3;
  private static final int OWN_POINTS = 25;
  private static final int OWN_DEVIATIONS = 4;

  /** Returns those of the numeric columns that set the components furthest apart. */
  public static List<Histogram> of(Analysis analysis) {
    int[] numeric =
        analysis.modelledWhere(j -> analysis.isNumeric(j) && analysis.stats.get(j).weight() > 0);
    return Arrays.stream(analysis.mostSeparating(numeric, Scatter.MOST_DETAILED_COLUMNS))
        .mapToObj(j -> of(analysis, j))
        .toList();
  }

  private static Histogram of(Analysis analysis, int column) {
    ColumnStats stats = analysis.stats.get(column);
    double[] unit = Vectors.unit(analysis.columns.size(), column);
    double[] centres =
        Arrays.stream(analysis.centres).mapToDouble(centre -> centre[column]).toArray();
    double[] variances = Vectors.of(centres.length, k -> analysis.spreadTimes(k, unit)[column]);
    double[] sampled = analysis.sample.stream().mapToDouble(row -> row.cells()[column]).toArray();
    double[] values = Doubles.concat(sampled, new double[] {stats.min(), stats.max()});
    Range range = Range.around(values, centres, variances, analysis.mixture.noise().isPresent());
    boolean counts = analysis.isCount(column);
    Bins bins =
        counts
            ? Bins.ofCounts(Math.max(0, Math.ceil(range.from())), Math.floor(range.to()))
            : Bins.over(range.from(), range.to(), analysis.scan.rows);

    double[] heights = new double[bins.count];
    double outside = 0;
    for (Block block : analysis.data.blocks()) {
      for (int i = 0; i < block.rows(); i++) {
        outside += bins.add(heights, block.column(column)[i], block.weights()[i] / stats.weight());
      }
    }
    List<Marginal> marginals = Marginal.ofColumns(analysis, column);
    double[] at = marginals.isEmpty() ? new double[0] : bins.grid(counts, centres, variances);
    return new Histogram(
        analysis.columns.name(column),
        counts,
        bins.from,
        bins.width,
        heights,
        outside,
        at,
        curves(analysis, column, marginals, at),
        marginals.isEmpty() ? stacks(analysis, column, bins) : List.of());
  }

  private static List<double[]> curves(
      Analysis analysis, int column, List<Marginal> marginals, double[] at) {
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
      double height = noise.weight() / (noise.upper()[column] - noise.lower()[column]);
      curves.add(Arrays.stream(at).map(x -> height).toArray());
    }
    return curves;
  }

  private static List<double[]> stacks(Analysis analysis, int column, Bins bins) {
    List<ScoredRow> rows =
        analysis.sample.stream().filter(row -> !Double.isNaN(row.cells()[column])).toList();
    double total = rows.stream().mapToDouble(ScoredRow::weight).sum();
    double[][] stacks = new double[analysis.scan.members.length][bins.count];
    for (ScoredRow row : rows) {
      for (int k = 0; k < stacks.length; k++) {
        bins.add(stacks[k], row.cells()[column], row.weight() * row.responsibilities()[k] / total);
      }
    }
    return List.of(stacks);
  }

  private record Bins(double from, double width, int count) {
    /** Widths of 1, 2 or 5 times a power of ten give each bin equally many rounded values. */
    static Bins over(double from, double to, long rows) {
      double bins = Math.min(MOST_BINS, BINS_PER_ROOT * Math.sqrt((double) rows));
      double wanted = (to - from) / Math.max(FEWEST_BINS, bins);
      double power = Math.pow(10, Math.floor(Math.log10(wanted)));
      double width =
          power * (wanted > 5 * power ? 10 : wanted > 2 * power ? 5 : wanted > power ? 2 : 1);
      double start = Math.floor(from / width) * width;
      return new Bins(start, width, Math.max(1, (int) Math.ceil((to - start) / width)));
    }

    static Bins ofCounts(double lowest, double highest) {
      double values = Math.max(1, highest - lowest + 1);
      double width = Math.ceil(values / MOST_COUNT_BINS);
      return new Bins(lowest - 0.5, width, (int) Math.ceil(values / width));
    }

    /** Adds a share of the weight to a cell's bin, and returns it if the cell lies in none. */
    double add(double[] heights, double cell, double share) {
      double bin = Math.floor((cell - from) / width + EDGE_TOLERANCE);
      if (bin >= 0 && bin < count) {
        heights[(int) bin] += share / width;
        return 0;
      }
      return Double.isNaN(cell) ? 0 : share;
    }

    /** Returns where the curves are evaluated: evenly, and more densely at narrow components. */
    double[] grid(boolean whole, double[] centres, double[] variances) {
      double to = from + count * width;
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
}
