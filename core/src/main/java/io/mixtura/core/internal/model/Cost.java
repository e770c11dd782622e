package io.mixtura.core.internal.model;

import io.mixtura.core.Workers;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Minus the total cost of a {@link Partitioning} family: a row goes to its cheapest component. */
record Cost<C extends Component>(Partitioning<C> family) implements Objective<C> {
  @Override
  public boolean isLikelihood() {
    return false;
  }

  @Override
  public Scorer scorer(List<C> components) {
    return family.negativeCosts(components);
  }

  @Override
  public boolean findBest(Scorer scorer, Block part, int[] best, double[] scores) {
    return scorer.findBest(part, best, scores);
  }

  @Override
  public double[] offsets(Mixing mixing, double[] weights, double totalWeight) {
    return new double[weights.length];
  }

  @Override
  public double toleranceUnit(double objective, double totalWeight) {
    return Math.abs(objective);
  }

  /** A squared distance is the log-likelihood of a round Gaussian, times twice its variance. */
  @Override
  public double tolerancePerNat(Summary data) {
    return 2 / data.totalWeight() / data.columns().size();
  }

  @Override
  public double columnUnit(int column, double usual) {
    return family.unit(column);
  }

  /** Moves each empty component to the costliest row, which can only lower the cost. */
  @Override
  public Model<C> refill(Model<C> model, int[] empty, Source rows, Workers workers) {
    Model<C> refilled = model;
    for (int k : empty) {
      double[] costliest = rows.run(new CostliestRowPass<>(refilled), workers);
      List<C> moved = new ArrayList<>(refilled.components);
      moved.set(k, family.moveTo(moved.get(k), Arrays.copyOf(costliest, costliest.length - 1)));
      refilled = model.with(model.weights, moved);
    }
    return refilled;
  }

  @Override
  public void predict(List<C> components, Block part, double[][] responsibilities) {
    int n = part.rows();
    int[] labels = new int[n];
    Scorer costs = scorer(components);
    // The block was cut for the densities, and the costs may ask for less.
    Patterns.forEach(
        part,
        costs.handlesMixedPatterns(),
        (rows, positions) -> {
          int[] best = new int[n];
          costs.score(rows, responsibilities);
          Kernels.get()
              .argMax(
                  responsibilities,
                  rows.rows(),
                  new double[components.size()],
                  best,
                  new double[n]);
          for (int i = 0; i < rows.rows(); i++) {
            labels[positions[i]] = best[i];
          }
        });
    for (int k = 0; k < responsibilities.length; k++) {
      for (int i = 0; i < n; i++) {
        responsibilities[k][i] = labels[i] == k ? 1 : 0;
      }
    }
  }

  @Override
  public void predict(List<C> components, double[] row, double[] responsibilities) {
    double[][] column = new double[responsibilities.length][1];
    predict(components, Block.of(row), column);
    Arrays.setAll(responsibilities, k -> column[k][0]);
  }
}
