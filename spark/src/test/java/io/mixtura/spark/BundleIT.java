package io.mixtura.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Families;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs after packaging, with the bundle in place of every other Mixtura jar. */
class BundleIT {
  private static final Pattern FOREIGN_CLASS =
      Pattern.compile("(?<!/)(com/google|com/fasterxml|org/apache/commons|org/ejml)/");

  @Test
  void theBundleNeitherHoldsNorNamesALibraryThatSparkHas() throws IOException, URISyntaxException {
    File file = location(Families.class);
    assertThat(file.getName()).endsWith("-bundle.jar");
    try (JarFile bundle = new JarFile(file)) {
      for (JarEntry entry : Collections.list(bundle.entries())) {
        if (entry.getName().endsWith(".class")) {
          assertThat(entry.getName()).startsWith("io/mixtura/");
          String code = new String(bundle.getInputStream(entry).readAllBytes(), ISO_8859_1);
          assertThat(FOREIGN_CLASS.matcher(code).find()).as(entry.getName()).isFalse();
        }
      }
    }
  }

  /** With --jars, only Spark's own threads know Mixtura through their context class loader. */
  @Test
  void aSubmittedApplicationFitsOnTheCommonPoolAndBroadcasts(@TempDir Path folder)
      throws Exception {
    Path application = folder.resolve("application.jar");
    String classes = location(SubmittedApplication.class).toString();
    ToolProvider jar = ToolProvider.findFirst("jar").orElseThrow();
    assertThat(jar.run(System.out, System.err, "cf", "" + application, "-C", classes, "."))
        .isZero();
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.endsWith(".jar") && !entry.endsWith("-bundle.jar"))
            .collect(Collectors.joining(File.pathSeparator));

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", libraries, "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--class", SubmittedApplication.class.getName()));
    assertThat(submit(command, application, folder))
        .contains("JavaSerializer: 175 175", "KryoSerializer: 175 175");
  }

  /** Runs if {@code -Dmixtura.pyspark} names the spark-submit of an installation with Python. */
  @Test
  @EnabledIfSystemProperty(named = "mixtura.pyspark", matches = ".+")
  void theDocumentedPythonRuns(@TempDir Path folder) throws Exception {
    Matcher sample =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/spark.md")));
    assertThat(sample.find()).isTrue();
    Path script = Files.writeString(folder.resolve("sample.py"), sample.group(1));
    assertThat(submit(List.of(System.getProperty("mixtura.pyspark")), script, folder))
        .contains("-1130.26", "175");
  }

  /** Adds the bundle and a program to a spark-submit command, and returns what it prints. */
  private static String submit(List<String> launcher, Path program, Path folder) throws Exception {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of("--master", "local[2]", "--conf", "spark.ui.enabled=false"));
    command.addAll(List.of("--jars", location(Families.class).toString(), program.toString()));
    Path log = folder.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(new File(".."));
    builder.environment().remove("SPARK_HOME");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("it does not hang").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
      return Files.readString(log);
    } finally {
      process.destroyForcibly();
    }
  }

  private static File location(Class<?> type) throws URISyntaxException {
    return new File(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @Test
  void theBundlesFamiliesFitSaveAndLoad(@TempDir Path folder) throws IOException {
    assertThat(Families.names())
        .contains("gaussian", "student-t", "bernoulli", "kmeans", "poisson", "product");
    SparkSession spark = Frames.local();
    try {
      Dataset<Row> frame = Frames.of(spark, Frames.clusters(300), 2);
      MixtureModel model =
          new MixtureEstimator()
              .setFamily("student-t")
              .setSettings("covariance=VEV")
              .setRestarts(2)
              .fit(frame);
      String path = folder.resolve("model").toString();
      model.save(path);
      assertThat(MixtureModel.load(path).transform(frame).collectAsList())
          .isEqualTo(model.transform(frame).collectAsList());
    } finally {
      spark.stop();
    }
  }
}
