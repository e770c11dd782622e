package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Slice;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What each component gives as one given column runs over its values and the others are held.
 *
 * @param levels the column's levels, or none if it holds numbers
 * @param at the column's values: every level, or even steps over the range of the rows
 * @param curves as {@code [component][value]}
 * @param others sentences that state the values of the other columns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Sweep(
    String name, List<String> levels, double[] at, double[][] curves, List<String> others) {
  // Each column that a menu offers adds its curves, and perhaps a value for every point.
  private static final int MOST_COLUMNS = 40;
  private static final int CURVE_POINTS = 121; // A curve looks smooth with this many.

  /** Takes the function that gives a row's value for each component. */
  static Sweep of(Analysis analysis, Slice slice, UnaryOperator<double[]> ofRow) {
    int column = slice.column();
    List<String> levels = analysis.columns.levels(column);
    ColumnStats stats = analysis.stats.get(column);
    double[] at =
        !levels.isEmpty()
            ? Vectors.of(levels.size(), level -> level)
            : stats.min() < stats.max()
                ? Vectors.spaced(stats.min(), stats.max(), CURVE_POINTS)
                : new double[] {stats.min()};
    List<double[]> values = Arrays.stream(at).mapToObj(x -> ofRow.apply(slice.row(x))).toList();
    double[][] curves = new double[analysis.mixture.size()][];
    Arrays.setAll(curves, k -> Decimals.rounded(Vectors.of(at.length, i -> values.get(i)[k])));
    return new Sweep(analysis.columns.name(column), levels, at, curves, others(analysis, slice));
  }

  /** Returns an entry for as many of the columns as a menu offers. */
  static <T> List<T> offered(int[] columns, IntFunction<T> ofColumn) {
    return IntStream.of(columns).limit(MOST_COLUMNS).mapToObj(ofColumn).toList();
  }

  /** Returns a sentence if the menu leaves out some of the columns, and otherwise "". */
  static String omission(int[] columns, String noun) {
    return columns.length <= MOST_COLUMNS
        ? ""
        : "The first " + Decimals.partOf(MOST_COLUMNS, columns.length, noun) + " are offered.";
  }

  private static List<String> others(Analysis analysis, Slice slice) {
    Columns columns = analysis.columns;
    List<String> sentences = new ArrayList<>();
    String base = columns.name(slice.column());
    slice
        .powers()
        .forEach(
            (j, exponent) ->
                sentences.add(
                    "Along them, "
                        + columns.name(j)
                        + " is "
                        + base
                        + " to the power "
                        + exponent
                        + "."));
    if (slice.held().length > 0) {
      String values =
          Decimals.list(
              slice.held(),
              j -> columns.name(j) + " = " + Decimals.cell(analysis, j, slice.typical()[j]));
      sentences.add("Held at the median or the commonest level: " + values + ".");
    }
    return sentences;
  }
}
