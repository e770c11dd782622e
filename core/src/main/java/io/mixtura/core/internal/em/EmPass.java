package io.mixtura.core.internal.em;

import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.internal.model.FixedParameters;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;

/** The E-step as one pass: scores, responsibilities and moments, one block at a time. */
record EmPass<C extends Component>(
    Model<C> model, Assigner assigner, boolean labelled, List<Parameters> fixed)
    implements Pass<PassTotals<C>> {
  Moments<C> emptyMoments() {
    return FixedParameters.moments(model.family, model.components, fixed);
  }

  @Override
  public PassTotals<C> over(Iterable<Block> blocks) {
    Moments<C> moments = emptyMoments();
    Scorer scorer = moments.scorer().orElseGet(() -> assigner.scorer(model));
    PassTotals<C> totals = new PassTotals<>(model.weights.length, moments);
    return Scratch.borrow(
        model.weights.length + 1,
        scratch -> {
          Responsibilities rows = new Responsibilities(model, scorer, labelled, scratch);
          rows.forEachPart(
              blocks,
              scorer.handlesMixedPatterns() && moments.handlesMixedPatterns(),
              () -> {
                totals.objective += assigner.assign(rows);
                accumulate(rows, moments, totals.counts);
              });
          return totals;
        });
  }

  @Override
  public PassTotals<C> merge(PassTotals<C> earlier, PassTotals<C> later) {
    earlier.objective += later.objective;
    Matrices.add(later.counts, later.counts.length, earlier.counts);
    earlier.moments(this::emptyMoments).merge(later.moments(this::emptyMoments));
    return earlier;
  }

  private void accumulate(Responsibilities rows, Moments<C> moments, double[] counts) {
    Block part = rows.part;
    if (rows.isHard() && model.noise == null && moments.addAssigned(part, rows.best)) {
      double[] weights = part.weights();
      for (int i = 0; i < part.rows(); i++) {
        counts[rows.best[i]] += weights[i];
      }
      return;
    }
    double[][] dense = rows.dense();
    for (int k = 0; k < counts.length; k++) {
      counts[k] += Kernels.get().sum(dense[k], part.rows());
    }
    moments.add(part, model.noise == null ? dense : Arrays.copyOf(dense, model.size()));
  }
}
