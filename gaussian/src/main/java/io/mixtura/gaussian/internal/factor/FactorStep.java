package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;

/**
 * One component's M-step. With the covariance C = LL' + N and a {@link Sketch} of the rows, it
 * lowers
 *
 * <pre>log |C| + tr(C^-1 GG') + sum_j rest_j / N_j</pre>
 *
 * <p>That is at least -2Q a row, up to a constant, and equal to it at the current parameters, so Q
 * cannot fall. Given N, the best loadings are the principal axes of N^-1/2 G, as in Tipping and
 * Bishop (1999). Unlike the EM step of Ghahramani and Hinton (1996), this one does not depend on
 * the size of the current loadings, and so does not crawl when they or the noise are small.
 */
final class FactorStep {
  /** Loadings and noise take this many pairs of turns; each costs O(dq^2) and reads no row. */
  private static final int ROUNDS = 2;

  /** A factor that explains nothing keeps this faint strength, and with it its direction. */
  private static final double FAINTEST = 1e-14;

  /** An axis has come to rest once the cosine of its last turn is this close to 1. */
  private static final double AT_REST = 1e-9;

  private final Sketch sketch;
  private final double[] floor;
  private double[] noise;

  /** The axes of N^-1/2 G. */
  private Axes axes;

  /** Begins at this noise, or at the floor if that is higher. */
  FactorStep(Sketch sketch, double[] floor, double[] start) {
    this.sketch = sketch;
    this.floor = floor;
    noise = floored(start);
    double[] whitening = Arrays.stream(noise).map(variance -> 1 / Math.sqrt(variance)).toArray();
    axes =
        new Axes(
            Arrays.stream(sketch.explained)
                .map(own -> FactorModel.times(own, whitening))
                .toArray(double[][]::new));
  }

  /** Finds the best common noise: the mean variance outside the axes that exceed it. */
  void fitIsotropicNoise() {
    int d = noise.length;
    double outside = Matrices.sum(sketch.rest);
    int kept = axes.squares.length;
    while (kept > 0 && axes.squares[kept - 1] * noise[0] <= outside / (d - kept)) {
      outside += axes.squares[--kept] * noise[0];
    }
    moveTo(Packed.filled(d, outside / (d - kept)));
  }

  /** Improves each column's noise, by two steps that make up for each other's weakness. */
  void fitDiagonalNoise() {
    for (int round = 0; round < ROUNDS; round++) {
      moveTo(unexplainedVariances());
      moveTo(rescaledNoise());
    }
  }

  /** EM's step, the diagonal of S - LL'. It barely moves a variance that is near 0. */
  private double[] unexplainedVariances() {
    double[] next = axes.diagonal(Arrays.stream(axes.squares).map(s -> Math.min(s, 1)).toArray());
    Arrays.setAll(next, j -> sketch.rest[j] + noise[j] * next[j]);
    return next;
  }

  /**
   * The minimum of a bound a_j N_j + b_j / N_j, in which a tangent replaces the concave log |C|. It
   * changes a variance by a factor however small that is, so a Heywood case converges linearly.
   */
  private double[] rescaledNoise() {
    double[] strengths = Arrays.stream(axes.squares).map(s -> Math.max(0, s - 1)).toArray();
    double[] tangent = axes.inverseDiagonal(strengths);
    double[] next =
        axes.diagonal(Arrays.stream(axes.squares).map(s -> Math.min(s, 1 / s)).toArray());
    Arrays.setAll(
        next, j -> noise[j] * Math.sqrt((sketch.rest[j] / noise[j] + next[j]) / tangent[j]));
    return next;
  }

  private void moveTo(double[] wanted) {
    double[] next = floored(wanted);
    double[] stretch = new double[next.length];
    Arrays.setAll(stretch, j -> Math.sqrt(noise[j] / next[j]));
    // The old axes are nearly the new ones, which saves sweeps.
    double[][] vectors = new double[axes.squares.length][];
    for (int a = 0; a < vectors.length; a++) {
      vectors[a] =
          Packed.scaled(FactorModel.times(axes.directions[a], stretch), Math.sqrt(axes.squares[a]));
    }
    axes = new Axes(vectors);
    noise = next;
  }

  private double[] floored(double[] variances) {
    double[] raised = new double[variances.length];
    Arrays.setAll(raised, j -> Math.max(variances[j], floor[j]));
    return raised;
  }

  /** Returns whether the weakest factor explains nothing yet, while its axis is still turning. */
  boolean isSeeking(Axes before) {
    int last = axes.squares.length - 1;
    double cosine = Axes.dot(axes.directions[last], before.directions[last]);
    return axes.squares[last] <= 1 && Math.abs(cosine) < 1 - AT_REST;
  }

  /**
   * Returns the best component with the present noise. L' N^-1 L is diagonal, with its largest
   * entry first, which fixes the rotation.
   */
  FactorModel model(boolean isotropic) {
    double[] deviations = Arrays.stream(noise).map(Math::sqrt).toArray();
    double[][] loadings = new double[axes.squares.length][];
    for (int a = 0; a < loadings.length; a++) {
      double[] direction = FactorModel.times(axes.directions[a], deviations);
      double length = Math.sqrt(Math.max(FAINTEST, axes.squares[a] - 1));
      loadings[a] = Packed.scaled(direction, Math.copySign(length, leaning(direction)));
    }
    return new FactorModel(sketch.mean, loadings, noise, isotropic);
  }

  /**
   * Returns what fixes a factor's sign: the sum of the cubes of its standardised loadings, which
   * varies less between samples than the largest one does. Earlier columns count up to twice as
   * much, so that an even contrast is no tie.
   */
  private double leaning(double[] direction) {
    int d = direction.length;
    double sum = 0;
    for (int j = 0; j < d; j++) {
      double standardised = direction[j] / Math.sqrt(Math.max(sketch.variances[j], noise[j]));
      sum += (2.0 * d - j) * standardised * standardised * standardised;
    }
    return sum;
  }
}
