package io.mixtura.formats.internal.xlsx;

import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.grid.RowSource;
import io.mixtura.io.internal.grid.TableFormat;
import java.io.IOException;

/** Recognises Excel's files. This is asked about every file, so it touches no library. */
public final class XlsxFormat implements TableFormat {
  private static final String ZIP_MAGIC = "PK\u0003\u0004";

  // The container of both .xls and encrypted .xlsx.
  private static final String COMPOUND_FILE_MAGIC = "\u00d0\u00cf\u0011\u00e0";

  @Override
  public boolean reads(String firstBytes) {
    return firstBytes.startsWith(ZIP_MAGIC) || firstBytes.startsWith(COMPOUND_FILE_MAGIC);
  }

  @Override
  public RowSource open(Input input, ReadSettings settings) throws IOException {
    if (input.peek().startsWith(COMPOUND_FILE_MAGIC)) {
      throw input.refuse(
          "this is an old .xls workbook or one with a password, and neither is read; save it as"
              + " .xlsx without a password");
    }
    return SheetRows.open(input, settings);
  }
}
