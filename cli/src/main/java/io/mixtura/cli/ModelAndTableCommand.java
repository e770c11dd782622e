package io.mixtura.cli;

import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that applies a saved model to a table. */
abstract class ModelAndTableCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = Inputs.MODEL_HELP)
  Path modelFile = Path.of("");

  @Parameters(index = "1", paramLabel = "FILE", description = Inputs.TABLE_HELP)
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = Outputs.HELP)
  @Nullable Path output;

  @Mixin(name = TableOptions.HEADING)
  TableOptions table = new TableOptions();

  @Override
  final void run(Console console) throws IOException {
    Outputs.check(List.of(modelFile, file), output);
    SavedModel model = Inputs.model(modelFile, file, console);
    ReadOptions options = prepare(model, table.apply(model.readOptions(), console), console);
    try (TableReader reader = Inputs.table(file, options, console)) {
      table.checkColumns(reader);
      run(model, reader, console);
    }
  }

  /** Does the work on the open table. */
  abstract void run(SavedModel model, TableReader reader, Console console) throws IOException;

  /** Checks the command's own flags against the model, and returns how to read the table. */
  ReadOptions prepare(SavedModel model, ReadOptions options, Console console) {
    return options;
  }
}
