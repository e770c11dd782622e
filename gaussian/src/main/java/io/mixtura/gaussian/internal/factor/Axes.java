package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The principal axes of q vectors of length d: the eigenvectors and eigenvalues of the sum of vv'.
 *
 * <p>Jacobi rotations of the vectors themselves (Hestenes 1958) keep a short axis exact beside a
 * very long one, as a noise variance near 0 demands. Each sweep costs O(dq^2).
 */
final class Axes {
  /** The rotations converge quadratically, mostly within six sweeps. */
  private static final int MOST_SWEEPS = 40;

  /** A vector that rotations shrink to this share of its square was a combination of the others. */
  private static final double CANCELLED = 1e-30;

  /** {@code [q][d]}, orthonormal; only those beyond the first d are 0. */
  final double[][] directions;

  /** The squared length along each direction, largest first. */
  final double[] squares;

  Axes(double[][] vectors) {
    int d = vectors[0].length;
    double[][] turned = Matrices.copy(vectors);
    double[] own = orthogonalize(turned);
    int[] order =
        IntStream.range(0, own.length)
            .boxed()
            .sorted(Comparator.comparingDouble(a -> -own[a]))
            .mapToInt(a -> a)
            .toArray();
    squares = Matrices.select(own, order);
    directions = new double[own.length][d];
    for (int a = 0; a < Math.min(own.length, d); a++) {
      directions[a] = unit(squares[a] > 0 ? turned[order[a]] : unusedDirection(a));
    }
  }

  /** Returns, for each column j, the sum over the axes a of weights[a] * direction[a][j]^2. */
  double[] diagonal(double[] weights) {
    double[] diagonal = new double[directions[0].length];
    for (int a = 0; a < weights.length; a++) {
      double[] direction = directions[a];
      for (int j = 0; j < diagonal.length; j++) {
        diagonal[j] += weights[a] * direction[j] * direction[j];
      }
    }
    return diagonal;
  }

  /** Returns the diagonal of (I + U diag(strengths) U')^-1, where U holds the directions. */
  double[] inverseDiagonal(double[] strengths) {
    double[] inside = diagonal(Packed.filled(strengths.length, 1));
    double[] inverse = diagonal(Arrays.stream(strengths).map(own -> 1 / (1 + own)).toArray());
    for (int j = 0; j < inverse.length; j++) {
      inverse[j] += Math.max(0, 1 - inside[j]);
    }
    return inverse;
  }

  static double dot(double[] a, double[] b) {
    return Kernels.get().dot(a, b, a.length);
  }

  /** Rotates pairs of vectors until all are orthogonal, and returns their squared lengths. */
  private static double[] orthogonalize(double[][] vectors) {
    double[] squares = Arrays.stream(vectors).mapToDouble(v -> dot(v, v)).toArray();
    double[] negligible = Packed.scaled(squares, CANCELLED);
    double rounding = 2 * Math.ulp(1.0) * Math.sqrt(vectors[0].length);
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int a = 0; a < vectors.length; a++) {
        for (int b = 0; b < a; b++) {
          double product = squares[a] > 0 && squares[b] > 0 ? dot(vectors[a], vectors[b]) : 0;
          if (Math.abs(product) > rounding * Math.sqrt(squares[a]) * Math.sqrt(squares[b])) {
            rotate(vectors[a], vectors[b], (squares[b] - squares[a]) / (2 * product));
            squares[a] = squareAbove(vectors[a], negligible[a]);
            squares[b] = squareAbove(vectors[b], negligible[b]);
            rotated = true;
          }
        }
      }
    }
    return squares;
  }

  /** Turns two vectors by the smaller angle whose double has this cotangent. */
  private static void rotate(double[] x, double[] y, double cotangent) {
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double sine = cosine * tangent;
    for (int j = 0; j < x.length; j++) {
      double first = x[j];
      x[j] = cosine * first - sine * y[j];
      y[j] = sine * first + cosine * y[j];
    }
  }

  private static double squareAbove(double[] vector, double negligible) {
    double square = dot(vector, vector);
    return square > Math.max(negligible, Double.MIN_NORMAL) ? square : 0;
  }

  /**
   * Returns a fixed but irregular direction, orthogonal to the earlier ones. The M-step looks along
   * it, which is how a factor leaves the saddle point at zero loadings.
   */
  private double[] unusedDirection(int a) {
    double[] vector = new SplittableRandom(a).doubles(directions[a].length, -1, 1).toArray();
    // The second round removes what the rounding of the first left.
    for (int round = 0; round < 2; round++) {
      for (int b = 0; b < a; b++) {
        Packed.addScaled(directions[b], -dot(directions[b], vector), vector);
      }
    }
    return vector;
  }

  private static double[] unit(double[] vector) {
    return Packed.scaled(vector, 1 / Math.sqrt(dot(vector, vector)));
  }
}
