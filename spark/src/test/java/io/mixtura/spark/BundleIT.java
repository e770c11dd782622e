package io.mixtura.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Families;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs after packaging, with the bundle in place of every other Mixtura jar. */
class BundleIT {
  private static final Pattern FOREIGN_CLASS =
      Pattern.compile("(?<!/)(com/google|com/fasterxml|org/apache/commons|org/ejml)/");

  @Test
  void theBundleNeitherHoldsNorNamesALibraryThatSparkHas() throws IOException, URISyntaxException {
    File file =
        new File(Families.class.getProtectionDomain().getCodeSource().getLocation().toURI());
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
