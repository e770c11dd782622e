package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One EM iteration against the textbook's, written row by row with explicit inverses. */
class NaiveTwinTest {
  /** The spacings reach each route: about a common centre, by differences, and one by one. */
  @ParameterizedTest
  @ValueSource(strings = {"full", "diag", "tied", "spherical"})
  void oneIterationAgrees(String structure) {
    for (double spacing : new double[] {1, 300, 1e6}) {
      for (int[] size : new int[][] {{45, 1, 2}, {301, 3, 5}, {259, 9, 4}}) {
        double[][] rows = Tables.clusters(size[0], size[0], size[1], size[2], spacing);
        compare(structure, rows, size[2], 1e-11 + 1e-15 * spacing * 10);
        compare(structure, Tables.withGaps(1, rows), size[2], 1e-11 + 1e-15 * spacing * 10);
      }
    }
  }

  private static void compare(String structure, double[][] rows, int k, double tolerance) {
    Gaussians family = Gaussians.of(structure);
    double[][] filled = Tables.map(rows, double[]::clone);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0, other = i; j < rows[i].length; j++) {
        while (Double.isNaN(rows[other][j])) {
          other = other + k < rows.length ? other + k : i % k;
        }
        filled[i][j] = Double.isNaN(rows[i][j]) ? rows[other][j] : rows[i][j];
      }
    }
    Mixture<Gaussian> start =
        Tables.plainSteps(family, 0).start(Tables.inTurn(rows.length, k)).fit(filled).mixture();
    Fit<Gaussian> fit = Tables.plainSteps(family, 1).start(start).fit(rows);

    Completion[][] completions = new Completion[k][rows.length];
    double[][] shares = new double[k][rows.length];
    double logLikelihood = 0;
    for (int i = 0; i < rows.length; i++) {
      double total = 0;
      for (int c = 0; c < k; c++) {
        completions[c][i] = new Completion(start.component(c), rows[i]);
        shares[c][i] = start.weight(c) * completions[c][i].density;
        total += shares[c][i];
      }
      logLikelihood += Math.log(total);
      for (int c = 0; c < k; c++) {
        shares[c][i] /= total;
      }
    }
    assertThat(fit.trace()[0]).isCloseTo(logLikelihood, within(tolerance * rows.length));
    Tables.assertClose(fit.mixture(), maximize(structure, start, completions, shares), tolerance);
  }

  private static Mixture<Gaussian> maximize(
      String structure, Mixture<Gaussian> start, Completion[][] completions, double[][] shares) {
    int d = start.columns().size();
    int n = shares[0].length;
    double[] weights = Arrays.stream(shares).mapToDouble(s -> Arrays.stream(s).sum() / n).toArray();
    DMatrixRMaj pooled = new DMatrixRMaj(d, d);
    List<double[]> means = new ArrayList<>();
    List<DMatrixRMaj> covariances = new ArrayList<>();
    for (int c = 0; c < shares.length; c++) {
      DMatrixRMaj move = new DMatrixRMaj(d, 1);
      DMatrixRMaj covariance = new DMatrixRMaj(d, d);
      for (int i = 0; i < n; i++) {
        CommonOps_DDRM.addEquals(move, shares[c][i] / n / weights[c], completions[c][i].deviation);
      }
      for (int i = 0; i < n; i++) {
        double share = shares[c][i] / n / weights[c];
        DMatrixRMaj u = CommonOps_DDRM.subtract(completions[c][i].deviation, move, null);
        CommonOps_DDRM.multAddTransB(share, u, u, covariance);
        CommonOps_DDRM.addEquals(covariance, share, completions[c][i].covariance);
      }
      CommonOps_DDRM.addEquals(move, new DMatrixRMaj(start.component(c).mean()));
      CommonOps_DDRM.addEquals(pooled, weights[c], covariance);
      means.add(move.data);
      covariances.add(covariance);
    }
    List<Gaussian> components = new ArrayList<>();
    for (int c = 0; c < shares.length; c++) {
      DMatrixRMaj own = covariances.get(c);
      components.add(
          switch (structure) {
            case "full" -> Gaussian.full(means.get(c), own.get2DData());
            case "tied" -> Gaussian.full(means.get(c), pooled.get2DData());
            case "diag" ->
                Gaussian.diagonal(
                    means.get(c), IntStream.range(0, d).mapToDouble(j -> own.get(j, j)).toArray());
            default -> Gaussian.spherical(means.get(c), CommonOps_DDRM.trace(own) / d);
          });
    }
    return Mixture.of(Gaussians.full(), weights, components);
  }

  /** A row's density, and its conditional mean and covariance, by a matrix that picks its cells. */
  private static final class Completion {
    final double density;
    final DMatrixRMaj deviation;
    final DMatrixRMaj covariance;

    Completion(Gaussian component, double[] row) {
      int[] seen = IntStream.range(0, row.length).filter(j -> !Double.isNaN(row[j])).toArray();
      DMatrixRMaj pick = new DMatrixRMaj(seen.length, row.length);
      DMatrixRMaj known = new DMatrixRMaj(seen.length, 1);
      for (int a = 0; a < seen.length; a++) {
        pick.set(a, seen[a], 1);
        known.set(a, 0, row[seen[a]] - component.mean()[seen[a]]);
      }
      covariance = new DMatrixRMaj(component.covariance());
      DMatrixRMaj cross = CommonOps_DDRM.multTransB(covariance, pick, null);
      DMatrixRMaj precision = CommonOps_DDRM.mult(pick, cross, null);
      double determinant = CommonOps_DDRM.det(precision);
      CommonOps_DDRM.invert(precision);
      DMatrixRMaj pull = CommonOps_DDRM.mult(precision, known, null);
      density =
          Math.exp(-CommonOps_DDRM.dot(known, pull) / 2)
              / Math.sqrt(Math.pow(2 * Math.PI, seen.length) * determinant);
      deviation = CommonOps_DDRM.mult(cross, pull, null);
      CommonOps_DDRM.multAddTransB(
          -1, CommonOps_DDRM.mult(cross, precision, null), cross, covariance);
    }
  }
}
