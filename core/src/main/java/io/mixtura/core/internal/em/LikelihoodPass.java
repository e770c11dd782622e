package io.mixtura.core.internal.em;

import io.mixtura.core.internal.data.SumPass;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Scorer;

/** Sums the log-likelihood, for fits whose objective is something else. */
record LikelihoodPass<C extends Component>(Model<C> model, boolean labelled) implements SumPass {
  @Override
  public double[] over(Iterable<Block> blocks) {
    Scorer densities = model.family.scorer(model.components);
    Assigner bayes = Assigner.Soft.at(1, model.logWeights);
    return Scratch.borrow(
        model.weights.length + 1,
        scratch -> {
          double[] sum = {0};
          Responsibilities rows = new Responsibilities(model, densities, labelled, scratch);
          rows.forEachPart(
              blocks, densities.handlesMixedPatterns(), () -> sum[0] += bayes.assign(rows));
          return sum;
        });
  }
}
