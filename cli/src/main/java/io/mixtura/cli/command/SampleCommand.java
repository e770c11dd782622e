package io.mixtura.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.console.Outputs;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.cli.option.Flags;
import io.mixtura.cli.print.ModelText;
import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.Sample;
import io.mixtura.io.Dialect;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.io.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Draw rows from a saved model, as CSV.",
    footer = "  mixtura sample model.json -n 1000 --seed 7 --labels class -o drawn.csv")
final class SampleCommand extends Subcommand {
  private static final int CELLS_AT_ONCE = 1 << 16; // Bounds the memory for any -n.

  @Parameters(index = "0", paramLabel = "MODEL", description = Inputs.MODEL_HELP)
  Path modelFile = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "For a model with predictors or covariates, a table of them; each row gets a draw.")
  @Nullable Path file;

  @Option(names = "-n", paramLabel = "N", description = "The number of rows.")
  @Nullable Long rows;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (0).")
  long seed;

  @Option(
      names = "--labels",
      paramLabel = "COLUMN",
      description = "Add a column of this name with each row's component.")
  @Nullable String labels;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = Outputs.HELP)
  @Nullable Path output;

  @Override
  void run(Console console) throws IOException {
    checkArgument(rows == null || rows >= 1, "-n must be 1 or more, not %s", rows);
    Flags.exclusive("-n", rows != null, "a table, which gives the number of rows", file != null);
    Outputs.check(file == null ? List.of(modelFile) : List.of(modelFile, file), output);
    SavedModel saved =
        file == null ? Inputs.model(modelFile, console) : Inputs.model(modelFile, file, console);
    Mixture<?> mixture = saved.mixture();
    if (Unwrapped.conditions(mixture)) {
      checkArgument(
          file != null,
          "the model conditions on predictors or covariates and cannot draw them; give a table of"
              + " them, as in: mixtura sample MODEL FILE");
    } else {
      checkArgument(rows != null, "give the number of rows, as in -n 1000, and no table");
    }
    checkArgument(
        labels == null || !mixture.columns().names().contains(labels),
        "--labels %s is a column of the model; choose another name",
        labels);
    boolean tabs = output != null && output.toString().matches(".*\\.tsv(\\.gz)?");
    Outputs.write(
        output,
        console,
        out -> write(saved, TableWriter.of(out, tabs ? Dialect.tsv() : Dialect.csv()), console));
  }

  private void write(SavedModel saved, TableWriter table, Console console) throws IOException {
    Mixture<?> mixture = saved.mixture();
    table
        .texts(mixture.columns().names())
        .texts(labels == null ? List.of() : List.of(labels))
        .endRow();
    SplittableRandom random = new SplittableRandom(seed);
    if (file != null) {
      Inputs.withTable(
          file,
          saved.readOptions().notices(console::notice),
          console,
          reader -> drawFor(reader, mixture, random, table));
    }
    int atOnce = Math.max(1, CELLS_AT_ONCE / mixture.columns().size());
    for (long left = rows == null ? 0 : rows; left > 0; left -= atOnce) {
      write(mixture, mixture.sample((int) Math.min(left, atOnce), random), table);
    }
    table.flush();
  }

  private void drawFor(
      TableReader reader, Mixture<?> mixture, SplittableRandom random, TableWriter table)
      throws IOException {
    for (var batch = reader.nextBatch(); batch.isPresent(); batch = reader.nextBatch()) {
      try {
        write(mixture, mixture.sample(batch.get().data(), random), table);
      } catch (DataException refusal) {
        throw batch.get().explain(refusal);
      }
    }
  }

  private void write(Mixture<?> mixture, Sample sample, TableWriter table) throws IOException {
    Columns columns = mixture.columns();
    int[] components = sample.labels();
    for (int i = 0; i < components.length; i++) {
      for (int j = 0; j < columns.size(); j++) {
        table.value(columns, j, sample.data().get(i, j));
      }
      if (labels != null) {
        table.text(ModelText.name(mixture, components[i]));
      }
      table.endRow();
    }
  }
}
