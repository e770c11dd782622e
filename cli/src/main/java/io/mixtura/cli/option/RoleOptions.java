package io.mixtura.cli.option;

import io.mixtura.io.ReadOptions;
import io.mixtura.io.internal.format.Reading;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The columns that hold each row's weight, name and known class, and so are not fitted. */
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

  @Option(
      names = "--compare",
      paramLabel = "COLUMN",
      description = "Known classes that take no part in the fit, to set against the components.")
  public @Nullable String compare;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      description = "The rows' names, for the lists of unusual and uncertain rows.")
  public @Nullable String id;

  /**
   * Returns the options with these columns; the rows' names are kept only if they will be shown.
   */
  public ReadOptions apply(ReadOptions base, boolean listsRows) {
    Flags.needs("--rescale-weights", rescale, "--weights", weights != null);
    ReadOptions options = weights == null ? base : base.weights(weights);
    options = rescale ? options.rescaleWeights() : options;
    options = labels == null ? options : options.labels(labels);
    return Reading.change(
        options,
        next -> {
          next.keepsNames = listsRows;
          next.id = id;
          next.compare = compare;
        });
  }
}
