package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What each component gives as one given column runs over its values and the others are held.
 *
 * @param levels the column's levels, or none if it holds numbers
 * @param at the column's values: every level, or even steps over the range of the rows
 * @param curves as {@code [component][value]}
 * @param held a sentence that states the values of the other columns, or "" if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Sweep(String name, List<String> levels, double[] at, double[][] curves, String held) {
  /** Each column that a menu offers adds its curves, and perhaps a value for every point. */
  static final int MOST_COLUMNS = 40;

  private static final int CURVE_POINTS = 121; // A curve looks smooth with this many.

  /**
   * Sweeps a column.
   *
   * @param inputs the columns that {@code ofRow} reads, and whose values the page must state
   * @param typical a row with the values at which they are held
   * @param ofRow gives a row's value for each component
   */
  static Sweep of(
      Analysis analysis,
      int column,
      int[] inputs,
      double[] typical,
      UnaryOperator<double[]> ofRow) {
    List<String> levels = analysis.columns.levels(column);
    ColumnStats stats = analysis.stats.get(column);
    double[] at =
        !levels.isEmpty()
            ? Vectors.of(levels.size(), level -> level)
            : stats.min() < stats.max()
                ? Vectors.spaced(stats.min(), stats.max(), CURVE_POINTS)
                : new double[] {stats.min()};
    List<double[]> values =
        Arrays.stream(at).mapToObj(x -> ofRow.apply(Vectors.with(typical, column, x))).toList();
    double[][] curves = new double[analysis.mixture.size()][];
    Arrays.setAll(curves, k -> Decimals.rounded(Vectors.of(at.length, i -> values.get(i)[k])));
    int[] others = IntStream.of(inputs).filter(j -> j != column).toArray();
    return new Sweep(
        analysis.columns.name(column), levels, at, curves, held(analysis, others, typical));
  }

  /** Returns the figure's parts for as many of the columns as a menu offers. */
  static <T> List<T> offered(int[] columns, Function<Integer, T> ofColumn) {
    return IntStream.of(columns).limit(MOST_COLUMNS).boxed().map(ofColumn).toList();
  }

  /** Returns a sentence if the menu leaves out some of the columns, and otherwise "". */
  static String omission(int[] columns, String noun) {
    return columns.length <= MOST_COLUMNS
        ? ""
        : "The first " + Decimals.partOf(MOST_COLUMNS, columns.length, noun) + " are offered.";
  }

  private static String held(Analysis analysis, int[] others, double[] typical) {
    return others.length == 0
        ? ""
        : IntStream.of(others)
            .mapToObj(
                j -> analysis.columns.name(j) + " = " + Decimals.cell(analysis, j, typical[j]))
            .collect(Collectors.joining(", ", "Held at the median or the commonest level: ", "."));
  }
}
