package io.mixtura.cli.report;

import com.google.common.primitives.Doubles;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points, ellipses and contours of every pair of axes that the page offers.
 *
 * @param columnAxes how many axes are columns; the rest are principal components
 * @param first the pair that is shown first
 * @param spreads each component's spread matrix over the axes
 * @param contours by "x,y" with x below y; a pair without an exact density has no entry
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Scatter(
    List<Axis> axes,
    int columnAxes,
    int[] first,
    List<Point> points,
    double[][][] spreads,
    Map<String, List<Contour>> contours,
    List<String> notes) {
  private static final int MOST_COLUMNS = 40;

  /** Contours and histograms are worked out beforehand, so only for this many columns. */
  static final int MOST_DETAILED_COLUMNS = 12;

  private static final double COUNT_JITTER = 0.3;
  private static final int MOST_SHARES = 3;

  /**
   * One drawn row.
   *
   * @param shares its largest responsibilities as {@code [component, responsibility]}
   */
  record Point(long line, double weight, double[][] shares) {}

  /** Returns nothing if the model has fewer than two axes to draw. */
  static Optional<Scatter> of(Scene scene, IntToLongFunction lines, boolean pixels) {
    int[] numeric = scene.columnsWhere(scene::isNumeric);
    int[] columns = scene.mostTelling(numeric, pixels ? MOST_DETAILED_COLUMNS : MOST_COLUMNS);
    int[] projected =
        numeric.length >= 2
            ? numeric
            : scene.columnsWhere(j -> scene.support(j) != Support.CATEGORY);
    boolean standardise = numeric.length > 0 && !pixels;
    List<Direction> directions = new ArrayList<>();
    Arrays.stream(columns).forEach(j -> directions.add(Direction.ofColumn(scene.columns, j)));
    if (projected.length > 2) {
      directions.addAll(PrincipalComponents.of(scene, projected, standardise));
    }
    if (directions.size() < 2) {
      return Optional.empty();
    }
    boolean principal = directions.size() > columns.length;
    List<Scored> rows = drawnRows(scene);
    double[][][] spreads = new double[scene.mixture.size()][][];
    Arrays.setAll(spreads, k -> spread(scene, k, directions));
    boolean fewPatterns = numeric.length == 0 && projected.length <= 20;
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < directions.size(); a++) {
      axes.add(axis(scene, rows, directions.get(a), diagonal(spreads, a), fewPatterns));
    }
    int[] first = {columns.length, columns.length + 1};
    if (columns.length >= 2 && !(principal && numeric.length > MOST_DETAILED_COLUMNS)) {
      int[] best = scene.mostTelling(columns, 2);
      Arrays.setAll(first, a -> Arrays.binarySearch(columns, best[a]));
    }
    Map<String, List<Contour>> contours =
        new PairContours(scene, directions, axes, spreads, projected).all();

    List<String> notes = new ArrayList<>();
    notes.add(ellipseNote(scene, principal ? projected : numeric));
    if (scene.isThinned()) {
      notes.add(
          "The plot is thinned to a random "
              + Numbers.partOf(scene.sample.size(), scene.survey.rows, "row")
              + ", plus the most uncertain and the most unusual ones.");
    }
    if (columns.length < numeric.length) {
      notes.add(
          ("Of " + Numbers.count(numeric.length, "column") + ", the " + columns.length)
              + " that set the components furthest apart are offered.");
    }
    if (columns.length > MOST_DETAILED_COLUMNS && !contours.isEmpty()) {
      notes.add("Contours cover the pairs among the best " + MOST_DETAILED_COLUMNS + " columns.");
    }
    if (principal) {
      String kind = standardise ? "standardised" : "centred";
      String gaps = scene.survey.incompleteRows > 0 ? ", with gaps filled from the centres" : "";
      notes.add("Principal components are those of the " + kind + " columns" + gaps + ".");
    }
    List<Point> points = rows.stream().map(row -> point(row, lines)).toList();
    return Optional.of(new Scatter(axes, columns.length, first, points, spreads, contours, notes));
  }

  private static String ellipseNote(Scene scene, int[] columns) {
    if (scene.uses(Spread.Basis.ROWS, columns)) {
      return "Ellipses follow the spread of each component's rows.";
    }
    return scene.uses(Spread.Basis.SCALE, columns)
        ? "A Student-t's ellipses follow its scale matrix, not its covariance."
        : "Ellipses follow each component's covariance.";
  }

  /** The rows that the page lists are drawn even if thinning dropped them. */
  private static List<Scored> drawnRows(Scene scene) {
    Map<Integer, Scored> rows = new TreeMap<>();
    scene.sample.forEach(
        row -> rows.put(row.index(), row.withWeight(scene.data.weight(row.index()))));
    Stream.of(scene.survey.uncertain, scene.survey.unusual)
        .flatMap(list -> list.entries().stream())
        .forEach(entry -> rows.put(entry.row().index(), entry.row()));
    return List.copyOf(rows.values());
  }

  private static double[][] spread(Scene scene, int k, List<Direction> directions) {
    double[][] spread = new double[directions.size()][directions.size()];
    for (int a = 0; a < spread.length; a++) {
      double[] product = scene.spreadTimes(k, directions.get(a).loadings());
      for (int b = 0; b <= a; b++) {
        spread[a][b] = Vectors.dot(directions.get(b).loadings(), product);
        spread[b][a] = spread[a][b];
      }
    }
    return spread;
  }

  private static double[] diagonal(double[][][] spreads, int axis) {
    return Arrays.stream(spreads).mapToDouble(spread -> spread[axis][axis]).toArray();
  }

  private static Axis axis(
      Scene scene,
      List<Scored> rows,
      Direction direction,
      double[] variances,
      boolean fewPatterns) {
    boolean column = direction.column() >= 0;
    Function<Scored, double[]> cells =
        row -> column ? row.cells() : PrincipalComponents.filled(scene, row);
    double[] values = rows.stream().map(cells).mapToDouble(direction::of).toArray();
    double[] centres = Arrays.stream(scene.centres).mapToDouble(direction::of).toArray();
    double jitter = column && scene.isCount(direction.column()) ? COUNT_JITTER : 0;
    if (fewPatterns) {
      jitter = 0.02 * (Doubles.max(values) - Doubles.min(values));
    }
    return Axis.of(
        direction.name(), values, centres, variances, jitter, scene.mixture.noise().isPresent());
  }

  private static Point point(Scored row, IntToLongFunction lines) {
    double[] all = row.responsibilities();
    double[][] shares =
        IntStream.range(0, all.length)
            .filter(k -> k == row.component() || all[k] >= 0.005)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -all[k]))
            .limit(MOST_SHARES)
            .map(k -> new double[] {k, Numbers.round(all[k], 1e-3)})
            .toArray(double[][]::new);
    return new Point(lines.applyAsLong(row.index()), row.weight(), shares);
  }
}
