package io.mixtura.regression;

import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Columns;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.linear.Expansion;
import io.mixtura.core.internal.linear.NewtonStep;
import io.mixtura.core.internal.linear.StepHalving;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each component's weighted log-likelihood to second order in its coefficients. One Newton step is
 * then weighted least squares: exact for a linear regression, and one round of iteratively
 * reweighted least squares for the others.
 */
final class RegressionMoments implements Moments<Regression> {
  private final Layout layout;
  private final @Nullable Preparation prepared;
  private final List<Regression> current;
  private final List<Expansion> expansions;
  private final RegressionScorer scorer;

  /** Each component's weight among the rows that have a response, as in a product not all do. */
  private final double[] totals;

  private final double[] weighted = new double[Block.CAPACITY];

  RegressionMoments(Layout layout, @Nullable Preparation prepared, List<Regression> current) {
    this.layout = layout;
    this.prepared = prepared;
    this.current = current;
    this.expansions = current.stream().map(own -> new Expansion(own.beta)).toList();
    this.scorer = new RegressionScorer(layout, current);
    this.totals = new double[current.size()];
  }

  @Override
  public double[][] sums() {
    return Stream.concat(Stream.of(totals), expansions.stream().flatMap(Expansion::sums))
        .toArray(double[][]::new);
  }

  @Override
  public Optional<Scorer> scorer() {
    return Optional.of(scorer);
  }

  @Override
  public void add(Block block, double[][] weights) {
    if (!block.isComplete()) {
      return;
    }
    scorer.evaluate(block);
    int n = block.rows();
    for (int k = 0; k < totals.length; k++) {
      Expansion own = expansions.get(k);
      totals[k] += Kernels.get().sum(weights[k], n);
      if (isLinear()) {
        own.addLeastSquares(scorer.x, n, scorer.residuals[k], weights[k]);
      } else {
        own.addValue(Kernels.get().dot(weights[k], scorer.logKernels[k], n));
        own.addSlope(0, scorer.x, n, weigh(scorer.residuals[k], weights[k], n));
        own.addCurvature(scorer.x, n, weigh(scorer.variances[k], weights[k], n));
      }
    }
  }

  private double[] weigh(double[] values, double[] weights, int n) {
    for (int i = 0; i < n; i++) {
      weighted[i] = values[i] * weights[i];
    }
    return weighted;
  }

  @Override
  public void merge(Moments<Regression> other) {
    RegressionMoments that = (RegressionMoments) other;
    Matrices.add(that.totals, totals.length, totals);
    for (int k = 0; k < totals.length; k++) {
      expansions.get(k).merge(that.expansions.get(k));
    }
  }

  @Override
  public Estimate<Regression> maximize(double[] counts) {
    return estimate(steps());
  }

  @Override
  public Estimate<Regression> maximize(
      double[] counts, Function<List<Regression>, Moments<Regression>> again) {
    if (isLinear()) {
      return maximize(counts);
    }
    return estimate(
        StepHalving.climb(
            steps(),
            tried ->
                ((RegressionMoments)
                        again.apply(tried.stream().map(beta -> component(beta[0], 1)).toList()))
                    .steps()));
  }

  private List<NewtonStep> steps() {
    return expansions.stream()
        .map(own -> new NewtonStep(own, prepared().terms(), new BitSet()))
        .toList();
  }

  private Estimate<Regression> estimate(List<NewtonStep> steps) {
    List<Regression> next = new ArrayList<>(current);
    List<Warning> warnings = new ArrayList<>();
    for (int k = 0; k < next.size(); k++) {
      if (totals[k] >= Double.MIN_NORMAL) {
        NewtonStep step = steps.get(k);
        next.set(
            k,
            isLinear()
                ? leastSquares(k, step, warnings)
                : component(step.after(step.safeFraction())[0], 1));
        int component = k;
        step.undetermined().ifPresent(names -> warnings.add(undetermined(component, names)));
      }
    }
    return new Estimate<>(next, warnings);
  }

  private Regression leastSquares(int k, NewtonStep step, List<Warning> warnings) {
    double[] beta = step.after(1)[0];
    double variance = -2 * step.from.valueAt(beta) / totals[k];
    double floor = prepared().varianceFloor();
    if (!(variance > floor)) {
      warnings.add(
          new Warning(
              Warning.Kind.COLLAPSED_COMPONENT,
              k,
              "it fits its rows exactly, so its variance rests on the floor; fit fewer components"
                  + " or predictors, and check that no predictor gives the response away"));
    }
    return component(beta, variance > floor ? variance : floor);
  }

  private Warning undetermined(int k, Columns names) {
    String cause =
        isLinear()
            ? "its rows hardly vary in them"
            : "they separate its responses, or its rows hardly vary in them";
    return new Warning(
        Warning.Kind.PARAMETER_AT_BOUND,
        k,
        ("its coefficients of " + names + " are not determined, because " + cause)
            + "; merge levels, drop a predictor or fit fewer components");
  }

  private Regression component(double[] beta, double dispersion) {
    return new Regression(layout, prepared().terms(), beta, dispersion, 1);
  }

  private boolean isLinear() {
    return layout.formula.kind() == Response.NORMAL;
  }

  private Preparation prepared() {
    checkState(prepared != null, "the family is not prepared; use the one that prepare() returns");
    return prepared;
  }
}
