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
import java.util.Optional;

/**
 * The E-step as one pass: scores, responsibilities and moments, one block at a time.
 *
 * @param about the model from whose components the moments are made; mostly the same one
 */
record EmPass<C extends Component>(
    Model<C> model, Model<C> about, Assigner assigner, boolean labelled, List<Parameters> fixed)
    implements Pass<PassTotals<C>> {
  Moments<C> emptyMoments() {
    return emptyMoments(about);
  }

  private Moments<C> emptyMoments(Model<C> of) {
    return FixedParameters.moments(of.family, of.components, fixed);
  }

  @Override
  public PassTotals<C> over(Iterable<Block> blocks) {
    Moments<C> moments = emptyMoments();
    boolean repeated = !about.equals(model);
    Scorer scorer =
        (repeated ? emptyMoments(model) : moments).scorer().orElseGet(() -> assigner.scorer(model));
    // Moments that bring their own scorer must have scored a block before they add it.
    Optional<Scorer> ofMoments = repeated ? moments.scorer() : Optional.empty();
    double[][] unused = new double[ofMoments.isPresent() ? about.size() : 0][Block.CAPACITY];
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
                ofMoments.ifPresent(own -> own.score(rows.part, unused));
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
