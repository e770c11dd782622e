package io.mixtura.studentt;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ObjectArrays;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.mstep.CentredSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian's sums with each row weighted by its expected latent precision u = (dof + p) / (dof +
 * q), for p observed cells at the squared distance q; and the sums of {@link DofStep}.
 */
final class StudentMoments implements Moments<StudentT> {
  private final StudentTs family;
  private final List<StudentT> current;
  private final List<Parameters> fixed;
  private final CentredSums centred;

  /** For each component, what {@link DofStep} takes. */
  private final double[][] dofSums;

  // What scoring a block leaves for adding it. These are no scratch arrays, because other families
  // may run between the two calls.
  private @Nullable StudentScorer scorer;
  private @Nullable Block scored;
  private double[][] ratios = {};
  private double[][] logs = {};

  StudentMoments(StudentTs family, List<StudentT> current, List<Parameters> fixed) {
    this.family = family;
    this.current = current;
    this.fixed = fixed;
    this.centred = family.model.sums(StudentScorer.ellipsoids(current), fixed);
    this.dofSums = new double[current.size()][1 + current.get(0).dimension()];
  }

  @Override
  public double[][] sums() {
    return ObjectArrays.concat(centred.arrays(), dofSums, double[].class);
  }

  @Override
  public Optional<Scorer> scorer() {
    return Optional.of(
        new Scorer() {
          @Override
          public void score(Block block, double[][] out) {
            scoreAndKeep(block, out);
          }

          @Override
          public boolean handlesMixedPatterns() {
            return true;
          }
        });
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  private void scoreAndKeep(Block block, double[][] out) {
    if (scorer == null) {
      scorer = new StudentScorer(current);
      ratios = new double[current.size()][Block.CAPACITY];
      logs = new double[current.size()][Block.CAPACITY];
    }
    scorer.score(block, ratios, logs, out);
    scored = block;
  }

  @Override
  public void add(Block block, double[][] weights) {
    if (!block.equals(scored)) {
      scoreAndKeep(block, new double[current.size()][block.rows()]);
    }
    scored = null; // The ratios are overwritten below.
    Kernels kernels = Kernels.get();
    int n = block.rows();
    double[][] latent = ratios;
    for (int k = 0; k < current.size(); k++) {
      double dof = current.get(k).dof();
      // The weight of the rows that have each number of observed cells.
      double[] rows = new double[1 + block.dimension()];
      if (block.isComplete()) {
        weigh(weights[k], 1 + block.dimension() / dof, n, latent[k]);
        rows[block.dimension()] = kernels.sum(weights[k], n);
      } else {
        int[] observed = requireNonNull(scorer).observed;
        for (int i = 0; i < n; i++) {
          latent[k][i] = weights[k][i] * (1 + observed[i] / dof) / (1 + latent[k][i]);
          rows[observed[i]] += weights[k][i];
        }
      }
      Matrices.add(rows, rows.length, dofSums[k]);
      if (family.estimatesDof()) {
        double logLatent = -kernels.dot(weights[k], logs[k], n);
        for (int p = 1; p < rows.length; p++) {
          logLatent += rows[p] == 0 ? 0 : rows[p] * Math.log1p(p / dof);
        }
        dofSums[k][0] += kernels.sum(latent[k], n) - Matrices.sum(rows) - logLatent;
      }
    }
    centred.add(block, latent, weights);
  }

  @Override
  public void merge(Moments<StudentT> other) {
    StudentMoments that = (StudentMoments) other;
    centred.merge(that.centred);
    for (int k = 0; k < dofSums.length; k++) {
      Matrices.add(that.dofSums[k], dofSums[k].length, dofSums[k]);
    }
  }

  @Override
  public Estimate<StudentT> maximize(double[] counts) {
    // A product's counts include rows that have no cell in these columns.
    double[] rows = new double[current.size()];
    double[] pooled = new double[dofSums[0].length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = rows(dofSums[k]);
      if (!isDofFixed(k)) {
        Matrices.add(dofSums[k], pooled.length, pooled);
      }
    }
    List<Warning> warnings = new ArrayList<>();
    List<Ellipsoid> next = family.model.maximization().run(centred, rows, 0, warnings);
    double common = family.shared ? estimate(pooled, -1, warnings) : family.fixedDof;
    boolean own = family.estimatesDof() && !family.shared;
    List<StudentT> components = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      double dof = isDofFixed(k) ? Double.NaN : own ? estimate(dofSums[k], k, warnings) : common;
      components.add(new StudentT(next.get(k), Double.isNaN(dof) ? current.get(k).dof() : dof));
    }
    return new Estimate<>(components, warnings);
  }

  /** Returns the degrees of freedom of one component or (-1) of all, or NaN without any row. */
  private static double estimate(double[] sums, int component, List<Warning> warnings) {
    if (rows(sums) == 0) {
      return Double.NaN;
    }
    double dof = DofStep.solve(sums);
    if (dof == DofStep.MIN_DOF || dof == DofStep.MAX_DOF) {
      String meaning =
          dof == DofStep.MAX_DOF
              ? "the tails are no heavier than a Gaussian's, so that family may do as well"
              : "look for tied rows or gross outliers, or fix the degrees of freedom";
      warnings.add(
          new Warning(
              Warning.Kind.PARAMETER_AT_BOUND,
              component,
              ((component < 0 ? "the shared" : "its") + " degrees of freedom rest on the bound ")
                  + (dof + "; " + meaning)));
    }
    return dof;
  }

  private static double rows(double[] sums) {
    return Matrices.sum(Arrays.copyOfRange(sums, 1, sums.length));
  }

  private boolean isDofFixed(int k) {
    return fixed.get(k).has(StudentT.DOF);
  }

  /** Replaces each ratio r by the row's weight times its latent precision, peak / (1 + r). */
  private static void weigh(double[] weights, double peak, int n, double[] ratios) {
    for (int i = 0; i < n; i++) {
      ratios[i] = weights[i] * peak / (1 + ratios[i]);
    }
  }
}
