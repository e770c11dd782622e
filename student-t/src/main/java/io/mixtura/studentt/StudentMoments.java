package io.mixtura.studentt;

import com.google.common.collect.ObjectArrays;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.mstep.CentredSums;
import io.mixtura.gaussian.internal.mstep.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A Gaussian's sums with each row weighed by its expected latent precision, and the dof's sums. */
final class StudentMoments implements Moments<StudentT> {
  private final StudentTs family;
  private final List<StudentT> current;
  private final List<Parameters> fixed;
  private final CentredSums centred;

  /** For each component, what {@link DofStep} takes. */
  private final double[][] tailSums;

  private @Nullable Workspace workspace;

  StudentMoments(StudentTs family, List<StudentT> current, List<Parameters> fixed) {
    this.family = family;
    this.current = current;
    this.fixed = fixed;
    this.centred = family.model.sums(Tails.ellipsoids(current), fixed);
    this.tailSums = new double[current.size()][1 + current.get(0).dimension()];
  }

  @Override
  public double[][] sums() {
    return ObjectArrays.concat(centred.arrays(), tailSums, double[].class);
  }

  @Override
  public Optional<Scorer> scorer() {
    return Optional.of(workspace());
  }

  @Override
  public void add(Block block, double[][] weights) {
    Workspace scored = workspace().take(block);
    Kernels kernels = Kernels.get();
    int n = block.rows();
    double[][] latent = scored.ratios;
    for (int k = 0; k < current.size(); k++) {
      double excess = scored.observed / current.get(k).dof();
      weigh(weights[k], 1 + excess, n, latent[k]);
      double rows = kernels.sum(weights[k], n);
      tailSums[k][scored.observed] += rows;
      if (family.estimatesDof()) {
        double logs = rows * Math.log1p(excess) - kernels.dot(weights[k], scored.logs[k], n);
        tailSums[k][0] += kernels.sum(latent[k], n) - rows - logs;
      }
    }
    centred.add(block, latent, weights);
  }

  @Override
  public void merge(Moments<StudentT> other) {
    StudentMoments that = (StudentMoments) other;
    centred.merge(that.centred);
    for (int k = 0; k < tailSums.length; k++) {
      Matrices.add(that.tailSums[k], tailSums[k].length, tailSums[k]);
    }
  }

  @Override
  public Estimate<StudentT> maximize(double[] counts) {
    // A product's counts include rows that have no cell in these columns.
    double[] rows = new double[current.size()];
    double[] pooled = new double[tailSums[0].length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = rows(tailSums[k]);
      if (!isDofFixed(k)) {
        Matrices.add(tailSums[k], pooled.length, pooled);
      }
    }
    Update update = family.model.maximize(centred, rows, 0);
    List<Warning> warnings = new ArrayList<>(update.warnings());
    double common = family.isDofShared() ? estimate(pooled, -1, warnings) : family.fixedDof;
    List<StudentT> components = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      boolean own = family.estimatesDof() && !family.isDofShared();
      double dof = isDofFixed(k) ? Double.NaN : own ? estimate(tailSums[k], k, warnings) : common;
      components.add(
          new StudentT(update.ellipsoids().get(k), Double.isNaN(dof) ? current.get(k).dof() : dof));
    }
    return new Estimate<>(components, warnings);
  }

  /** Returns the degrees of freedom of one component or (-1) of all, or NaN without any row. */
  private static double estimate(double[] sums, int component, List<Warning> warnings) {
    if (rows(sums) == 0) {
      return Double.NaN;
    }
    double dof = new DofStep(sums).solve();
    if (dof == StudentTs.MIN_DOF || dof == StudentTs.MAX_DOF) {
      String meaning =
          dof == StudentTs.MAX_DOF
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
    double rows = 0;
    for (int p = 1; p < sums.length; p++) {
      rows += sums[p];
    }
    return rows;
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

  private Workspace workspace() {
    if (workspace == null) {
      workspace = new Workspace(current);
    }
    return workspace;
  }

  /** What scoring a block leaves behind for adding it. */
  private static final class Workspace implements Scorer {
    final double[][] ratios;
    final double[][] logs;
    int observed;
    private final Tails tails;
    private @Nullable Block scored;

    Workspace(List<StudentT> components) {
      ratios = new double[components.size()][Block.CAPACITY];
      logs = new double[components.size()][Block.CAPACITY];
      tails = new Tails(components);
    }

    @Override
    public void score(Block block, double[][] out) {
      observed = tails.score(block, ratios, logs, out);
      scored = block;
    }

    /** Hands over the results for a block, which the caller may overwrite. */
    Workspace take(Block block) {
      if (!block.equals(scored)) {
        score(block, Scratch.FAMILY_EXTRA.get(ratios.length));
      }
      scored = null;
      return this;
    }
  }
}
