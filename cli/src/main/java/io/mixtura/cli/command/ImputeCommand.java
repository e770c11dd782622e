package io.mixtura.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.option.Flags;
import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.io.Batch;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.io.TableWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Fill missing cells with their conditional means, or with draws.",
    footer = {
      "  mixtura impute model.json airquality.csv -o filled.csv",
      "  mixtura impute model.json airquality.csv --draw --seed 7"
    })
final class ImputeCommand extends ModelAndTableCommand {
  @Option(names = "--draw", description = "Draw from each row's conditional distribution.")
  boolean draw;

  @Option(
      names = "--most-probable",
      description =
          "In columns of 0 and 1, write the more probable of the two instead of the mean.")
  boolean mostProbable;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of --draw (0).")
  @Nullable Long seed;

  @Override
  ReadOptions prepare(SavedModel model, ReadOptions options, Console console) {
    Flags.needs("--seed", seed != null, "--draw", draw);
    Flags.exclusive("--most-probable", mostProbable, "--draw", draw);
    checkArgument(
        model.mixture().family() instanceof Conditioning<?>,
        "a %s model cannot impute, since it has no conditionals; fit another family",
        model.mixture().family().name());
    if (model.binarize().isPresent()) {
      console.notice("the model was fitted with --binarize, so its columns are filled with 0 to 1");
    }
    return options;
  }

  @Override
  void run(SavedModel model, TableReader reader, Console console) throws IOException {
    Mixture<?> mixture = model.mixture();
    SplittableRandom random = new SplittableRandom(seed == null ? 0 : seed);
    UnaryOperator<double[]> fill =
        row ->
            lacksGiven(mixture, row)
                ? row
                : draw ? mixture.impute(row, random) : mixture.impute(row);
    // For each column of the file, its place in the model, or -1.
    int[] dataColumns = new int[reader.header().size()];
    Arrays.fill(dataColumns, -1);
    for (int j = 0; j < reader.columns().size(); j++) {
      checkArgument(
          reader.position(j) >= 0,
          "the table has no column '%s' to fill; add an empty one, or use predict",
          reader.columns().name(j));
      dataColumns[reader.position(j)] = j;
    }
    List<String> header = reader.hasHeader() ? reader.header() : List.of();
    BinaryWords words = new BinaryWords(reader);
    writeTable(
        model,
        reader,
        header,
        console,
        (batch, out) -> write(batch, dataColumns, fill, words, out));
    noticeLacking(console, "are left as they are");
  }

  private void write(
      Batch batch,
      int[] dataColumns,
      UnaryOperator<double[]> fill,
      BinaryWords words,
      TableWriter table)
      throws IOException {
    words.learn(batch);
    for (int i = 0; i < batch.rows(); i++) {
      double[] row = batch.data().row(i);
      double[] filled;
      try {
        filled = fill.apply(row);
      } catch (DataException refusal) {
        throw new DataException(i, refusal.detail());
      }
      List<String> cells = batch.cells(i);
      for (int position = 0; position < cells.size(); position++) {
        int j = dataColumns[position];
        if (j >= 0 && Double.isNaN(row[j]) && !Double.isNaN(filled[j])) {
          writeFilled(batch.data().columns(), j, filled[j], words, table);
        } else {
          table.text(cells.get(position));
        }
      }
      table.endRow();
    }
  }

  private void writeFilled(
      Columns columns, int column, double value, BinaryWords words, TableWriter table) {
    if (!words.appliesTo(column)) {
      table.value(columns, column, value);
      return;
    }
    boolean likelier = value > 0.5;
    double number = mostProbable ? (likelier ? 1 : 0) : value;
    words.word(column, likelier).ifPresentOrElse(table::text, () -> table.number(number));
  }
}
