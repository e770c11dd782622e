package io.mixtura.io.internal.model;

import io.mixtura.core.Attempt;
import io.mixtura.core.Mixture;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Gating;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a model file holds. The public {@code SavedModel} wraps it. */
public record ModelFile(
    Mixture<?> mixture,
    @Nullable FitRecord fit,
    OptionalDouble binarize,
    OptionalDouble anomalyThreshold) {
  static final String FORMAT = "mixtura-model";
  static final int VERSION = 2;

  /** Returns the lowest version that holds the model, so that older releases read what they can. */
  int version() {
    return mixture.family() instanceof Gating<?> ? 2 : 1;
  }

  /** The field "fit". The public {@code FitSummary} wraps it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
  public record FitRecord(
      double logLikelihood,
      int freeParameters,
      long rows,
      double totalWeight,
      double bic,
      double aic,
      double[] trace,
      StopReason stopReason,
      boolean converged,
      List<Warning> warnings,
      List<Attempt> attempts) {}
}
