package io.mixtura.core.internal.em;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Scorer;
import java.io.Serializable;
import java.util.Arrays;

/** One way of assigning rows to components. A pass uses one for all its rows. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
sealed interface Assigner extends Serializable {
  /** Works out the responsibilities of the rows in hand and returns their part of the objective. */
  double assign(Responsibilities rows);

  /** Returns the scorer that {@link #assign} needs. */
  default <C extends Component> Scorer scorer(Model<C> model) {
    return Objective.of(model.family).scorer(model.components);
  }

  /** The softmax of (score + offset) / temperature; at temperature 1, Bayes' rule. */
  record Soft(double[] offsetsOverTemperature, double temperature) implements Assigner {
    static Soft at(double temperature, double[] offsets) {
      double[] scaled = new double[offsets.length];
      Arrays.setAll(scaled, k -> offsets[k] / temperature);
      return new Soft(scaled, temperature);
    }

    @Override
    public double assign(Responsibilities rows) {
      int n = rows.part.rows();
      rows.score();
      for (int k = 0; temperature != 1 && k < rows.values.length; k++) {
        for (int i = 0; i < n; i++) {
          rows.values[k][i] /= temperature;
        }
      }
      Kernels.get()
          .softmax(rows.values, n, offsetsOverTemperature, rows.part.weights(), rows.rowObjectives);
      return temperature * rows.objective();
    }
  }

  /** Each row wholly to the component with the highest score + offset. */
  record Hard(double[] offsets) implements Assigner {
    @Override
    public double assign(Responsibilities rows) {
      Objective<?> objective = Objective.of(rows.model.family);
      if (rows.hasKnownClasses()
          || !objective.findBest(rows.scorer, rows.part, rows.best, rows.rowObjectives)) {
        rows.score();
        Kernels.get().argMax(rows.values, rows.part.rows(), offsets, rows.best, rows.rowObjectives);
      }
      rows.setHard();
      return rows.objective();
    }
  }

  /** Responsibilities that no model made. They have no objective, so it is 0. */
  record Given(GivenResponsibilities given) implements Assigner {
    @Override
    public <C extends Component> Scorer scorer(Model<C> model) {
      return new Scorer() {
        @Override
        public void score(Block block, double[][] out) {}

        @Override
        public boolean handlesMixedPatterns() {
          return true;
        }
      };
    }

    @Override
    public double assign(Responsibilities rows) {
      // Moments that bring their own scorer must have scored a block before they add it.
      rows.scorer.score(rows.part, rows.values);
      for (int k = 0; k < rows.values.length; k++) {
        for (int i = 0; i < rows.part.rows(); i++) {
          rows.values[k][i] =
              rows.weighted(i, k, given.responsibility(rows.block, rows.positions[i], k));
        }
      }
      return 0;
    }
  }

  /** Another assigner, with a fraction of each row then spread evenly over all components. */
  record Smoothed(Assigner inner, double fraction) implements Assigner {
    @Override
    public <C extends Component> Scorer scorer(Model<C> model) {
      return inner.scorer(model);
    }

    @Override
    public double assign(Responsibilities rows) {
      double objective = inner.assign(rows);
      double[][] values = rows.dense();
      for (int k = 0; k < values.length; k++) {
        for (int i = 0; i < rows.part.rows(); i++) {
          values[k][i] += fraction * (rows.weighted(i, k, 1.0 / values.length) - values[k][i]);
        }
      }
      return objective;
    }
  }
}
