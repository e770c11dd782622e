package io.mixtura.cli.command;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.console.Outputs;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.cli.option.TableOptions;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.io.Batch;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.io.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that applies a saved model to a table. */
abstract class ModelAndTableCommand extends Subcommand {
  /** Writes the output rows of one batch. */
  interface BatchWriter {
    void write(Batch batch, TableWriter table) throws IOException;
  }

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

  private long lacking;

  @Override
  final void run(Console console) throws IOException {
    Outputs.check(List.of(modelFile, file), output);
    SavedModel model = Inputs.model(modelFile, file, console);
    ReadOptions options = prepare(model, table.apply(model.readOptions(), console), console);
    Inputs.withTable(
        file, options, console, reader -> run(model, table.checkColumns(reader), console));
  }

  /** Does the work on the open table. */
  abstract void run(SavedModel model, TableReader reader, Console console) throws IOException;

  /** Writes a table in the input's dialect, batch by batch; an empty header is left out. */
  final void writeTable(
      SavedModel model, TableReader reader, List<String> header, Console console, BatchWriter rows)
      throws IOException {
    Outputs.write(
        output,
        console,
        out -> {
          TableWriter writer = TableWriter.of(out, reader.dialect());
          // Reading comes first, so that a table that is refused at once leaves no header behind.
          Optional<Batch> batch = reader.nextBatch();
          if (!header.isEmpty()) {
            writer.texts(header).endRow();
          }
          for (long seen = 0; batch.isPresent(); batch = reader.nextBatch()) {
            seen += batch.get().rows();
            vectorApi.beforePass(seen, model.mixture());
            try {
              rows.write(batch.get(), writer);
            } catch (DataException refusal) {
              throw batch.get().explain(refusal);
            }
            writer.flush();
          }
        });
  }

  /** Returns whether a row lacks a predictor or covariate, and counts it if so. */
  final boolean lacksGiven(Mixture<?> mixture, double[] row) {
    boolean lacks = Unwrapped.lacksGiven(mixture, row);
    lacking += lacks ? 1 : 0;
    return lacks;
  }

  final void noticeLacking(Console console, String consequence) {
    if (lacking > 0) {
      console.notice("rows that lack a predictor or covariate " + consequence + ": " + lacking);
    }
  }

  /** Checks the command's own flags against the model, and returns how to read the table. */
  ReadOptions prepare(SavedModel model, ReadOptions options, Console console) {
    return options;
  }
}
