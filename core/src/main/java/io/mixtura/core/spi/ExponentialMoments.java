package io.mixtura.core.spi;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Weighted sums of sufficient statistics, and the M-step that matches their means. */
final class ExponentialMoments implements Moments<ExponentialComponent> {
  private final ExponentialFamily family;
  private final List<ExponentialComponent> current;
  private final int factors;
  private final double[][] sums;
  private @Nullable ExponentialScorer scorer;
  private boolean scored;

  ExponentialMoments(ExponentialFamily family, List<ExponentialComponent> current) {
    int dimension = current.get(0).dimension();
    this.family = family;
    this.current = current;
    this.factors = family.factors(dimension);
    this.sums = new double[current.size()][factors * (family.statisticsPerFactor(dimension) + 1)];
  }

  @Override
  public double[][] sums() {
    return sums;
  }

  @Override
  public Optional<Scorer> scorer() {
    return Optional.of(
        new Scorer() {
          @Override
          public void score(Block block, double[][] out) {
            evaluator().score(block, out);
            scored = true;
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

  @Override
  public void add(Block block, double[][] weights) {
    if (!scored) {
      evaluator().evaluate(block);
    }
    scored = false;
    Kernels.get().weightedSums(evaluator().statistics, block.rows(), weights, sums, 0);
    for (int k = 0; block.isComplete() && k < sums.length; k++) {
      double total = Kernels.get().sum(weights[k], block.rows());
      for (int f = 0; f < factors; f++) {
        sums[k][sums[k].length - factors + f] += total;
      }
    }
  }

  @Override
  public Estimate<ExponentialComponent> maximize(double[] counts) {
    List<ExponentialComponent> components = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (int k = 0; k < sums.length; k++) {
      List<String> collapses = new ArrayList<>();
      components.add(family.estimate(current.get(k), sums[k], collapses::add));
      if (!collapses.isEmpty()) {
        warnings.add(new Warning(Warning.Kind.COLLAPSED_COMPONENT, k, collapses.get(0)));
      }
    }
    return new Estimate<>(components, warnings);
  }

  private ExponentialScorer evaluator() {
    if (scorer == null) {
      scorer = new ExponentialScorer(family, current);
    }
    return scorer;
  }
}
