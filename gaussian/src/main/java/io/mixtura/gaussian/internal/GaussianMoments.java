package io.mixtura.gaussian.internal;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.mstep.CentredSums;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Moments that are nothing but {@link CentredSums}, with the M-step that turns them into
 * components. {@code ownScorer} replaces the family's in the E-step, to subtract a penalty.
 */
public record GaussianMoments<C extends Component>(
    CentredSums centred, Function<CentredSums, Estimate<C>> step, @Nullable Scorer ownScorer)
    implements Moments<C> {
  @Override
  public double[][] sums() {
    return centred.arrays();
  }

  @Override
  public void add(Block block, double[][] weights) {
    centred.add(block, weights, weights);
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  @Override
  public void merge(Moments<C> other) {
    centred.merge(((GaussianMoments<C>) other).centred);
  }

  @Override
  public Estimate<C> maximize(double[] counts) {
    return step.apply(centred);
  }

  @Override
  public Optional<Scorer> scorer() {
    return Optional.ofNullable(ownScorer);
  }
}
