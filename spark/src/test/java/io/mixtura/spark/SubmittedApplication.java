package io.mixtura.spark;

import io.mixtura.core.Mixture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BroadcastBlockId;

/** A user's program for spark-submit. */
public final class SubmittedApplication {
  private SubmittedApplication() {}

  public static void main(String[] arguments) throws ExecutionException, InterruptedException {
    run(JavaSerializer.class);
    run(KryoSerializer.class);
  }

  /** Prints how many rows a broadcast model and a broadcast mixture put in the larger class. */
  private static void run(Class<?> serializer) throws ExecutionException, InterruptedException {
    SparkSession spark =
        SparkSession.builder().config("spark.serializer", serializer.getName()).getOrCreate();
    try (JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext())) {
      Dataset<Row> frame =
          spark
              .read()
              .schema("eruptions DOUBLE, waiting DOUBLE")
              .option("header", true)
              .csv("examples/faithful.csv")
              .selectExpr("array(eruptions, waiting) AS features");
      FutureTask<MixtureModel> fit = new FutureTask<>(() -> new MixtureEstimator().fit(frame));
      ForkJoinPool.commonPool().execute(fit);

      Broadcast<MixtureModel> model = broadcast(context, fit.get());
      Broadcast<Mixture<?>> mixture = broadcast(context, fit.get().mixture());
      JavaRDD<double[]> rows = frame.javaRDD().map(row -> Features.cells(row.get(0)));
      System.out.printf(
          "%s: %s %s%n",
          context.env().serializer().getClass().getSimpleName(),
          rows.filter(row -> model.value().mixture().predict(row) == 0).count(),
          rows.filter(row -> mixture.value().predict(row) == 0).count());
    }
  }

  /** Drops the driver's own object, so that local tasks read the bytes as an executor would. */
  private static <T> Broadcast<T> broadcast(JavaSparkContext context, T value) {
    Broadcast<T> sent = context.broadcast(value);
    context.env().blockManager().removeBlock(new BroadcastBlockId(sent.id(), ""), false);
    return sent;
  }
}
