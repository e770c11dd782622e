package io.mixtura.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Streams;
import io.mixtura.core.Covariates;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Pass;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.regression.Regressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkDataTest {
  private static final double[][] ROWS = Frames.clusters(1000);
  private static final Em<Gaussian> SHORT =
      Em.of(Gaussians.full()).components(3).restarts(1).tolerance(0).maxIterations(3);

  private static SparkSession spark;
  private static volatile boolean keepAll = true;

  @BeforeAll
  static void start() {
    spark = Frames.local();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @AfterEach
  void nothingStaysCached() {
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian",
        "student-t",
        "kmeans",
        "bernoulli",
        "poisson",
        "categorical",
        "weibull",
        "negative-binomial",
        "factor-analysis",
        "ppca"
      })
  void everyFamilyAgreesWithTheFitInMemory(String name) {
    Family<?> family = Families.create(name, Map.of());
    double[][] rows =
        Frames.map(
            ROWS,
            x ->
                switch (family.support("x1")) {
                  case BINARY -> x > 1 ? 1 : 0;
                  case COUNT, CATEGORY -> Math.floor(Math.abs(x));
                  default -> name.equals("weibull") ? Math.abs(x) : x;
                });
    for (int i = 0; family.handlesMissing() && i < rows.length; i += 7) {
      rows[i][i % 3] = Double.NaN;
    }
    agree(family, rows, IntStream.range(0, rows.length).mapToDouble(i -> i % 5 / 2.0).toArray());
  }

  @Test
  void regressionsAndCovariatesAgreeWithTheFitInMemory() {
    double[][] rows = Frames.map(ROWS, x -> Math.floor(Math.abs(x)));
    for (int i = 0; i < rows.length; i += 7) {
      rows[i][i % 3] = Double.NaN;
    }
    double[] weights = IntStream.range(0, rows.length).mapToDouble(i -> i % 5 / 2.0).toArray();
    agree(Regressions.linear("x3"), rows, weights);
    agree(Covariates.of(Regressions.poisson("x3"), "x1"), rows, weights);
  }

  private static <C extends Component> void agree(
      Family<C> family, double[][] rows, double[] weights) {
    Data data = Data.of(rows).withWeights(weights);
    Em<C> em = SHORT.family(family).accelerate(false);
    em = em.start(em.steps(data).start());
    try (SparkData source =
        SparkData.of(Frames.of(spark, rows, weights, 3), "features", "weight")) {
      Frames.assertSame(em.fit(source), em.fit(data));
    }
  }

  @Test
  void largeDataIsSearchedOnTheSameSampleAsInMemory() {
    double[][] table = Frames.clusters(40_000);
    Dataset<Row> frame = Frames.of(spark, table, 2);
    Em<Gaussian> em = Em.of(Gaussians.full()).components(3).restarts(2).maxIterations(2);
    Fit<Gaussian> fit;
    try (SparkData rows = SparkData.of(frame, "features")) {
      fit = em.noise(true).fit(rows);
    }
    Frames.assertSame(fit, em.noise(true).fit(table));
  }

  @Test
  void aTaskThatFailsOnceChangesNoBit() {
    LongAccumulator retries = spark.sparkContext().longAccumulator();
    try (SparkData rows = SparkData.of(Frames.of(spark, ROWS, 3), "features")) {
      assertThat(SHORT.fit(new Flaky(rows, retries))).hasToString(SHORT.fit(rows).toString());
      assertThat(retries.sum()).isGreaterThan(3);
    }
  }

  /** Lists the index and first cell of each row, so any other order or numbering shows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Roll(byte[] ballast) implements Pass<String> {
    @Override
    public String over(Iterable<Block> blocks) {
      StringBuilder text = new StringBuilder();
      for (Block block : blocks) {
        for (int i = 0; i < block.rows(); i++) {
          text.append(block.firstRow() + i).append('=').append(block.column(0)[i]).append(' ');
        }
      }
      return text.toString();
    }

    @Override
    public String merge(String earlier, String later) {
      return earlier + later;
    }
  }

  /** With more partitions than the fan-in, some of them empty, and a pass that is broadcast. */
  @ParameterizedTest
  @ValueSource(ints = {2, PassJob.FAN_IN + 6})
  void aPassIsOneJobThatMergesInOrderAndReadsTheInputOnce(int partitions) {
    int n = partitions == 2 ? 1000 : 60;
    LongAccumulator reads = spark.sparkContext().longAccumulator();
    Dataset<Row> frame =
        Frames.of(spark, Frames.clusters(n), partitions)
            .filter(
                (FilterFunction<Row>)
                    row -> {
                      reads.add(1);
                      return true;
                    });
    try (SparkData rows = SparkData.of(frame, "features")) {
      int before = nextJob();
      String roll = rows.run(new Roll(new byte[300_000]), Workers.all());
      assertThat(nextJob() - before).isEqualTo(2);
      assertThat(roll)
          .isEqualTo(
              IntStream.range(0, n)
                  .mapToObj(i -> i + "=" + ROWS[i][0] + " ")
                  .collect(Collectors.joining()));
      assertThat(reads.sum()).isEqualTo(n).isEqualTo(rows.rows());
    }
  }

  /** Lists the first rows of the blocks, and weighs as much as the sums of a large model. */
  private record Bulk() implements Pass<String[]> {
    @Override
    public String[] over(Iterable<Block> blocks) {
      String rows =
          Streams.stream(blocks).map(b -> b.firstRow() + " ").collect(Collectors.joining());
      return new String[] {rows, "x".repeat(Frames.MOST_RESULT_BYTES * 2 / 3)};
    }

    @Override
    public String[] merge(String[] earlier, String[] later) {
      return new String[] {earlier[0] + later[0], later[1]};
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, PassJob.FAN_IN, PassJob.FAN_IN + 1})
  void resultsTooLargeForTheDriverTogetherAreMergedOnTheWay(int partitions) {
    String expected =
        IntStream.range(0, partitions).mapToObj(i -> i + " ").collect(Collectors.joining());
    Dataset<Row> frame = Frames.of(spark, Frames.clusters(partitions), partitions);
    try (SparkData rows = SparkData.of(frame, "features")) {
      assertThat(rows.run(new Bulk(), Workers.all())[0]).isEqualTo(expected);
      int before = nextJob();
      assertThat(rows.run(new Bulk(), Workers.all())[0]).isEqualTo(expected);
      assertThat(nextJob() - before).as("the second pass is one job").isEqualTo(2);
    }
  }

  private static int nextJob() {
    return Frames.of(spark, List.of(), 1).javaRDD().countAsync().jobIds().get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, PassJob.FAN_IN + 6})
  void aFamilysRefusalComesBackUnwrappedWithTheLowestRow(int partitions) {
    double[][] counts = Frames.map(ROWS, x -> 1);
    counts[700][1] = -2;
    counts[999][0] = -3;
    try (SparkData rows = SparkData.of(Frames.of(spark, counts, partitions), "features")) {
      assertThatThrownBy(() -> Em.of(Poissons.independent()).components(1).fit(rows))
          .isInstanceOf(DataException.class)
          .hasMessageStartingWith("row 701: column 'x2' holds -2");
    }
  }

  @Test
  void badRowsAreRefusedByNumber() {
    Map<Row, String> bad =
        Map.of(
            RowFactory.create(null, 1.0), "null",
            RowFactory.create(Vectors.dense(1, 2), null), "weight is null",
            RowFactory.create(Vectors.dense(1, 2), -1.0), "weight is -1",
            RowFactory.create(Vectors.dense(1, 2, 3), 1.0), "3 values",
            RowFactory.create(Vectors.dense(1, Double.POSITIVE_INFINITY), 1.0), "Infinity");
    bad.forEach(
        (row, cause) -> {
          // The first row of the second partition, and one inside its second block.
          for (int at : new int[] {300, 570}) {
            List<Row> rows =
                new ArrayList<>(
                    Collections.nCopies(600, RowFactory.create(Vectors.dense(1, 2), 1.0)));
            rows.set(at, row);
            assertThatThrownBy(() -> SparkData.of(Frames.of(spark, rows, 2), "features", "weight"))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("row " + (at + 1) + ":")
                .hasMessageContaining(cause);
          }
        });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkData.of(Frames.of(spark, List.of(), 2), "features"))
        .withMessageContaining("no rows");
  }

  @Test
  void aLostCacheIsRebuiltUnlessTheRowsChange() {
    try (SparkData rows = SparkData.of(Frames.of(spark, ROWS, 2), "features")) {
      String before = SHORT.fit(rows).toString();
      dropCache();
      assertThat(SHORT.fit(rows)).hasToString(before);
    }
    Dataset<Row> fickle =
        Frames.of(spark, ROWS, 1)
            .filter((FilterFunction<Row>) row -> keepAll || row.hashCode() % 2 == 0);
    try (SparkData rows = SparkData.of(fickle, "features")) {
      keepAll = false;
      dropCache();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SHORT.fit(rows))
          .withMessageContaining("checkpoint");
    }
  }

  @Test
  void blocksSurviveASpillThroughKryo() {
    try (SparkData rows = SparkData.of(Frames.of(spark, ROWS, 2), "features")) {
      String before = SHORT.fit(rows).toString();
      RDD<?> blocks = spark.sparkContext().getPersistentRDDs().head()._2();
      blocks.unpersist(true);
      blocks.persist(StorageLevel.DISK_ONLY());
      assertThat(SHORT.fit(rows)).hasToString(before);
    }
  }

  private static void dropCache() {
    spark.sparkContext().getPersistentRDDs().head()._2().unpersist(true);
  }

  @Test
  void anInterruptCancelsAndAClosedSourceRefuses() {
    SparkData rows = SparkData.of(Frames.of(spark, ROWS, 2), "features");
    assertThatThrownBy(() -> SHORT.listener(p -> Thread.currentThread().interrupt()).fit(rows))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    rows.close();
    assertThatIllegalStateException().isThrownBy(() -> SHORT.fit(rows));
  }
}
