package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.clustering.GaussianMixture;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/**
 * Times one plain EM iteration of Mixtura and of MLlib's GaussianMixture, in one local session on
 * the same cached DataFrame. The arguments are n, d and K.
 *
 * <p>An iteration's time is the difference between a long and a short fit, so reading the data and
 * drawing the start drop out. Each fit counts with its best time after a warm-up.
 */
public final class MllibComparison {
  private static final int FEW = 5;
  private static final int MANY = 35;
  private static final int REPEATS = 3;

  private MllibComparison() {}

  public static void main(String[] args) {
    checkArgument(args.length == 3, "give n, d and K");
    int n = Integer.parseInt(args[0]);
    int d = Integer.parseInt(args[1]);
    int k = Integer.parseInt(args[2]);
    int cores = Runtime.getRuntime().availableProcessors();
    SparkSession spark = Frames.session("local[" + cores + "]").getOrCreate();
    try {
      Dataset<Row> frame = overlappingClusters(spark, n, d, k, cores).cache();
      System.out.printf(
          Locale.ROOT,
          "n=%d d=%d K=%d, Spark %s, %d cores, JDK %s%n",
          frame.count(),
          d,
          k,
          spark.version(),
          cores,
          Runtime.version().feature());
      MixtureEstimator ours =
          new MixtureEstimator().setK(k).setRestarts(1).setAccelerate(false).setTol(0);
      double mixtura =
          millisPerIteration(
              "Mixtura",
              count -> ours.setMaxIter(count).fit(frame).summary().orElseThrow().iterations());
      GaussianMixture theirs = new GaussianMixture().setK(k).setSeed(1).setTol(0);
      double mllib =
          millisPerIteration(
              "MLlib", count -> theirs.setMaxIter(count).fit(frame).summary().numIter());
      System.out.printf(Locale.ROOT, "ratio    %8.1f%n", mllib / mixtura);
    } finally {
      spark.stop();
    }
  }

  /** Unit-variance clusters whose centres are about four standard deviations apart. */
  private static Dataset<Row> overlappingClusters(
      SparkSession spark, int n, int d, int k, int partitions) {
    SplittableRandom layout = new SplittableRandom(-1);
    double[][] centres = new double[k][d];
    for (double[] centre : centres) {
      Arrays.setAll(centre, j -> layout.nextGaussian() * 4 / Math.sqrt(2 * d));
    }
    JavaRDD<Row> rows =
        spark
            .range(0, n, 1, partitions)
            .javaRDD()
            .map(
                i -> {
                  SplittableRandom random = new SplittableRandom(i);
                  double[] centre = centres[random.nextInt(k)];
                  double[] row =
                      Arrays.stream(centre).map(c -> c + random.nextGaussian()).toArray();
                  return RowFactory.create(Vectors.dense(row), 1.0);
                });
    return spark.createDataFrame(rows, Frames.SCHEMA);
  }

  /** The fit takes a number of iterations and returns how many it made. */
  private static double millisPerIteration(String name, IntUnaryOperator fit) {
    millis(fit, MANY);
    double few = Double.POSITIVE_INFINITY;
    double many = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      few = Math.min(few, millis(fit, FEW));
      many = Math.min(many, millis(fit, MANY));
    }
    double each = (many - few) / (MANY - FEW);
    System.out.printf(
        Locale.ROOT,
        "%-8s %8.1f ms an iteration (%d take %.0f ms, %d take %.0f ms)%n",
        name,
        each,
        FEW,
        few,
        MANY,
        many);
    return each;
  }

  private static double millis(IntUnaryOperator fit, int iterations) {
    long start = System.nanoTime();
    int made = fit.applyAsInt(iterations);
    checkState(made == iterations, "the fit ended after %s of %s iterations", made, iterations);
    return (System.nanoTime() - start) / 1e6;
  }
}
