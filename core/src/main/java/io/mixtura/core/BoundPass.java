package io.mixtura.core;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Pass;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sums the four terms of a {@link Bound}, each by its own definition. */
final class BoundPass<C extends Component> implements Pass<double[]> {
  private static final long serialVersionUID = 1;

  /** A share this small may leave no trace in an M-step, which then gives its row probability 0. */
  private static final double LOST_IN_ROUNDING = 1e-10;

  private final Mixture<C> mixture;
  private final Mixture<C> posteriorOf;
  private final @Nullable Guide guide;
  private final boolean obeyLabels;

  /** Takes q from the guide or, without one, from the responsibilities of {@code posteriorOf}. */
  BoundPass(Mixture<C> mixture, Mixture<C> posteriorOf, @Nullable Guide guide, boolean obeyLabels) {
    this.mixture = mixture;
    this.posteriorOf = posteriorOf;
    this.guide = guide;
    this.obeyLabels = obeyLabels;
  }

  @Override
  public double[] over(Iterable<Block> blocks) {
    double[] sums = new double[4];
    for (Block block : blocks) {
      Patterns.forEachWeighted(
          block,
          (part, rows) -> {
            double[][] joints = logJoints(mixture, part);
            double[][] others = guide == null ? logJoints(posteriorOf, part) : joints;
            for (int i = 0; i < part.rows(); i++) {
              double[] q = others[i].clone();
              if (guide != null && !(obeyLabels && part.label(i) >= 0)) {
                int row = rows[i];
                Arrays.setAll(q, k -> guide.responsibility(block, row, k));
              } else if (Predictor.normalize(q) == Double.NEGATIVE_INFINITY) {
                Arrays.fill(q, 1.0 / q.length);
              }
              add(joints[i], q, part.weights()[i], sums);
            }
          });
    }
    return sums;
  }

  @Override
  public double[] merge(double[] earlier, double[] later) {
    Matrices.add(later, later.length, earlier);
    return earlier;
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

  /** Returns log(weight * density) as {@code [row][component]}. */
  private double[][] logJoints(Mixture<C> model, Block part) {
    double[][] scores = Scratch.DRIVER.get(model.shares().length);
    Predictor.score(model, model.family().scorer(model.components()), part, scores);
    if (obeyLabels) {
      EmPass.obeyLabels(part, scores);
    }
    double[][] joints = new double[part.rows()][scores.length];
    for (int i = 0; i < joints.length; i++) {
      for (int k = 0; k < scores.length; k++) {
        joints[i][k] = scores[k][i] + model.logShares()[k];
      }
    }
    return joints;
  }
}
