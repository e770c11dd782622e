package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.linear.Design;
import io.mixtura.core.internal.linear.Expansion;
import io.mixtura.core.internal.linear.NewtonStep;
import io.mixtura.core.internal.linear.TermSummary;
import io.mixtura.core.spi.Block;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of Q that the mixing weights decide, the sum of responsibility times log weight. */
public final class LogitSums {
  final Expansion expansion;
  final double[][] coefficients;
  private final Design design;
  private final @Nullable TermSummary terms;
  private final BitSet fixed;

  /**
   * Takes each component's coefficients, and which of them are fixed.
   *
   * @param terms null if these sums will see no M-step
   */
  public LogitSums(
      Design design, @Nullable TermSummary terms, double[][] coefficients, BitSet fixed) {
    this.design = design;
    this.terms = terms;
    this.coefficients = coefficients;
    this.fixed = fixed;
    this.expansion = new Expansion(coefficients);
  }

  void add(Block block, double[][] responsibilities) {
    if (coefficients.length == 1) {
      return;
    }
    int n = block.rows();
    double[][] x = design.expand(block);
    double[][] logs = new double[coefficients.length][Block.CAPACITY];
    double[][] weights = Logit.softmax(coefficients, x, n, logs);
    double[] totals = new double[Block.CAPACITY];
    for (double[] own : responsibilities) {
      Matrices.add(own, n, totals);
    }
    double[] residuals = new double[Block.CAPACITY];
    for (int k = 0; k < coefficients.length; k++) {
      for (int i = 0; i < n; i++) {
        residuals[i] = responsibilities[k][i] - totals[i] * weights[k][i];
      }
      expansion.addValue(Kernels.get().dot(responsibilities[k], logs[k], n));
      expansion.addSlope(k, x, n, residuals);
    }
    expansion.addCurvature(x, n, totals, weights);
  }

  /** Only differences count, so one component is held where none is fixed. */
  NewtonStep step() {
    checkState(terms != null, "the family is not prepared; use the one that prepare() returns");
    return new NewtonStep(
        expansion, terms, fixed.isEmpty() ? BitSet.valueOf(new long[] {1}) : fixed);
  }

  /** Returns the coefficients after the safe part of a step, and warns of those that run away. */
  double[][] finish(NewtonStep step, List<Warning> warnings) {
    step.undetermined()
        .ifPresent(
            names ->
                warnings.add(
                    Warning.of(
                        Warning.Kind.PARAMETER_AT_BOUND,
                        ("the mixing weights' coefficients of " + names + " are not determined,")
                            + " because the covariates separate the components or are nearly"
                            + " collinear; merge levels, drop a covariate or fit fewer"
                            + " components")));
    double[][] next = step.after(step.safeFraction());
    return fixed.isEmpty() ? Logit.relativeToFirst(next) : next;
  }
}
