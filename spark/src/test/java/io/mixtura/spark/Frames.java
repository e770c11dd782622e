package io.mixtura.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Fit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The sessions and tables of the tests. */
final class Frames {
  static final StructType SCHEMA =
      new StructType()
          .add("features", SQLDataTypes.VectorType())
          .add("weight", DataTypes.DoubleType);

  static final int MOST_RESULT_BYTES = 3 << 20;

  private Frames() {}

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 2);
  }

  /**
   * Returns a session of two threads that allows a task to fail twice, uses Kryo, and takes only
   * small results.
   */
  static SparkSession local() {
    return session("local[2,3]")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.driver.maxResultSize", MOST_RESULT_BYTES)
        .getOrCreate();
  }

  static Dataset<Row> of(SparkSession spark, List<Row> rows, int partitions) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    return spark.createDataFrame(context.parallelize(rows, partitions), SCHEMA);
  }

  /** Every other row is a sparse vector. */
  static Dataset<Row> of(SparkSession spark, double[][] rows, double[] weights, int partitions) {
    return of(
        spark,
        IntStream.range(0, rows.length)
            .mapToObj(
                i ->
                    RowFactory.create(
                        i % 2 == 0 ? Vectors.dense(rows[i]) : Vectors.dense(rows[i]).toSparse(),
                        weights[i]))
            .toList(),
        partitions);
  }

  static Dataset<Row> of(SparkSession spark, double[][] rows, int partitions) {
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    return of(spark, rows, ones, partitions);
  }

  /** Returns three overlapping clusters in three columns. */
  static double[][] clusters(int n) {
    Random random = new Random(1);
    double[][] rows = new double[n][3];
    for (int i = 0; i < n; i++) {
      int cluster = random.nextInt(3);
      Arrays.setAll(rows[i], j -> (j == cluster ? 3 : 0) + random.nextGaussian());
    }
    return rows;
  }

  static double[][] map(double[][] rows, DoubleUnaryOperator cell) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(cell).toArray())
        .toArray(double[][]::new);
  }

  /** Asserts agreement to 1e-9, relative to each parameter's largest entry. */
  static void assertSame(Fit<?> actual, Fit<?> expected) {
    assertClose(actual.trace(), expected.trace());
    assertClose(actual.mixture().weights(), expected.mixture().weights());
    for (int k = 0; k < expected.mixture().size(); k++) {
      var parameters = expected.mixture().component(k).parameters();
      for (String name : parameters.names()) {
        assertClose(
            actual.mixture().component(k).parameters().values(name), parameters.values(name));
      }
    }
  }

  private static void assertClose(double[] actual, double[] expected) {
    double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(actual).containsExactly(expected, within(1e-9 * scale));
  }
}
