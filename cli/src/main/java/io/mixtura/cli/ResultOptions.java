package io.mixtura.cli;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.report.ReportFiles;
import io.mixtura.core.spi.Source;
import io.mixtura.io.Models;
import io.mixtura.io.SavedModel;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What fit and select do with their model. */
final class ResultOptions {

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MODEL",
      description = "Save the model. Ctrl-C then saves the best so far, for --start to resume.")
  @Nullable Path model;

  @Option(
      names = "--anomaly",
      paramLabel = "QUANTILE",
      description = "Set the threshold with which predict flags rows: 0.99 flags 1%% of these.")
  @Nullable Double quantile;

  @Option(names = "--report", paramLabel = "PAGE", description = "Write an HTML page of charts.")
  @Nullable Path page;

  @Option(names = "--image", paramLabel = "WxH", description = ReportFiles.IMAGE_HELP)
  @Nullable String image;

  @Option(names = "--json", description = "Print one JSON object instead of the summary.")
  boolean json;

  /** The model may replace the one it started from, which is how a fit is resumed. */
  void check(Path table, @Nullable Path start) {
    Flags.needs("--image", image != null, "--report", page != null);
    checkArgument(
        quantile == null || (quantile > 0 && quantile <= 1),
        "--anomaly must be above 0 and at most 1, as 0.99 is, not %s",
        quantile);
    Outputs.check(List.of(table), model, page);
    if (start != null) {
      Outputs.check(List.of(start), page);
    }
  }

  /** Saves the model. If an anomaly threshold is asked for, it is saved and added to the result. */
  void save(SavedModel fitted, Source rows, Result result) throws IOException {
    // The model is saved before the threshold is found, so that a failure cannot lose a long fit.
    write(fitted);
    if (quantile != null) {
      double threshold = fitted.mixture().anomalyThreshold(rows, quantile);
      write(fitted.withAnomalyThreshold(threshold));
      ModelSections.addAnomalyThreshold(result, threshold);
    }
  }

  void write(SavedModel saved) throws IOException {
    if (model == null) {
      return;
    }
    try {
      Models.write(model, saved);
    } catch (IOException failure) {
      // Ctrl-C removes the temporary file of a write that is under way, but not of a later one.
      if (!(failure.getCause() instanceof NoSuchFileException)) {
        throw failure;
      }
      Models.write(model, saved);
    }
  }

  /** Returns whether a page is asked for, and the command has not been interrupted. */
  boolean wantsReport(Console console) {
    return page != null && !console.interruption.isRequested();
  }
}
