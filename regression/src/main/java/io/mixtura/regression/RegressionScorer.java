package io.mixtura.regression;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.linear.Design;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores a block, and keeps for the M-step what that showed of each row under each component. */
final class RegressionScorer implements Scorer {
  // Each [component][row], as Response.Point defines them.
  final double[][] logKernels;
  final double[][] residuals;
  final double[][] variances;

  /** The terms of the block that was last evaluated, as {@code [term][row]}. */
  double[][] x = {};

  private final Layout layout;
  private final List<Regression> components;
  private final double[][] coefficients;
  private final double[] trials = new double[Block.CAPACITY];
  private final double[] logBases = new double[Block.CAPACITY];
  private @Nullable Block evaluated;

  RegressionScorer(Layout layout, List<Regression> components) {
    this.layout = layout;
    this.components = components;
    this.coefficients = components.stream().map(own -> own.beta).toArray(double[][]::new);
    this.logKernels = new double[components.size()][Block.CAPACITY];
    this.residuals = new double[components.size()][Block.CAPACITY];
    this.variances = new double[components.size()][Block.CAPACITY];
  }

  @Override
  public void score(Block block, double[][] out) {
    int n = block.rows();
    if (!block.isComplete() || layout.isResponseAlone()) {
      for (int k = 0; k < coefficients.length; k++) {
        components.get(k).logDensity(block, out[k]);
      }
      return;
    }
    evaluate(block);
    Response kind = layout.formula.kind();
    double[] y = block.column(layout.response);
    for (int i = 0; i < n; i++) {
      logBases[i] =
          kind.supports(y[i], trials[i]) ? kind.logBase(y[i], trials[i]) : Double.NEGATIVE_INFINITY;
    }
    for (int k = 0; k < coefficients.length; k++) {
      double precision = 1 / components.get(k).dispersion;
      double constant = Math.log(precision) / 2;
      for (int i = 0; i < n; i++) {
        out[k][i] = logKernels[k][i] * precision + constant + logBases[i];
      }
    }
  }

  /** Fills the fields for a complete block, unless they are already for this one. */
  void evaluate(Block block) {
    if (block.equals(evaluated)) {
      return;
    }
    evaluated = block;
    int n = block.rows();
    x = layout.design.expand(block);
    double[][] etas = logKernels;
    Design.predict(coefficients, x, n, etas);
    if (layout.trials == Layout.ABSENT) {
      Arrays.fill(trials, 1);
    } else {
      System.arraycopy(block.column(layout.trials), 0, trials, 0, n);
    }
    Response kind = layout.formula.kind();
    double[] y = block.column(layout.response);
    Response.Point point = new Response.Point();
    for (int k = 0; k < coefficients.length; k++) {
      if (layout.offset != Layout.ABSENT) {
        Matrices.add(block.column(layout.offset), n, etas[k]);
      }
      for (int i = 0; i < n; i++) {
        kind.evaluate(y[i], trials[i], etas[k][i], point);
        logKernels[k][i] = point.logKernel;
        residuals[k][i] = point.residual;
        variances[k][i] = point.variance;
      }
    }
  }
}
