package io.mixtura.core.spi;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The E-step of an exponential family as one matrix product of naturals and statistics. */
final class ExponentialScorer implements Scorer {
  private final ExponentialFamily family;
  private final List<ExponentialComponent> components;
  private final int factors;
  private final int width;
  private final double[][] finiteNaturals;
  private final int[][] infiniteNaturals;
  private double[] logBase = new double[0];

  /** The statistics of the block scored last, as {@code [statistic][row]}; 0 where unobserved. */
  double[][] statistics = new double[0][];

  ExponentialScorer(ExponentialFamily family, List<ExponentialComponent> components) {
    this.family = family;
    this.components = components;
    this.factors = family.factors(components.get(0).dimension());
    this.width = family.statisticsPerFactor(components.get(0).dimension());
    this.finiteNaturals = new double[components.size()][];
    this.infiniteNaturals = new int[components.size()][];
    for (int k = 0; k < finiteNaturals.length; k++) {
      double[] natural = Doubles.concat(components.get(k).natural);
      infiniteNaturals[k] =
          IntStream.range(0, natural.length).filter(s -> Double.isInfinite(natural[s])).toArray();
      for (int s : infiniteNaturals[k]) {
        natural[s] = 0;
      }
      finiteNaturals[k] = natural;
    }
  }

  @Override
  public void score(Block block, double[][] out) {
    int n = block.rows();
    evaluate(block);
    double[] offsets = new double[components.size()];
    for (int k = 0; k < offsets.length; k++) {
      for (int f = 0; f < factors; f++) {
        offsets[k] -= block.isObserved(f) ? components.get(k).logPartitions[f] : 0;
      }
    }
    Kernels.get().linear(statistics, n, finiteNaturals, offsets, out);
    for (int k = 0; k < offsets.length; k++) {
      Matrices.add(logBase, n, out[k]);
      for (int s : infiniteNaturals[k]) {
        for (int i = 0; i < n; i++) {
          out[k][i] = statistics[s][i] == 0 ? out[k][i] : Double.NEGATIVE_INFINITY;
        }
      }
      for (int i = 0; !components.get(k).stable.isEmpty() && i < n; i++) {
        out[k][i] = components.get(k).logDensity(block.row(i));
      }
    }
  }

  void evaluate(Block block) {
    int n = block.rows();
    if (logBase.length < n) {
      logBase = new double[n];
      statistics = new double[factors * width][n];
    }
    Arrays.fill(logBase, 0);
    for (int f = 0; f < factors; f++) {
      if (block.isObserved(f)) {
        family.evaluate(block, f, statistics, f * width, logBase);
      } else {
        for (int s = f * width; s < (f + 1) * width; s++) {
          Arrays.fill(statistics[s], 0, n, 0);
        }
      }
    }
  }
}
