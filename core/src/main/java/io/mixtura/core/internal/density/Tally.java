package io.mixtura.core.internal.density;

import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;
import java.util.List;

/** One column's share of Q for one component, summed at each point of a {@link Stencil}. */
public final class Tally {
  // The sums begin with the rows' weight, the part of it that was summed about other centres, and
  // the magnitude of Q's terms. Then come two for each point: Q, and the weight of the rows that
  // are impossible there. Beyond the centre Q is summed as its rise, which keeps its digits.
  private static final int WEIGHT = 0;
  private static final int INHERITED = 1;
  private static final int MAGNITUDE = 2;
  private static final int POINTS = 3;

  /** A log density below this counts as impossible, so that no sum overflows. */
  private static final double LOWEST = -1e150;

  /** Below this weight the products underflow. */
  private static final double LEAST_WEIGHT = 1e-280;

  /** Counts below this are gathered first, since a block holds few distinct ones. */
  private static final int SMALL_COUNTS = 256;

  final Distribution centre;
  private final double[] sums;

  public Tally(Distribution centre) {
    this.centre = centre;
    this.sums = new double[POINTS + 2 * Stencil.size(centre.parameters.length)];
  }

  /** Returns the live sums, all of which are proportional to the rows' weights. */
  public double[] sums() {
    return sums;
  }

  /** Adds the first cells of an array, except the missing ones. */
  public void add(double[] cells, double[] weights, int rows) {
    double[] byCount = new double[centre.density.isDiscrete() ? SMALL_COUNTS : 0];
    for (int i = 0; i < rows; i++) {
      int count = (int) cells[i];
      if (count == cells[i] && count >= 0 && count < byCount.length) {
        byCount[count] += weights[i];
      } else if (!Double.isNaN(cells[i])) {
        add(cells[i], weights[i]);
      }
    }
    for (int count = 0; count < byCount.length; count++) {
      add(count, byCount[count]);
    }
  }

  private void add(double x, double weight) {
    if (weight == 0) {
      return;
    }
    List<double[]> points = centre.stencil().points;
    double atCentre = 0;
    for (int point = 0; point < points.size(); point++) {
      double logDensity = centre.density.log(x, points.get(point));
      if (logDensity < LOWEST) {
        sums[POINTS + 2 * point + 1] += weight;
      } else {
        sums[POINTS + 2 * point] += weight * (logDensity - atCentre);
        atCentre = point == 0 ? logDensity : atCentre;
      }
    }
    sums[WEIGHT] += weight;
    sums[MAGNITUDE] += weight * (1 + Math.abs(atCentre));
  }

  /**
   * Adds another tally. If that has another centre, as in online EM, its rows cannot be evaluated
   * here. They led to this centre, so a quadratic with its peak here stands in for them.
   */
  public void merge(Tally other) {
    if (Arrays.equals(centre.parameters, other.centre.parameters)) {
      Matrices.add(other.sums, sums.length, sums);
      return;
    }
    double weight = other.sums[WEIGHT];
    double[] falls = Information.falls(centre);
    for (int point = 1; point < size(); point++) {
      sums[POINTS + 2 * point] -= weight * falls[point];
      // An edge of the support that they met still stands.
      if (other.isPossible(0)) {
        sums[POINTS + 2 * point + 1] += other.impossible(point);
      }
    }
    sums[WEIGHT] += weight;
    sums[INHERITED] += weight;
    sums[MAGNITUDE] += other.sums[MAGNITUDE];
  }

  int size() {
    return Stencil.size(centre.parameters.length);
  }

  public boolean isEmpty() {
    return sums[WEIGHT] < LEAST_WEIGHT;
  }

  /** Returns whether every row was evaluated at these very points. */
  boolean isExact() {
    return sums[INHERITED] == 0;
  }

  /** Returns whether any row was. */
  boolean hasOwnRows() {
    return !isEmpty() && sums[INHERITED] < sums[WEIGHT];
  }

  /** Returns Q at the centre, for each unit of weight. */
  double q() {
    return sums[POINTS] / sums[WEIGHT];
  }

  /** Returns how much higher Q is at a point than at the centre, for each unit of weight. */
  double rise(int point) {
    return point == 0 ? 0 : sums[POINTS + 2 * point] / sums[WEIGHT];
  }

  /** Returns the least change of {@link #q} that is not rounding. */
  double rounding() {
    return 0x1p-48 * sums[MAGNITUDE] / sums[WEIGHT];
  }

  /** Returns the weight of the rows that are impossible at a point, and are left out of its Q. */
  double impossible(int point) {
    return sums[POINTS + 2 * point + 1];
  }

  boolean isPossible(int point) {
    return impossible(point) == 0;
  }
}
