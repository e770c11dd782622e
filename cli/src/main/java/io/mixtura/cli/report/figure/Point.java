package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One drawn row.
 *
 * @param shares its largest responsibilities as {@code [component, responsibility]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Point(long line, @Nullable String name, double weight, double[][] shares) {
  // A point's colour and tooltip need only its largest responsibilities, and those roughly.
  private static final int MOST_RESPONSIBILITIES = 3;
  private static final double LEAST_RESPONSIBILITY = 0.005;
  private static final double RESPONSIBILITY_STEP = 1e-3;

  static Point of(ScoredRow row, RowLabels labels) {
    double[] all = row.responsibilities();
    double[][] shares =
        IntStream.range(0, all.length)
            .filter(k -> k == row.component() || all[k] >= LEAST_RESPONSIBILITY)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -all[k]))
            .limit(MOST_RESPONSIBILITIES)
            .map(k -> new double[] {k, Decimals.round(all[k], RESPONSIBILITY_STEP)})
            .toArray(double[][]::new);
    IntFunction<String> names = labels.names();
    String name = names == null ? null : names.apply(row.index());
    return new Point(labels.lines().applyAsLong(row.index()), name, row.weight(), shares);
  }

  /** The rows that the page lists are drawn even if thinning dropped them. */
  static List<ScoredRow> drawnRows(Analysis analysis) {
    Map<Integer, ScoredRow> rows = new TreeMap<>();
    analysis.sample.forEach(
        row -> rows.put(row.index(), row.withWeight(analysis.data.weight(row.index()))));
    Stream.of(analysis.classification.mostUncertain(), analysis.classification.mostUnusual())
        .flatMap(List::stream)
        .map(analysis::scored)
        .forEach(row -> rows.put(row.index(), row));
    return List.copyOf(rows.values());
  }

  /** Returns a sentence if only some rows are drawn, and otherwise "". */
  static String thinning(Analysis analysis) {
    return analysis.isThinned()
        ? "The plot is thinned to a random "
            + Decimals.partOf(analysis.sample.size(), analysis.scan.rows, "row")
            + ", plus the most uncertain and the most unusual ones."
        : "";
  }
}
