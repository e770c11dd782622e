package io.mixtura.io.internal.table;

import io.mixtura.core.internal.Services;
import io.mixtura.io.internal.arff.ArffRows;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.bytes.TextDecoder;
import io.mixtura.io.internal.csv.CsvRows;
import io.mixtura.io.internal.csv.FileHead;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.grid.GridRecords;
import io.mixtura.io.internal.grid.RowSource;
import io.mixtura.io.internal.grid.TableFormat;
import io.mixtura.io.internal.npy.NpyHeader;
import io.mixtura.io.internal.npy.NpyRecords;
import java.io.IOException;
import java.io.Reader;

/** Tells a file's format by its content, and opens its records. */
public final class Formats {
  private Formats() {}

  public static Records open(Input input, ReadSettings settings) throws IOException {
    String first = input.peek();
    if (first.startsWith(NpyHeader.MAGIC)) {
      checkNoSheet(input, settings);
      return new NpyRecords(input, settings.missing);
    }
    RowSource source = rows(input, first, settings);
    try {
      if (source.style() != null || !source.names().isEmpty()) {
        checkNoSheet(input, settings);
      }
      return new GridRecords(input, source, settings);
    } catch (IOException | RuntimeException failure) {
      source.close();
      throw failure;
    }
  }

  private static RowSource rows(Input input, String first, ReadSettings settings)
      throws IOException {
    for (TableFormat format : Services.load(TableFormat.class)) {
      if (format.reads(first)) {
        return format.open(input, settings);
      }
    }
    Reader text = new TextDecoder(input, settings.encoding, settings.notices);
    FileHead head = FileHead.read(text, settings.skip);
    return ArffRows.starts(head.text())
        ? new ArffRows(input, TextDecoder.rejoin(head.text(), text, ""), head.linesBefore())
        : new CsvRows(input, head, text, settings);
  }

  private static void checkNoSheet(Input input, ReadSettings settings) {
    if (settings.sheet != null) {
      throw input.refuse("it is no workbook and has no sheets; drop --sheet");
    }
  }
}
