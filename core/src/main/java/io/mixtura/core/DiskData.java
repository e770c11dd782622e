package io.mixtura.core;

import io.mixtura.core.internal.data.BlockWriter;
import io.mixtura.core.internal.data.Recoding;
import io.mixtura.core.internal.threads.OrderedTasks;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A table in a temporary binary file, for data larger than the heap. A fit on it gives the same
 * bits as on the same rows in memory; k-means agrees to rounding.
 *
 * <p>The file takes 8 bytes a cell and 12 more a row. It is opened to be deleted on close, which on
 * Unix removes its name at once, so nothing is left behind however the process ends. Interrupting a
 * thread that reads the table closes it.
 */
public final class DiskData implements Source, Closeable {
  private final FileChannel file;
  private final Columns columns;
  private final List<String> classes;
  private final long rows;
  private final Recoding recoding;
  private final Queue<ByteBuffer> buffers = new ConcurrentLinkedQueue<>();

  private DiskData(
      FileChannel file, Columns columns, List<String> classes, long rows, Recoding recoding) {
    this.recoding = recoding;
    this.file = file;
    this.columns = columns;
    this.classes = classes;
    this.rows = rows;
  }

  /** Returns a builder whose file lies in {@code directory}. */
  public static Builder builder(Columns columns, Path directory) throws IOException {
    Path path = directory.resolve("mixtura-" + UUID.randomUUID() + ".blocks");
    return new Builder(
        columns,
        FileChannel.open(
            path,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE));
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<String> classes() {
    return classes;
  }

  /** Returns the number of rows, those of weight 0 included. */
  public long rows() {
    return rows;
  }

  @Override
  public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
    int blocks = Math.toIntExact((rows + Block.CAPACITY - 1) / Block.CAPACITY);
    return workers.run(pass, blocks, this::read);
  }

  /** Deletes the file. */
  @Override
  public void close() throws IOException {
    file.close();
  }

  private Block read(int index) {
    long firstRow = (long) index * Block.CAPACITY;
    int size = (int) Math.min(Block.CAPACITY, rows - firstRow);
    int width = recoding.width();
    ByteBuffer buffer = buffers.poll();
    if (buffer == null) {
      buffer = newBuffer(width);
    }
    buffer.clear().limit(size * bytesPerRow(width));
    try {
      while (buffer.hasRemaining()) {
        if (file.read(buffer, firstRow * bytesPerRow(width) + buffer.position()) < 0) {
          throw new EOFException("it is shorter than what was written");
        }
      }
    } catch (IOException failure) {
      OrderedTasks.checkInterrupt();
      throw new UncheckedIOException(
          file.isOpen()
              ? "cannot read the temporary copy of the data"
              : "this table was closed, by close() or by an interrupt of a thread that read it;"
                  + " cancel fits that share a table through their listeners",
          failure);
    }
    DoubleBuffer doubles = buffer.flip().asDoubleBuffer();
    double[][] cells = new double[width][size];
    for (double[] column : cells) {
      doubles.get(column);
    }
    double[] weights = new double[size];
    doubles.get(weights);
    int[] labels = new int[size];
    buffer.position(doubles.position() * Double.BYTES).asIntBuffer().get(labels);
    buffers.add(buffer);
    return recoding.apply(BlockWriter.wrap(firstRow, cells, weights, labels));
  }

  private static int bytesPerRow(int width) {
    return (width + 1) * Double.BYTES + Integer.BYTES;
  }

  private static ByteBuffer newBuffer(int width) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(Block.CAPACITY, bytesPerRow(width)))
        .order(ByteOrder.nativeOrder());
  }

  /** Writes rows to the file. Closing it deletes the file, unless the table was built. */
  public static final class Builder extends RowSink implements Closeable {
    private final FileChannel file;
    private final ByteBuffer buffer;
    private long rows;
    private boolean built;

    private Builder(Columns columns, FileChannel file) {
      super(columns);
      this.file = file;
      this.buffer = newBuffer(columns.size());
    }

    @Override
    void accept(Block block) {
      DoubleBuffer doubles = buffer.clear().asDoubleBuffer();
      for (double[] column : block.columns()) {
        doubles.put(column, 0, block.rows());
      }
      doubles.put(block.weights(), 0, block.rows());
      buffer.position(doubles.position() * Double.BYTES);
      for (int i = 0; i < block.rows(); i++) {
        buffer.putInt(block.label(i));
      }
      buffer.flip();
      try {
        while (buffer.hasRemaining()) {
          file.write(buffer);
        }
      } catch (IOException failure) {
        OrderedTasks.checkInterrupt();
        throw new UncheckedIOException(
            ("cannot write the temporary copy of the data (" + failure.getMessage())
                + "); free some space or choose another directory",
            failure);
      }
      rows += block.rows();
    }

    /** Returns the table, which must have a row and now owns the file. */
    public DiskData build() {
      Recoding recoding = finish();
      built = true;
      return new DiskData(file, columns(), classes(), rows, recoding);
    }

    @Override
    public void close() throws IOException {
      if (!built) {
        file.close();
      }
    }
  }
}
