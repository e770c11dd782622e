package io.mixtura.cli.command;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Shown;
import io.mixtura.cli.option.RoleOptions;
import io.mixtura.cli.print.Result;
import io.mixtura.cli.report.Report;
import io.mixtura.cli.report.ReportFiles;
import io.mixtura.core.Data;
import io.mixtura.core.Workers;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write an HTML page of a saved model on a table.",
    footer = {
      "  mixtura report model.json faithful.csv -o page.html",
      "  mixtura report digits.json digits.npy --image 28x28 -o digits.html"
    })
final class ReportCommand extends ModelAndTableCommand {
  @Option(names = "--image", paramLabel = "WxH", description = ReportFiles.IMAGE_HELP)
  @Nullable String image;

  @Mixin(name = RoleOptions.HEADING)
  RoleOptions roles = new RoleOptions();

  @Override
  ReadOptions prepare(SavedModel model, ReadOptions options, Console console) {
    return roles.apply(options, true);
  }

  @Override
  void run(SavedModel model, TableReader reader, Console console) throws IOException {
    ReportFiles.checkImage(image, model.mixture().family(), reader);
    Data rows = reader.read();
    vectorApi.beforePass(rows.rows(), model.mixture());
    Report report = ReportFiles.withLines(Report.of(model.mixture(), rows), reader);
    model.fit().ifPresent(report::saved);
    Result result = new Result();
    new Diagnosis(rows, reader, Workers.all(), console).add(result, Shown.of(model.mixture()));
    ReportFiles.write(report.sections(result.sections()), image, file, output, console);
  }
}
