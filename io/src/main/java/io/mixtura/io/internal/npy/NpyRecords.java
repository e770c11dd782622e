package io.mixtura.io.internal.npy;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.mixtura.core.Columns;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.MissingCodes;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.format.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A NumPy array, read a few megabytes of rows at a time. */
public final class NpyRecords implements Records {
  private static final int CHUNK_BYTES = 1 << 22; // Keeps seeks rare in Fortran order.

  private final Input input;
  private final MissingCodes missing;
  private final NpyHeader array;
  private final Schema schema;
  private final ByteBuffer chunk;
  private final int chunkRows;
  private final int rowStep;
  private final int columnStep;
  private @Nullable FileChannel columnFile;
  private long columnOffset;
  private long row = -1;
  private int rowStart;

  public NpyRecords(Input input, MissingCodes missing) throws IOException {
    this.missing = missing;
    this.input = input;
    this.array = NpyHeader.read(input);
    Path file = input.plainFile();
    if (file != null) {
      checkLength(Files.size(file) - array.offset());
    }
    List<String> names = Columns.numbered(array.columns()).names();
    List<Schema.Content> contents = Collections.nCopies(names.size(), Schema.Content.NUMBERS);
    this.schema = new Schema(input.name, "row", names, false, contents);
    int rowBytes = array.columns() * array.bytes();
    this.chunkRows = (int) Math.max(1, Math.min(array.rows(), CHUNK_BYTES / rowBytes));
    this.chunk = ByteBuffer.allocate(chunkRows * rowBytes).order(array.order());
    this.rowStep = array.byColumn() ? array.bytes() : rowBytes;
    this.columnStep = array.byColumn() ? chunkRows * array.bytes() : array.bytes();
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean next(boolean keepEmpty) throws IOException {
    if (row + 1 == array.rows()) {
      // Reading on also makes gzip verify its checksum.
      if (!array.byColumn() && input.read() >= 0) {
        checkLength(array.length() + 1);
      }
      return false;
    }
    int inChunk = (int) (++row % chunkRows);
    if (inChunk == 0) {
      int rows = (int) Math.min(chunkRows, array.rows() - row);
      if (array.byColumn()) {
        readColumns(rows);
      } else if (input.readNBytes(chunk.array(), 0, rows * rowStep) < rows * rowStep) {
        throw cutShort();
      }
    }
    rowStart = inChunk * rowStep;
    return true;
  }

  private void readColumns(int rows) throws IOException {
    FileChannel file = columnFile == null ? openColumns() : columnFile;
    for (int j = 0; j < array.columns(); j++) {
      ByteBuffer part = chunk.slice(j * columnStep, rows * array.bytes());
      long from = columnOffset + (j * array.rows() + row) * array.bytes();
      while (part.hasRemaining()) {
        if (file.read(part, from + part.position()) < 0) {
          throw cutShort();
        }
      }
    }
  }

  /** Reading rows in Fortran order needs seeking, so a stream is first copied to a file. */
  private FileChannel openColumns() throws IOException {
    Path plain = input.plainFile();
    if (plain != null) {
      columnOffset = array.offset();
      columnFile = FileChannel.open(plain, READ);
      return columnFile;
    }
    Path copy = Files.createTempFile("mixtura-", ".npy");
    FileChannel file = FileChannel.open(copy, READ, WRITE, DELETE_ON_CLOSE);
    columnFile = file;
    checkLength(file.transferFrom(Channels.newChannel(input), 0, array.length() + 1));
    return file;
  }

  private void checkLength(long length) {
    if (length < array.length()) {
      throw cutShort();
    }
    if (length > array.length()) {
      throw input.refuse("more bytes follow the array; save exactly one array in the file");
    }
  }

  private IllegalArgumentException cutShort() {
    return input.refuse(
        ("it is cut short of the " + array.rows() + " x " + array.columns())
            + " cells that its header announces; copy or save it again");
  }

  @Override
  public long line() {
    return row + 1;
  }

  @Override
  public String raw(int column) {
    return array.text(chunk, rowStart + column * columnStep);
  }

  @Override
  public String level(int column) {
    return missing.contains(cell(column)) ? "" : raw(column);
  }

  private double cell(int column) {
    return array.cell(chunk, rowStart + column * columnStep);
  }

  @Override
  public double number(int column) {
    double value = cell(column);
    if (Double.isInfinite(value)) {
      throw schema.refuse(
          line(), "column '" + schema.name(column) + "' holds " + value + Messages.INFINITE);
    }
    return missing.contains(value) ? Double.NaN : value;
  }

  @Override
  public boolean isWord(int column) {
    return false;
  }

  @Override
  public boolean isBoolean(int column) {
    return array.kind() == 'b';
  }

  @Override
  public double progress() {
    return (double) line() / (double) array.rows();
  }

  @Override
  public void close() throws IOException {
    try (input) {
      if (columnFile != null) {
        columnFile.close();
      }
    }
  }
}
