package io.mixtura.formats.internal.parquet;

import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.grid.RowSource;
import io.mixtura.io.internal.grid.TableFormat;
import java.io.IOException;

/** Recognises Parquet. This is asked about every file, so it touches no library. */
public final class ParquetFormat implements TableFormat {
  static final String MAGIC = "PAR1";
  static final String ENCRYPTED_MAGIC = "PARE";

  @Override
  public boolean reads(String firstBytes) {
    // The header of a CSV may start with PAR1 or PARENT too, but it has no control characters.
    return (firstBytes.startsWith(MAGIC) || firstBytes.startsWith(ENCRYPTED_MAGIC))
        && firstBytes.chars().anyMatch(c -> c < ' ' && !Character.isWhitespace(c));
  }

  @Override
  public RowSource open(Input input, ReadSettings settings) throws IOException {
    return ParquetRows.open(input);
  }
}
