package io.mixtura.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.mixtura.core.Data;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Small files in memory. */
final class Samples {
  static final ReadOptions QUIET = ReadOptions.defaults().notices(notice -> {});

  private Samples() {}

  static TableReader open(String text, ReadOptions options) throws IOException {
    return open(text.getBytes(UTF_8), options);
  }

  static TableReader open(byte[] bytes, ReadOptions options) throws IOException {
    return TableReader.open(new ByteArrayInputStream(bytes), "t.csv", options);
  }

  static Data read(String text) throws IOException {
    return read(text, QUIET);
  }

  static Data read(String text, ReadOptions options) throws IOException {
    return read(text.getBytes(UTF_8), options);
  }

  static Data read(byte[] bytes, ReadOptions options) throws IOException {
    try (TableReader reader = open(bytes, options)) {
      return reader.read();
    }
  }

  static double[][] cells(Data data) {
    return IntStream.range(0, data.rows()).mapToObj(data::row).toArray(double[][]::new);
  }

  static double[] column(Data data, int column) {
    return IntStream.range(0, data.rows()).mapToDouble(i -> data.get(i, column)).toArray();
  }

  /** Returns a header and this many rows, which are numbered from 0. */
  static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows).mapToObj(row).collect(joining("\n", header + "\n", "\n"));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** A stream that never ends, made of the pieces numbered from 0. */
  static InputStream endless(LongFunction<String> pieces) {
    return new InputStream() {
      private String piece = "";
      private long next;
      private int at;

      @Override
      public int read() {
        if (at == piece.length()) {
          piece = pieces.apply(next++);
          at = 0;
        }
        return piece.charAt(at++);
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        for (int i = 0; i < length; i++) {
          into[offset + i] = (byte) read();
        }
        return length;
      }
    };
  }

  /** A stream that gives one byte at a time, like a slow pipe. */
  static InputStream trickle(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 1));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }
}
