package io.mixtura.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.console.Outputs;
import io.mixtura.cli.print.ModelText;
import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.Sample;
import io.mixtura.io.Dialect;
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

  @Parameters(paramLabel = "MODEL", description = Inputs.MODEL_HELP)
  Path modelFile = Path.of("");

  @Option(names = "-n", paramLabel = "N", required = true, description = "The number of rows.")
  long rows;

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
    checkArgument(rows >= 1, "-n must be 1 or more, not %s", rows);
    Outputs.check(List.of(modelFile), output);
    Mixture<?> mixture = Inputs.model(modelFile, console).mixture();
    checkArgument(
        labels == null || !mixture.columns().names().contains(labels),
        "--labels %s is a column of the model; choose another name",
        labels);
    boolean tabs = output != null && output.toString().matches(".*\\.tsv(\\.gz)?");
    Outputs.write(
        output,
        console,
        out -> write(mixture, TableWriter.of(out, tabs ? Dialect.tsv() : Dialect.csv())));
  }

  private void write(Mixture<?> mixture, TableWriter table) throws IOException {
    Columns columns = mixture.columns();
    table.texts(columns.names()).texts(labels == null ? List.of() : List.of(labels)).endRow();
    SplittableRandom random = new SplittableRandom(seed);
    int atOnce = Math.max(1, CELLS_AT_ONCE / columns.size());
    for (long left = rows; left > 0; left -= atOnce) {
      Sample sample = mixture.sample((int) Math.min(left, atOnce), random);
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
    table.flush();
  }
}
