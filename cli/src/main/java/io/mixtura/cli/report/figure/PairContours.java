package io.mixtura.cli.report.figure;

import com.google.common.primitives.Ints;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Marginal;
import io.mixtura.cli.report.analysis.Part;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the contours of each pair of axes whose density is known exactly.
 *
 * @param spreads each component's spread matrix over the axes
 * @param projected the columns behind the principal components
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record PairContours(
    Analysis analysis,
    List<Direction> directions,
    List<Axis> axes,
    double[][][] spreads,
    int[] projected) {
  // The work grows with the pairs and the square of the ticks, so many pairs get a coarser grid.
  private static final int FEW_PAIRS = 20;
  private static final int FINE_TICKS = 150;
  private static final int COARSE_TICKS = 60;

  /** Returns them by "x,y". A column is not paired with a principal component. */
  Map<String, List<Contour>> all() {
    int[] continuous = analysis.modelledWhere(j -> analysis.isNumeric(j) && !analysis.isCount(j));
    int[] detailed = analysis.mostSeparating(continuous, Scatter.MOST_DETAILED_COLUMNS);
    List<int[]> pairs = new ArrayList<>();
    for (int x = 0; x < axes.size(); x++) {
      for (int y = x + 1; y < axes.size(); y++) {
        if (column(x) < 0
            || (Ints.contains(detailed, column(x)) && Ints.contains(detailed, column(y)))) {
          pairs.add(new int[] {x, y});
        }
      }
    }
    List<List<Contour>> traced =
        pairs.parallelStream().map(pair -> trace(pair[0], pair[1], pairs.size())).toList();
    Map<String, List<Contour>> contours = new LinkedHashMap<>();
    for (int p = 0; p < pairs.size(); p++) {
      if (!traced.get(p).isEmpty()) {
        contours.put(pairs.get(p)[0] + "," + pairs.get(p)[1], traced.get(p));
      }
    }
    return contours;
  }

  private List<Contour> trace(int x, int y, int pairs) {
    boolean principal = column(x) < 0;
    List<Marginal> marginals =
        principal
            ? projections(x, y)
            : Direction.marginals(analysis, directions.get(x), directions.get(y));
    if (marginals.size() < analysis.mixture.size()) {
      return List.of();
    }
    int ticks = principal || pairs <= FEW_PAIRS ? FINE_TICKS : COARSE_TICKS;
    return Contour.of(marginals, analysis.mixture.weights(), axes.get(x), axes.get(y), ticks);
  }

  private List<Marginal> projections(int x, int y) {
    List<Part> parts = analysis.partsOf(projected);
    List<Marginal> marginals = new ArrayList<>();
    for (int k = 0; k < spreads.length; k++) {
      double[] centre = {axes.get(x).centres()[k], axes.get(y).centres()[k]};
      double[][] spread = {
        Vectors.select(spreads[k][x], x, y), Vectors.select(spreads[k][y], x, y)
      };
      if (Double.isFinite(centre[0] + centre[1])) {
        Marginal.ofProjection(parts, k, centre, spread).ifPresent(marginals::add);
      }
    }
    return marginals;
  }

  private int column(int axis) {
    return directions.get(axis).column();
  }
}
