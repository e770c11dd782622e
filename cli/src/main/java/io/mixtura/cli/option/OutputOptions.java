package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Outputs;
import io.mixtura.cli.print.ModelSections;
import io.mixtura.cli.print.Result;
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
public final class OutputOptions {

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MODEL",
      description = "Save the model. Ctrl-C then saves the best so far, for --start to resume.")
  public @Nullable Path model;

  @Option(
      names = "--anomaly",
      paramLabel = "QUANTILE",
      description = "Set the threshold with which predict flags rows: 0.99 flags 1%% of these.")
  public @Nullable Double quantile;

  @Option(names = "--report", paramLabel = "PAGE", description = "Write an HTML page of charts.")
  public @Nullable Path page;

  @Option(names = "--image", paramLabel = "WxH", description = ReportFiles.IMAGE_HELP)
  public @Nullable String image;

  @Option(names = "--json", description = "Print one JSON object instead of the summary.")
  public boolean json;

  /** Checks the flags. The model may overwrite {@code start}, which is how a fit is resumed. */
  public void check(Path table, @Nullable Path start) {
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
  public void save(SavedModel fitted, Source rows, Result result) throws IOException {
    // The model is saved before the threshold is found, so that a failure cannot lose a long fit.
    write(fitted);
    if (quantile != null) {
      double threshold = fitted.mixture().anomalyThreshold(rows, quantile);
      write(fitted.withAnomalyThreshold(threshold));
      ModelSections.addAnomalyThreshold(result, threshold);
    }
  }

  public void write(SavedModel saved) throws IOException {
    if (model == null) {
      return;
    }
    try {
      Models.write(model, saved);
    } catch (IOException failure) {
      // Ctrl-C deleted the temporary file of this write. It will not touch that of a second try.
      if (!(failure.getCause() instanceof NoSuchFileException)) {
        throw failure;
      }
      Models.write(model, saved);
    }
  }

  /** Returns whether a page is asked for, and the command has not been interrupted. */
  public boolean wantsReport(Console console) {
    return page != null && !console.interruption.isRequested();
  }
}
