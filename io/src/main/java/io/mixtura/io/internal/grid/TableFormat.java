package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.ReadSettings;
import java.io.IOException;

/** A file format that another module supplies as a service. */
public interface TableFormat {
  /** Returns whether a file that starts with these bytes, one character each, is of this format. */
  boolean reads(String firstBytes);

  /** Opens the file's rows. The caller closes both them and the input. */
  RowSource open(Input input, ReadSettings settings) throws IOException;
}
