package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Spread;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the components lie along some directions.
 *
 * @param centres as {@code [component][direction]}
 * @param spreads each component's spread matrix over the directions
 * @param ofRows whether they come from the rows, as the model states no moments of a logarithm
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Footprints(double[][] centres, double[][][] spreads, boolean ofRows) {
  private static final double FLAT = 1e-6; // Below this 1 - r², one direction repeats the other.

  static Footprints of(Analysis analysis, List<Direction> directions) {
    return directions.stream().anyMatch(Direction::logarithmic)
        ? fromRows(analysis, directions)
        : fromModel(analysis, directions);
  }

  double[] centresAlong(int direction) {
    return Vectors.of(centres.length, k -> centres[k][direction]);
  }

  double[] variancesAlong(int direction) {
    return Vectors.of(spreads.length, k -> spreads[k][direction][direction]);
  }

  /**
   * Returns the two of these directions on which the components overlap least; the first two if
   * nothing tells. The two that are best alone may be so correlated that they show only a streak.
   */
  int[] clearestPair(int[] among, double[] weights) {
    int[] best = {among[0], among[1]};
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < among.length; a++) {
      for (int b = a + 1; b < among.length; b++) {
        double overlap = overlap(among[a], among[b], weights);
        if (overlap < least) {
          least = overlap;
          best = new int[] {among[a], among[b]};
        }
      }
    }
    Arrays.sort(best);
    return best;
  }

  /** Sums Bhattacharyya's bound on the confusion of two components, under their pooled spread. */
  private double overlap(int x, int y, double[] weights) {
    double sum = 0;
    for (int k = 0; k < centres.length; k++) {
      for (int l = 0; l < k; l++) {
        double xx = (spreads[k][x][x] + spreads[l][x][x]) / 2;
        double xy = (spreads[k][x][y] + spreads[l][x][y]) / 2;
        double yy = (spreads[k][y][y] + spreads[l][y][y]) / 2;
        double dx = centres[k][x] - centres[l][x];
        double dy = centres[k][y] - centres[l][y];
        double determinant = xx * yy - xy * xy;
        double squaredDistance =
            determinant > FLAT * xx * yy
                ? (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / determinant
                : 0;
        sum += Math.sqrt(weights[k] * weights[l]) * Math.exp(-squaredDistance / 8);
      }
    }
    return sum;
  }

  private static Footprints fromModel(Analysis analysis, List<Direction> directions) {
    int n = directions.size();
    double[][] centres = new double[analysis.mixture.size()][n];
    double[][][] spreads = new double[centres.length][n][n];
    for (int k = 0; k < centres.length; k++) {
      for (int a = 0; a < n; a++) {
        centres[k][a] = directions.get(a).of(analysis.centres[k]);
        double[] product = analysis.spreadTimes(k, directions.get(a).loadings());
        for (int b = 0; b <= a; b++) {
          spreads[k][a][b] = Vectors.dot(directions.get(b).loadings(), product);
          spreads[k][b][a] = spreads[k][a][b];
        }
      }
    }
    return new Footprints(centres, spreads, false);
  }

  private static Footprints fromRows(Analysis analysis, List<Direction> directions) {
    int n = directions.size();
    List<double[]> places = directions.stream().map(d -> d.of(analysis, analysis.sample)).toList();
    List<ScoredRow> rows =
        IntStream.range(0, analysis.sample.size())
            .mapToObj(i -> analysis.sample.get(i).withCells(Vectors.of(n, a -> places.get(a)[i])))
            .toList();
    double[][] centres = new double[analysis.mixture.size()][];
    double[][][] spreads = new double[centres.length][n][];
    for (int k = 0; k < centres.length; k++) {
      Spread spread = Spread.ofRows(IntStream.range(0, n).toArray(), k, rows, Optional.empty());
      centres[k] = spread.centre();
      Arrays.setAll(spreads[k], a -> spread.times().apply(Vectors.unit(n, a)));
    }
    return new Footprints(centres, spreads, true);
  }
}
