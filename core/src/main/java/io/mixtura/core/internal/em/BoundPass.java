package io.mixtura.core.internal.em;

import io.mixtura.core.Bound;
import io.mixtura.core.internal.data.SumPass;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Predictor;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sums the four terms of a {@link Bound}, each by its own definition. The responsibilities q are
 * the given ones or, without them, those of the model {@code posteriorOf}.
 */
public record BoundPass<C extends Component>(
    Model<C> model, Model<C> posteriorOf, @Nullable GivenResponsibilities given, boolean labelled)
    implements SumPass {
  /** A q this small may leave no trace in an M-step, which then gives its row probability 0. */
  private static final double LOST_IN_ROUNDING = 1e-10;

  @Override
  public double[] over(Iterable<Block> blocks) {
    double[] sums = new double[4];
    Responsibilities rows = table(model);
    Responsibilities others = table(posteriorOf);
    rows.forEachPart(
        blocks,
        rows.scorer.handlesMixedPatterns() && others.scorer.handlesMixedPatterns(),
        () -> {
          others.part = rows.part;
          rows.score();
          others.score();
          for (int i = 0; i < rows.part.rows(); i++) {
            double[] q = logJoints(others, i);
            if (given != null && !(labelled && rows.part.label(i) >= 0)) {
              int position = rows.positions[i];
              Arrays.setAll(q, k -> given.responsibility(rows.block, position, k));
            } else if (Predictor.normalize(q) == Double.NEGATIVE_INFINITY) {
              Arrays.fill(q, 1.0 / q.length);
            }
            add(logJoints(rows, i), q, rows.part.weights()[i], sums);
          }
        });
    return sums;
  }

  private Responsibilities table(Model<C> of) {
    double[][] arrays = new double[of.weights.length + 1][Block.CAPACITY];
    return new Responsibilities(of, of.family.scorer(of.components), labelled, arrays);
  }

  /** Returns log(weight * density) of one row under each component. */
  private static double[] logJoints(Responsibilities scored, int row) {
    double[] joints = new double[scored.values.length];
    Arrays.setAll(joints, k -> scored.values[k][row] + scored.model.logWeights[k]);
    return joints;
  }

  private static void add(double[] joint, double[] q, double weight, double[] sums) {
    double logDensity = Predictor.normalize(joint.clone());
    sums[0] += weight * logDensity;
    for (int k = 0; k < q.length; k++) {
      if (q[k] > (joint[k] == Double.NEGATIVE_INFINITY ? LOST_IN_ROUNDING : 0)) {
        double logPosterior =
            joint[k] == Double.NEGATIVE_INFINITY ? joint[k] : joint[k] - logDensity;
        sums[1] += weight * q[k] * joint[k];
        sums[2] -= weight * q[k] * Math.log(q[k]);
        sums[3] += weight * q[k] * (Math.log(q[k]) - logPosterior);
      }
    }
  }
}
