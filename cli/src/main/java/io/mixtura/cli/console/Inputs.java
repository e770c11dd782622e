package io.mixtura.cli.console;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.DataException;
import io.mixtura.io.Models;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Opens the files that a command names; "-" is standard input. One that is absent is bad input. */
public final class Inputs {
  public static final String TABLE_HELP =
      "A CSV, TSV, ARFF, .xlsx, Parquet or .npy table, perhaps gzipped; - is standard input.";
  public static final String MODEL_HELP = "A model saved by fit or select with -o.";

  private static final String STANDARD_INPUT = "standard input";

  /** Works on an open table. */
  public interface Work {
    void on(TableReader reader) throws IOException;
  }

  private Inputs() {}

  static boolean isStandard(Path path) {
    return path.toString().equals("-");
  }

  public static String name(Path path) {
    return isStandard(path) ? STANDARD_INPUT : String.valueOf(path.getFileName());
  }

  /** Opens a table for some work, and names a row that the work refuses by its line in the file. */
  public static void withTable(Path file, ReadOptions options, Console console, Work work)
      throws IOException {
    try (TableReader reader = open(file, options, console)) {
      try {
        work.on(reader);
      } catch (DataException refusal) {
        throw reader.explain(refusal);
      }
    }
  }

  private static TableReader open(Path file, ReadOptions options, Console console)
      throws IOException {
    try {
      return isStandard(file)
          ? TableReader.open(console.in, STANDARD_INPUT, options)
          : TableReader.open(file, options);
    } catch (FileSystemException unreadable) {
      throw new IllegalArgumentException(unreadable.getMessage(), unreadable);
    }
  }

  public static SavedModel model(Path file, Console console) throws IOException {
    try {
      return isStandard(file) ? Models.read(console.in, STANDARD_INPUT) : Models.read(file);
    } catch (FileSystemException unreadable) {
      throw new IllegalArgumentException(unreadable.getMessage(), unreadable);
    }
  }

  /** Reads the model of a command that also reads a table. */
  public static SavedModel model(Path file, Path table, Console console) throws IOException {
    checkArgument(
        !(isStandard(file) && isStandard(table)),
        "the model and the table cannot both be standard input; name a file for one");
    return model(file, console);
  }
}
