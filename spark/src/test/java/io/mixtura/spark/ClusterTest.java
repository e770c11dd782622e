package io.mixtura.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;

/** Two executor JVMs, which get Mixtura as application jars, as they would from spark-submit. */
class ClusterTest {
  @Test
  void separateExecutorsAgreeWithTheFitInMemory() throws IOException {
    double[][] table = Frames.clusters(3000);
    Em<Gaussian> em = Em.of(Gaussians.full()).components(3).tolerance(0).maxIterations(4);
    em = em.start(em.steps(Data.of(table)).start());
    Path home = Path.of(System.getenv("SPARK_HOME"));
    assertThat(home).as("Maven sets SPARK_HOME").endsWithRaw(Path.of("target", "spark-home"));
    SparkSession spark =
        Frames.session("local-cluster[2,1,512]")
            .config("spark.jars", String.join(",", layOut(home)))
            .config("spark.executor.memory", "512m")
            .config(
                "spark.executor.extraJavaOptions",
                "-XX:TieredStopAtLevel=1 '-Djdk.net.hosts.file=" + home.resolve("no-hosts") + "'")
            .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
            .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "120s")
            .config("spark.cores.max", 2)
            .config("spark.locality.wait", 0)
            .getOrCreate();
    Dataset<Row> frame = Frames.of(spark, table, 4);
    try (SparkData rows = SparkData.of(frame, "features")) {
      LongAccumulator retries = spark.sparkContext().longAccumulator();
      Fit<Gaussian> fit = em.fit(new Flaky(rows, retries));
      Frames.assertSame(fit, em.fit(table));
      assertThat(retries.sum()).isPositive();
      assertThat(rows.run(new Processes(), Workers.all()))
          .isNotEmpty()
          .doesNotContain("[" + ProcessHandle.current().pid() + "]");
      assertThat(
              MixtureModel.of(fit.mixture()).transform(frame).collectAsList().stream()
                  .mapToInt(row -> row.<Integer>getAs("prediction"))
                  .toArray())
          .isEqualTo(fit.mixture().predict(table).labels());
    } finally {
      spark.stop();
    }
  }

  /** Makes a Spark installation of the libraries on the class path, and returns Mixtura's jars. */
  private static List<String> layOut(Path home) throws IOException {
    if (Files.exists(home)) {
      MoreFiles.deleteRecursively(home, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    Path libraries = Files.createDirectories(home.resolve("jars"));
    List<String> application = new ArrayList<>();
    int number = 0;
    for (String entry :
        Splitter.on(File.pathSeparator)
            .omitEmptyStrings()
            .split(System.getProperty("java.class.path"))) {
      Path path = Path.of(entry);
      String name = number++ + "-" + path.getFileName();
      if (Files.isDirectory(path)) {
        Path jar = home.resolve(name + ".jar");
        ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
        assertThat(tool.run(System.out, System.err, "cf", jar.toString(), "-C", entry, "."))
            .isZero();
        application.add(jar.toUri().toString());
      } else if (name.contains("mixtura-")) {
        application.add(path.toUri().toString());
      } else if (Files.exists(path)) {
        Files.createSymbolicLink(libraries.resolve(name), path);
      }
    }
    return application;
  }

  private record Processes() implements Pass<String> {
    @Override
    public String over(Iterable<Block> blocks) {
      return "[" + ProcessHandle.current().pid() + "]";
    }

    @Override
    public String merge(String earlier, String later) {
      return earlier + later;
    }
  }
}
