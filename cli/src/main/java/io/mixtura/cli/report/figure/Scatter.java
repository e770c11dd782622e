package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Spread;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The points, ellipses and contours of every pair of axes that the page offers.
 *
 * @param columnAxes how many axes are columns; the rest are principal components
 * @param first the pair that is shown first
 * @param spreads each component's spread matrix over the axes
 * @param contours by "x,y" with x below y; a pair without an exact density has no entry
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record Scatter(
    List<Axis> axes,
    int columnAxes,
    int[] first,
    List<Point> points,
    double[][][] spreads,
    Map<String, List<Contour>> contours,
    List<String> notes) {
  // Each column that the menu offers adds a value for every point to the page.
  private static final int MOST_COLUMNS = 40;
  // Contours and histograms are worked out beforehand, and contours for each pair of columns.
  static final int MOST_DETAILED_COLUMNS = 12;
  // Up to this many yes/no columns, many rows give the very same answers.
  private static final int MOST_COLUMNS_FOR_JITTER = 20;

  /** Returns nothing if the model has fewer than two axes to draw. */
  public static Optional<Scatter> of(Analysis analysis, RowLabels labels, boolean pixels) {
    int[] numeric = analysis.modelledWhere(analysis::isNumeric);
    int[] columns = analysis.mostSeparating(numeric, pixels ? MOST_DETAILED_COLUMNS : MOST_COLUMNS);
    int[] projected =
        numeric.length >= 2
            ? numeric
            : analysis.modelledWhere(j -> analysis.support(j) != Support.CATEGORY);
    boolean standardise = numeric.length > 0 && !pixels;
    List<Direction> directions = new ArrayList<>();
    Arrays.stream(columns).forEach(j -> directions.add(Direction.ofColumn(analysis, j)));
    if (projected.length > 2) {
      directions.addAll(PrincipalComponents.of(analysis, projected, standardise));
    }
    if (directions.size() < 2) {
      return Optional.empty();
    }
    boolean principal = directions.size() > columns.length;
    List<ScoredRow> rows = Point.drawnRows(analysis);
    Footprints footprints = Footprints.of(analysis, directions);
    double[][][] spreads = footprints.spreads();
    boolean fewPatterns = numeric.length == 0 && projected.length <= MOST_COLUMNS_FOR_JITTER;
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < directions.size(); a++) {
      double[] centres = footprints.centresAlong(a);
      double[] variances = footprints.variancesAlong(a);
      axes.add(Axis.of(analysis, rows, directions.get(a), centres, variances, fewPatterns));
    }
    int[] first = {columns.length, columns.length + 1};
    if (columns.length >= 2 && !(principal && numeric.length > MOST_DETAILED_COLUMNS)) {
      int[] bestFirst =
          Arrays.stream(analysis.ranked(columns, columns.length))
              .map(j -> Arrays.binarySearch(columns, j))
              .toArray();
      first = footprints.clearestPair(bestFirst, analysis.mixture.weights());
    }
    Map<String, List<Contour>> contours =
        new PairContours(analysis, directions, axes, spreads, projected).all();

    List<String> notes = new ArrayList<>();
    notes.add(ellipseNote(analysis, footprints, principal ? projected : numeric));
    notes.add(Point.thinning(analysis));
    if (columns.length < numeric.length) {
      notes.add(
          ("Of " + Decimals.count(numeric.length, "column") + ", the " + columns.length)
              + " that set the components furthest apart are offered.");
    }
    if (columns.length > MOST_DETAILED_COLUMNS && !contours.isEmpty()) {
      notes.add("Contours cover the pairs among the best " + MOST_DETAILED_COLUMNS + " columns.");
    }
    if (principal) {
      String kind = standardise ? "standardised" : "centred";
      String gaps = analysis.scan.incompleteRows > 0 ? ", with gaps filled from the centres" : "";
      notes.add("Principal components are those of the " + kind + " columns" + gaps + ".");
    }
    List<Point> points = rows.stream().map(row -> Point.of(row, labels)).toList();
    return Optional.of(new Scatter(axes, columns.length, first, points, spreads, contours, notes));
  }

  private static String ellipseNote(Analysis analysis, Footprints footprints, int[] columns) {
    if (footprints.ofRows() || analysis.uses(Spread.Basis.ROWS, columns)) {
      return "Ellipses follow the spread of each component's rows.";
    }
    return analysis.uses(Spread.Basis.SCALE, columns)
        ? "A Student-t's ellipses follow its scale matrix, not its covariance."
        : "Ellipses follow each component's covariance.";
  }
}
