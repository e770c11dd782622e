package io.mixtura.io;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Data;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads a file of any format that {@link TableReader} knows into memory. For streams, data larger
 * than the heap and line numbers, use {@link TableReader}.
 */
public final class Tables {
  private Tables() {}

  /** Reads every column of numbers, detecting the format. */
  public static Data read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a table with these options. */
  public static Data read(Path file, ReadOptions options) throws IOException {
    checkArgument(
        options.settings.startLabels == null,
        "Data cannot hold start labels; read with a TableReader and take its start()");
    try (TableReader reader = TableReader.open(file, options)) {
      return reader.read();
    }
  }
}
