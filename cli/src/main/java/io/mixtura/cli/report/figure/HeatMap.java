package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Marginal;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The components side by side, one line for each column or level.
 *
 * @param values as {@code [component][line]}
 * @param shades what decides each value's colour
 * @param overall each line's value over all rows
 * @param omitted how many columns were left out for want of room
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record HeatMap(
    List<String> labels, double[][] values, double[][] shades, double[] overall, int omitted) {
  // Beyond these the map is too long to scroll through.
  private static final int MOST_COLUMNS = 1000;
  private static final int MOST_LINES = 2000;
  // Rounding keeps the page small, and is finer than a label or a colour shows.
  private static final double PROBABILITY_STEP = 1e-4;
  private static final double SHADE_STEP = 1e-2;

  /** Returns the probability of "yes" in each binary column and of each level in the others. */
  public static Optional<HeatMap> ofAnswers(Analysis analysis) {
    int[] answers = analysis.modelledWhere(j -> !analysis.isNumeric(j));
    List<String> labels = new ArrayList<>();
    List<double[]> lines = new ArrayList<>();
    DoubleStream.Builder overall = DoubleStream.builder();
    int shown = 0;
    for (int j : analysis.mostSeparating(answers, MOST_COLUMNS)) {
      ColumnStats stats = analysis.stats.get(j);
      if (analysis.support(j) == Support.BINARY) {
        List<String> coding = analysis.columns.levels(j);
        labels.add(analysis.columns.name(j) + (coding.size() == 2 ? " = " + coding.get(1) : ""));
        lines.add(Arrays.stream(analysis.centres).mapToDouble(centre -> centre[j]).toArray());
        overall.add(stats.meanOrNaN());
        shown++;
        continue;
      }
      double levels = Math.max(analysis.columns.levels(j).size(), stats.max() + 1);
      if (lines.size() + levels <= MOST_LINES) {
        List<Marginal> marginals = Marginal.ofColumns(analysis, j);
        for (int level = 0; level < levels; level++) {
          labels.add(analysis.columns.name(j) + " = " + Decimals.cell(analysis, j, level));
          lines.add(probabilities(analysis, marginals, j, level));
        }
        Arrays.stream(levelShares(analysis, j, (int) levels)).forEach(overall);
        shown++;
      }
    }
    double[][] values = new double[analysis.mixture.size()][];
    Arrays.setAll(
        values,
        k -> lines.stream().mapToDouble(p -> Decimals.round(p[k], PROBABILITY_STEP)).toArray());
    HeatMap map =
        new HeatMap(labels, values, values, overall.build().toArray(), answers.length - shown);
    return labels.isEmpty() ? Optional.empty() : Optional.of(map);
  }

  /** Returns the centres of three or more numeric columns, shaded by their standard scores. */
  public static Optional<HeatMap> ofCentres(Analysis analysis) {
    int[] numeric = analysis.modelledWhere(analysis::isNumeric);
    if (numeric.length < 3) {
      return Optional.empty();
    }
    int[] shown = analysis.mostSeparating(numeric, MOST_COLUMNS);
    List<ColumnStats> stats = Arrays.stream(shown).mapToObj(analysis.stats::get).toList();
    double[][] values = new double[analysis.mixture.size()][shown.length];
    double[][] shades = new double[values.length][shown.length];
    for (int k = 0; k < values.length; k++) {
      for (int c = 0; c < shown.length; c++) {
        double centre = analysis.centres[k][shown[c]];
        values[k][c] = Decimals.round(centre, stats.get(c).deviation() / Decimals.STEPS_PER_SCALE);
        shades[k][c] =
            Decimals.round((centre - stats.get(c).mean()) / stats.get(c).unit(), SHADE_STEP);
      }
    }
    List<String> labels = Arrays.stream(shown).mapToObj(analysis.columns::name).toList();
    double[] overall = stats.stream().mapToDouble(ColumnStats::meanOrNaN).toArray();
    return Optional.of(new HeatMap(labels, values, shades, overall, numeric.length - shown.length));
  }

  private static double[] probabilities(
      Analysis analysis, List<Marginal> marginals, int column, int level) {
    return marginals.isEmpty()
        ? Vectors.of(analysis.mixture.size(), k -> shareOfRows(analysis, k, column, level))
        : Vectors.of(marginals.size(), k -> marginals.get(k).density(level));
  }

  private static double shareOfRows(Analysis analysis, int k, int column, int level) {
    double matching = 0;
    double observed = 0;
    for (ScoredRow row : analysis.sample) {
      double share = row.weight() * row.responsibilities()[k];
      matching += row.cells()[column] == level ? share : 0;
      observed += Double.isNaN(row.cells()[column]) ? 0 : share;
    }
    return matching / observed;
  }

  private static double[] levelShares(Analysis analysis, int column, int levels) {
    double[] shares = new double[levels];
    for (int i = 0; i < analysis.data.rows(); i++) {
      double cell = analysis.data.get(i, column);
      if (analysis.data.weight(i) > 0 && !Double.isNaN(cell)) {
        shares[(int) cell] += analysis.data.weight(i) / analysis.stats.get(column).weight();
      }
    }
    return shares;
  }
}
