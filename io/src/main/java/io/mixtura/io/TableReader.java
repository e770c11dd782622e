package io.mixtura.io;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.DiskData;
import io.mixtura.core.RowSink;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Reading;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.format.Schema;
import io.mixtura.io.internal.grid.GridRecords;
import io.mixtura.io.internal.table.ColumnRoles;
import io.mixtura.io.internal.table.Formats;
import io.mixtura.io.internal.table.HeapBudget;
import io.mixtura.io.internal.table.LineIndex;
import io.mixtura.io.internal.table.RowConverter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a file of delimited text, ARFF, {@code .npy} or, with mixtura-formats, Excel or
 * Parquet. It may be gzipped; the content tells which. Opening it settles the format and columns.
 * Then use one of {@link #read}, {@link #stream} and {@link #nextBatch}. Not thread-safe;
 * interrupting the thread cancels the reading.
 */
public final class TableReader implements Closeable {
  // A batch is whole blocks, and ends early if its cells, each a String, take too much memory.
  private static final int BATCH_ROWS = 16 * Block.CAPACITY;
  private static final int BATCH_BYTES = 1 << 24;
  private static final int STRING_OVERHEAD = 56;
  // Often enough to notice an interrupt or a full heap in time, and seldom enough to cost nothing.
  private static final int CELLS_BETWEEN_CHECKS = 1 << 14;

  static {
    Reading.grantFacts(reader -> reader.converter.facts());
  }

  private enum State {
    OPEN,
    IN_BATCHES,
    READ,
    SPENT
  }

  private final String name;
  private final Schema schema;
  private final Records records;
  private final ColumnRoles roles;
  private final RowConverter converter;
  private final LineIndex lines;
  private final boolean rescalesWeights;
  private Columns columns;
  private boolean reported;
  private State state = State.OPEN;

  private TableReader(Records records, ReadSettings settings) {
    this.records = records;
    this.schema = records.schema();
    this.name = schema.file();
    this.roles = new ColumnRoles(schema, settings);
    records.prepare(roles.numericPositions(), roles.leftOutPositions());
    this.converter = new RowConverter(records, roles, settings);
    this.lines = new LineIndex(schema);
    this.rescalesWeights = settings.rescaleWeights;
    this.columns = roles.columns;
  }

  /** Opens a file. */
  public static TableReader open(Path file, ReadOptions options) throws IOException {
    return open(Input.of(file), options);
  }

  /**
   * Opens a stream, such as standard input, which is closed with the reader.
   *
   * @param name what messages call it
   */
  public static TableReader open(InputStream in, String name, ReadOptions options)
      throws IOException {
    return open(Input.of(in, name), options);
  }

  private static TableReader open(Input input, ReadOptions options) throws IOException {
    Closeable opened = input;
    try {
      Records records = Formats.open(input, options.settings);
      opened = records;
      return new TableReader(records, options.settings);
    } catch (IOException | RuntimeException failure) {
      opened.close();
      throw failure;
    }
  }

  /** Returns the data's columns. Without a model, reading adds levels and drops empty ones. */
  public Columns columns() {
    return columns;
  }

  /** Returns the names of all the file's columns as written, or x1, x2 and so on. */
  public List<String> header() {
    return schema.header();
  }

  /** Returns whether the file names its columns. */
  public boolean hasHeader() {
    return schema.hasHeader();
  }

  /**
   * Returns where one of the data's columns stands in {@link #header} and {@link Batch#cells}; -1
   * for the response of a model, in a file that has only its predictors.
   */
  public int position(int column) {
    return roles.positions[converter.kept(column)];
  }

  /** Returns how one of the data's columns is read. */
  public Support support(int column) {
    return roles.supports[converter.kept(column)];
  }

  /** Returns the file's way of writing, for output in the same style. */
  public Dialect dialect() {
    return records instanceof GridRecords grid
        ? new Dialect(grid.delimiter(), grid.decimalMark(), grid.lineEnd())
        : Dialect.csv();
  }

  /**
   * Reads the whole table into memory.
   *
   * @throws IllegalArgumentException also if it will not fit in the heap
   */
  public Data read() throws IOException {
    return read(Runtime.getRuntime().maxMemory());
  }

  Data read(long heap) throws IOException {
    HeapBudget budget = new HeapBudget(name, roles, heap);
    try {
      return readWithin(budget);
    } catch (OutOfMemoryError fullOfOtherThings) {
      throw budget.refuse("");
    }
  }

  private Data readWithin(HeapBudget budget) throws IOException {
    Data.Builder builder = Data.builder(roles.columns);
    readInto(builder, budget);
    Data data = builder.build();
    columns = data.columns();
    return data;
  }

  /**
   * Reads the whole table into a temporary file in {@code directory}, for data larger than the
   * heap. The caller closes the result, which outlives this reader.
   */
  public DiskData stream(Path directory) throws IOException {
    try (DiskData.Builder builder = diskBuilder(directory)) {
      readInto(builder, null);
      DiskData data = builder.build();
      columns = data.columns();
      return data;
    } catch (UncheckedIOException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private DiskData.Builder diskBuilder(Path directory) throws IOException {
    try {
      return DiskData.builder(roles.columns, directory);
    } catch (IOException failure) {
      throw new IOException(
          "cannot make a temporary file in " + directory + ": " + Messages.reason(failure),
          failure);
    }
  }

  private void readInto(RowSink sink, @Nullable HeapBudget budget) throws IOException {
    checkState(state == State.OPEN, "%s has been read; open it again", name);
    state = State.SPENT;
    int interval = Math.max(1, CELLS_BETWEEN_CHECKS / header().size());
    int untilCheck = interval;
    while (records.next(false)) {
      converter.addTo(sink);
      lines.add(records.line());
      if (--untilCheck == 0) {
        untilCheck = interval;
        checkInterrupt();
        if (budget != null) {
          budget.check(lines.rows(), records.progress());
        }
      }
    }
    checkAnyRows();
    converter.finishTable(sink);
    converter.report();
    state = State.READ;
  }

  /**
   * Reads the next few thousand rows with their original cells, or nothing at the end. Unlike the
   * other two ways it keeps rows of empty cells that lie between others, so that output stays in
   * step with the file. Give the options a {@linkplain ReadOptions#model model} if levels and
   * classes must have the same numbers in every batch.
   */
  public Optional<Batch> nextBatch() throws IOException {
    checkState(
        state == State.OPEN || state == State.IN_BATCHES, "%s has been read; open it again", name);
    checkArgument(
        !rescalesWeights, "weights cannot be rescaled batch by batch; read the whole table");
    state = State.SPENT;
    checkInterrupt();
    Data.Builder builder = Data.builder(roles.columns);
    List<List<String>> cells = new ArrayList<>();
    LineIndex batchLines = new LineIndex(schema);
    long bytes = 0;
    while (cells.size() < BATCH_ROWS && bytes < BATCH_BYTES && records.next(true)) {
      converter.addTo(builder);
      String[] row = new String[header().size()];
      for (int j = 0; j < row.length; j++) {
        row[j] = records.raw(j);
        bytes += STRING_OVERHEAD + row[j].length();
      }
      cells.add(List.of(row));
      lines.add(records.line());
      batchLines.add(records.line());
    }
    checkAnyRows();
    state = State.IN_BATCHES;
    if (cells.isEmpty()) {
      if (!reported) {
        reported = true;
        converter.report();
      }
      return Optional.empty();
    }
    converter.finish(builder);
    return Optional.of(new Batch(builder.build(), cells, batchLines));
  }

  /**
   * Returns the start that {@link ReadOptions#startLabels} asked for, after {@link #read} or {@link
   * #stream}. Pass it to the fit: without it, start labels would count as known classes.
   */
  public Optional<Start> start() {
    checkState(state == State.READ, "read or stream %s before asking for its start", name);
    return converter.start();
  }

  /**
   * Returns the line, from 1, on which a row that has been read starts; in a {@code .npy} file, the
   * row from 1. It is unknown after the first 100,000 changes in the spacing of rows.
   */
  public OptionalLong line(long row) {
    return lines.line(row);
  }

  /** Returns the refusal of a row of this table with the file and line in place of the row. */
  public IllegalArgumentException explain(DataException refusal) {
    return lines.explain(refusal);
  }

  /** Closes the file. Lines, the start and the columns can still be asked for. */
  @Override
  public void close() throws IOException {
    if (state != State.READ) {
      state = State.SPENT;
    }
    records.close();
  }

  private void checkAnyRows() {
    if (lines.rows() == 0) {
      throw schema.refuse(
          hasHeader()
              ? "it has a header but no rows; add some, or use --no-header if that line is one"
              : "it has no rows; give a table with at least one");
    }
  }

  private void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("reading " + name + " was interrupted");
    }
  }
}
