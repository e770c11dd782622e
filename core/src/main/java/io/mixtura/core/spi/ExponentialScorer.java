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

  /** For each component, the coefficient of each of {@link #statistics}. */
  private final double[][] finiteNaturals;

  private final int[][] infiniteNaturals;
  private final double[] completeOffsets;
  private double[] logBase = new double[0];

  /**
   * The statistics of the block scored last, as {@code [statistic][row]}; 0 where unobserved. If it
   * has gaps, one more for each factor follows: 1 where that is observed.
   */
  double[][] statistics = new double[0][];

  private double[][] arrays = new double[0][];

  ExponentialScorer(ExponentialFamily family, List<ExponentialComponent> components) {
    this.family = family;
    this.components = components;
    this.factors = family.factors(components.get(0).dimension());
    this.width = family.statisticsPerFactor(components.get(0).dimension());
    this.finiteNaturals = new double[components.size()][];
    this.completeOffsets = new double[components.size()];
    this.infiniteNaturals = new int[components.size()][];
    for (int k = 0; k < finiteNaturals.length; k++) {
      double[] natural = Doubles.concat(components.get(k).natural);
      infiniteNaturals[k] =
          IntStream.range(0, natural.length).filter(s -> Double.isInfinite(natural[s])).toArray();
      for (int s : infiniteNaturals[k]) {
        natural[s] = 0;
      }
      double[] logPartitions = components.get(k).logPartitions;
      finiteNaturals[k] =
          Doubles.concat(natural, Arrays.stream(logPartitions).map(a -> -a).toArray());
      completeOffsets[k] = -Matrices.sum(logPartitions);
    }
  }

  @Override
  public void score(Block block, double[][] out) {
    int n = block.rows();
    evaluate(block);
    double[] offsets = block.isComplete() ? completeOffsets : new double[components.size()];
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

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  void evaluate(Block block) {
    int n = block.rows();
    int count = factors * width;
    int wanted = block.isComplete() ? count : count + factors;
    if (logBase.length < n || arrays.length < wanted) {
      logBase = new double[n];
      arrays = new double[wanted][n];
    }
    statistics = Arrays.copyOf(arrays, wanted);
    Arrays.fill(logBase, 0);
    for (int f = 0; f < factors; f++) {
      family.evaluate(block, f, statistics, f * width, logBase);
      for (int i = 0; !block.isComplete() && i < n; i++) {
        statistics[count + f][i] = Matrices.isObserved(block.column(f)[i]);
      }
    }
  }
}
