package io.mixtura.cli.report;

import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The components side by side, one line for each column or level.
 *
 * @param values as {@code [component][line]}
 * @param shades what decides each value's colour
 * @param overall each line's value over all rows
 * @param omitted how many columns were left out for want of room
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record HeatMap(
    List<String> labels, double[][] values, double[][] shades, double[] overall, int omitted) {
  private static final int MOST_COLUMNS = 1000;
  private static final int MOST_LINES = 2000;

  /** Returns the probability of "yes" in each binary column and of each level in the others. */
  static Optional<HeatMap> ofAnswers(Scene scene) {
    int[] answers = scene.columnsWhere(j -> !scene.isNumeric(j));
    List<String> labels = new ArrayList<>();
    List<double[]> lines = new ArrayList<>();
    DoubleStream.Builder overall = DoubleStream.builder();
    int shown = 0;
    for (int j : scene.mostTelling(answers, MOST_COLUMNS)) {
      ColumnStats stats = scene.stats.get(j);
      if (scene.support(j) == Support.BINARY) {
        labels.add(scene.columns.name(j));
        lines.add(Arrays.stream(scene.centres).mapToDouble(centre -> centre[j]).toArray());
        overall.add(stats.meanOrNaN());
        shown++;
        continue;
      }
      double levels = Math.max(scene.columns.levels(j).size(), stats.max() + 1);
      if (lines.size() + levels <= MOST_LINES) {
        List<Marginal> marginals = Marginal.ofColumns(scene, j);
        for (int level = 0; level < levels; level++) {
          labels.add(scene.columns.name(j) + " = " + scene.text(j, level));
          lines.add(probabilities(scene, marginals, j, level));
        }
        Arrays.stream(levelShares(scene, j, (int) levels)).forEach(overall);
        shown++;
      }
    }
    double[][] values = new double[scene.mixture.size()][];
    Arrays.setAll(
        values, k -> lines.stream().mapToDouble(line -> Numbers.round(line[k], 1e-4)).toArray());
    return labels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new HeatMap(labels, values, values, overall.build().toArray(), answers.length - shown));
  }

  /** Returns the centres of three or more numeric columns, shaded by their standard scores. */
  static Optional<HeatMap> ofCentres(Scene scene) {
    int[] numeric = scene.columnsWhere(scene::isNumeric);
    if (numeric.length < 3) {
      return Optional.empty();
    }
    int[] shown = scene.mostTelling(numeric, MOST_COLUMNS);
    List<ColumnStats> stats = Arrays.stream(shown).mapToObj(scene.stats::get).toList();
    double[][] values = new double[scene.mixture.size()][shown.length];
    double[][] shades = new double[values.length][shown.length];
    for (int k = 0; k < values.length; k++) {
      for (int c = 0; c < shown.length; c++) {
        double centre = scene.centres[k][shown[c]];
        values[k][c] = Numbers.round(centre, stats.get(c).deviation() / Numbers.STEPS_PER_SCALE);
        shades[k][c] = Numbers.round((centre - stats.get(c).mean()) / stats.get(c).unit(), 1e-2);
      }
    }
    return Optional.of(
        new HeatMap(
            Arrays.stream(shown).mapToObj(scene.columns::name).toList(),
            values,
            shades,
            stats.stream().mapToDouble(ColumnStats::meanOrNaN).toArray(),
            numeric.length - shown.length));
  }

  private static double[] probabilities(
      Scene scene, List<Marginal> marginals, int column, int level) {
    if (!marginals.isEmpty()) {
      return marginals.stream().mapToDouble(marginal -> marginal.density(level)).toArray();
    }
    return IntStream.range(0, scene.mixture.size())
        .mapToDouble(k -> shareOfRows(scene, k, column, level))
        .toArray();
  }

  private static double shareOfRows(Scene scene, int k, int column, int level) {
    double matching = 0;
    double observed = 0;
    for (Scored row : scene.sample) {
      double share = row.weight() * row.responsibilities()[k];
      matching += row.cells()[column] == level ? share : 0;
      observed += Double.isNaN(row.cells()[column]) ? 0 : share;
    }
    return matching / observed;
  }

  private static double[] levelShares(Scene scene, int column, int levels) {
    double[] shares = new double[levels];
    for (int i = 0; i < scene.data.rows(); i++) {
      double cell = scene.data.get(i, column);
      if (scene.data.weight(i) > 0 && !Double.isNaN(cell)) {
        shares[(int) cell] += scene.data.weight(i) / scene.stats.get(column).weight();
      }
    }
    return shares;
  }
}
