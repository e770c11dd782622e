package io.mixtura.io;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Component;
import io.mixtura.io.internal.model.ModelFile;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a model file holds: a mixture and, optionally, how it was fitted. Immutable. */
public final class SavedModel {
  private static final OptionalDouble NONE = OptionalDouble.empty();
  final ModelFile file;
  private final @Nullable FitSummary fit;

  private SavedModel(ModelFile file, @Nullable FitSummary fit) {
    this.file = file;
    this.fit = fit;
  }

  SavedModel(ModelFile file) {
    this(file, file.fit() == null ? null : new FitSummary(file.fit()));
  }

  /** Returns a mixture alone. */
  public static SavedModel of(Mixture<?> mixture) {
    return new SavedModel(new ModelFile(mixture, null, NONE, NONE));
  }

  /** Returns a fit's mixture with its summary. */
  public static SavedModel of(Fit<?> fit) {
    return new SavedModel(new ModelFile(fit.mixture(), FitSummary.of(fit).values, NONE, NONE));
  }

  /** Returns a copy that records the {@link ReadOptions#binarize} threshold of its data. */
  public SavedModel withBinarize(double threshold) {
    return with(finite("binarize", threshold), anomalyThreshold());
  }

  /** Returns a copy that records the anomaly score above which a row is an outlier. */
  public SavedModel withAnomalyThreshold(double threshold) {
    return with(binarize(), finite("anomaly", threshold));
  }

  /** Returns the mixture. */
  public Mixture<?> mixture() {
    return file.mixture();
  }

  /** Returns the mixture, whose components must be of this type. */
  public <C extends Component> Mixture<C> mixture(Class<C> type) {
    checkArgument(
        type.isInstance(mixture().component(0)),
        "the model is a %s mixture of %s, not of %s; ask for that type",
        mixture().family().name(),
        mixture().component(0).getClass().getSimpleName(),
        type.getSimpleName());
    @SuppressWarnings("unchecked") // A family has one component type, which was just checked.
    Mixture<C> typed = (Mixture<C>) mixture();
    return typed;
  }

  /** Returns the summary of the fit. */
  public Optional<FitSummary> fit() {
    return Optional.ofNullable(fit);
  }

  /** Returns the threshold with which the data was made binary. */
  public OptionalDouble binarize() {
    return file.binarize();
  }

  /** Returns the anomaly score above which a row is an outlier. */
  public OptionalDouble anomalyThreshold() {
    return file.anomalyThreshold();
  }

  /** Returns the options that read new data as the model's own was read. */
  public ReadOptions readOptions() {
    ReadOptions options = ReadOptions.defaults().model(mixture());
    return binarize().isPresent() ? options.binarize(binarize().getAsDouble()) : options;
  }

  private SavedModel with(OptionalDouble binarize, OptionalDouble anomalyThreshold) {
    return new SavedModel(new ModelFile(mixture(), file.fit(), binarize, anomalyThreshold), fit);
  }

  private static OptionalDouble finite(String name, double threshold) {
    checkArgument(
        Double.isFinite(threshold), "the %s threshold must be finite, not %s", name, threshold);
    return OptionalDouble.of(threshold);
  }
}
