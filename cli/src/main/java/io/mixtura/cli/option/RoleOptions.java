package io.mixtura.cli.option;

import io.mixtura.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The columns that hold each row's weight and known class, and so are not fitted. */
public final class RoleOptions {
  public static final String HEADING = "Rows";

  @Option(
      names = "--weights",
      paramLabel = "COLUMN",
      description = "Row weights, as frequencies: 3 counts as three copies.")
  @Nullable String weights;

  @Option(
      names = "--rescale-weights",
      description = "Make the weights sum to the number of rows, as suits survey weights.")
  public boolean rescale;

  @Option(
      names = "--labels",
      paramLabel = "COLUMN",
      description = "Known classes, which stay known; a missing cell is unknown.")
  public @Nullable String labels;

  public ReadOptions apply(ReadOptions base) {
    Flags.needs("--rescale-weights", rescale, "--weights", weights != null);
    ReadOptions options = weights == null ? base : base.weights(weights);
    options = rescale ? options.rescaleWeights() : options;
    return labels == null ? options : options.labels(labels);
  }
}
