package io.mixtura.benchmarks;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.zip.GZIPInputStream;

/** The rows of a workload and the means that every program starts from. */
final class Inputs {
  /** The typical distance between two centres, in standard deviations, whatever the dimension. */
  private static final double SEPARATION = 5;

  private static final Path FASHION_MNIST =
      Path.of("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz");

  final Data data;
  final double[][] means;

  Inputs(Data data, double[][] means) {
    this.data = data;
    this.means = means;
  }

  /** Draws overlapping Gaussian clusters, each with a covariance of its own; starts at k rows. */
  static Inputs clusters(int n, int d, int k) {
    // Only this class specifies its Gaussian draws, so that every JDK gets the same rows.
    Random random = new Random(1);
    double[][] centres = new double[k][];
    double[][][] shears = new double[k][d][];
    for (int c = 0; c < k; c++) {
      centres[c] = normals(d, SEPARATION / Math.sqrt(2.0 * d), random);
      Arrays.setAll(shears[c], a -> normals(d, 1.0 / (d + 2), random));
    }
    Data.Builder table = Data.builder(Columns.numbered(d));
    double[][] means = new double[k][];
    for (int i = 0; i < n; i++) {
      int c = random.nextInt(k);
      double[] z = normals(d, 1, random);
      double[] row = new double[d];
      for (int a = 0; a < d; a++) {
        row[a] = centres[c][a] + z[a];
        for (int b = 0; b < d; b++) {
          row[a] += shears[c][a][b] * z[b];
        }
      }
      table.add(row);
      means[i % k] = row;
    }
    return new Inputs(table.build(), means);
  }

  /** Reads the training images. */
  static Data fashionMnist() throws IOException {
    try (DataInputStream in =
        new DataInputStream(new GZIPInputStream(Files.newInputStream(FASHION_MNIST)))) {
      in.skipNBytes(Integer.BYTES);
      int images = in.readInt();
      double[] row = new double[in.readInt() * in.readInt()];
      Data.Builder table = Data.builder(Columns.numbered(row.length));
      for (int i = 0; i < images; i++) {
        byte[] pixels = in.readNBytes(row.length);
        Arrays.setAll(row, j -> Byte.toUnsignedInt(pixels[j]));
        table.add(row);
      }
      return table.build();
    }
  }

  /** Sets the pixels that are brighter than half; starts at k softened images. */
  static Inputs binaryFashionMnist(int k) throws IOException {
    Data bits = map(fashionMnist(), pixel -> pixel > 127 ? 1 : 0);
    double[][] means = new double[k][];
    Arrays.setAll(means, c -> Arrays.stream(bits.row(c)).map(bit -> 0.25 + bit / 2).toArray());
    return new Inputs(bits, means);
  }

  /** Blanks a fifth of the cells, at random. */
  static Data withGaps(Data complete) {
    Random random = new Random(2);
    return map(complete, cell -> random.nextInt(5) == 0 ? Double.NaN : cell);
  }

  private static Data map(Data data, DoubleUnaryOperator change) {
    Data.Builder table = Data.builder(data.columns());
    for (int i = 0; i < data.rows(); i++) {
      table.add(Arrays.stream(data.row(i)).map(change).toArray());
    }
    return table.build();
  }

  /** Writes rows.bin and means.bin, raw doubles row after row, for the peers. */
  void write(Path folder) throws IOException {
    write(folder.resolve("rows.bin"), data.rows(), data::row);
    write(folder.resolve("means.bin"), means.length, k -> means[k]);
  }

  private static void write(Path file, int rows, IntFunction<double[]> row) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(row.apply(0).length * Double.BYTES).order(ByteOrder.nativeOrder());
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < rows; i++) {
        bytes.asDoubleBuffer().put(row.apply(i));
        out.write(bytes.array());
      }
    }
  }

  private static double[] normals(int d, double deviation, RandomGenerator random) {
    double[] values = new double[d];
    Arrays.setAll(values, j -> deviation * random.nextGaussian());
    return values;
  }
}
