package io.mixtura.core.internal.search.starts;

import io.mixtura.core.Data;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Pass;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The partition of a table of one column that has the least sum of squares, which is the optimum of
 * k-means.
 *
 * @param step the model of that partition
 * @param squares its sum of squared distances, in the column's unit
 */
public record ExactLine<C extends Component>(MStep<C> step, double squares) {
  // These keep the tables of the dynamic programme near 100 MB.
  private static final int MOST_VALUES = 1 << 18;
  private static final int MOST_VALUES_TIMES_COMPONENTS = 1 << 24;

  /** The two sums of squares come from different formulas, so they agree only to rounding. */
  private static final double ROUNDING = 1e-7;

  /** Returns the partition if the problem has one column, a cost and not too many values. */
  public static <C extends Component> Optional<ExactLine<C>> of(Problem<C> problem) {
    if (problem.objective.isLikelihood()
        || problem.source.columns().size() > 1
        || !problem.isExchangeable()) {
      return Optional.empty();
    }
    int most = Math.min(MOST_VALUES, MOST_VALUES_TIMES_COMPONENTS / problem.components);
    Map<Double, Double> weights = problem.source.run(new ValuesPass(most), problem.workers);
    if (weights.size() > most) {
      return Optional.empty();
    }
    Data.Builder builder = Data.builder(problem.source.columns());
    new TreeMap<>(weights)
        .forEach((value, weight) -> builder.add(new double[] {value}, weight, null));
    Data values = builder.build();
    Space line = Space.standardised(problem, values);
    Segmentation best = new Segmentation(line.coordinate(0), line.weights, problem.components);
    MStep<C> step = FirstStep.drawn(problem.on(values), GivenResponsibilities.of(best.labels()));
    return Optional.of(new ExactLine<>(step, best.squares()));
  }

  /** A family may have another cost than squares; if the run's is this sum, it has not. */
  public boolean provesOptimal(Run<C> run) {
    return Math.abs(run.objective() + squares) <= ROUNDING * squares;
  }

  /** Totals the weight of each distinct value, and gives up once there are too many. */
  @SuppressWarnings("NonApiType") // The result must be serialisable.
  private record ValuesPass(int most) implements Pass<HashMap<Double, Double>> {
    @Override
    public HashMap<Double, Double> over(Iterable<Block> blocks) {
      HashMap<Double, Double> weights = new HashMap<>();
      for (Block block : blocks) {
        Patterns.forEachWeighted(
            block,
            /* mixed= */ true,
            (part, positions) -> {
              for (int i = 0; i < part.rows() && weights.size() <= most; i++) {
                // Adding 0 turns -0 into 0.
                weights.merge(part.column(0)[i] + 0.0, part.weights()[i], Double::sum);
              }
            });
      }
      return weights;
    }

    @Override
    public HashMap<Double, Double> merge(
        HashMap<Double, Double> earlier, HashMap<Double, Double> later) {
      if (earlier.size() <= most) {
        later.forEach((value, weight) -> earlier.merge(value, weight, Double::sum));
      }
      return earlier;
    }
  }
}
