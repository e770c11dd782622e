package io.mixtura.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.io.LittleEndianDataOutputStream;
import io.mixtura.core.Data;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Writes tables for the command and its peers to read. */
final class TableFiles {
  private static final String NPY_VERSION_1 = "\u0093NUMPY\1\0";

  /** With the ten bytes before it, a multiple of 64, as the format asks. */
  private static final int NPY_HEADER_BYTES = 118;

  private TableFiles() {}

  /** Writes about seven digits of each cell. */
  static void csv(Data table, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(String.join(",", table.columns().names()) + "\n");
      for (int i = 0; i < table.rows(); i++) {
        out.write(
            Arrays.stream(table.row(i))
                .mapToObj(cell -> Float.toString((float) cell))
                .collect(joining(",", "", "\n")));
      }
    }
  }

  static void npy(Data table, boolean asBytes, Path file) throws IOException {
    String header =
        ("{'descr': '" + (asBytes ? "|u1" : "<f8") + "', 'fortran_order': False,")
            + (" 'shape': (" + table.rows() + ", " + table.columns().size() + ")}");
    try (LittleEndianDataOutputStream out =
        new LittleEndianDataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.write(NPY_VERSION_1.getBytes(ISO_8859_1));
      out.writeShort(NPY_HEADER_BYTES);
      out.write((Strings.padEnd(header, NPY_HEADER_BYTES - 1, ' ') + "\n").getBytes(ISO_8859_1));
      for (int i = 0; i < table.rows(); i++) {
        for (double cell : table.row(i)) {
          if (asBytes) {
            out.writeByte((int) cell);
          } else {
            out.writeDouble(cell);
          }
        }
      }
    }
  }
}
