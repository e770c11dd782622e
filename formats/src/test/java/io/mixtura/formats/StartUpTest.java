package io.mixtura.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.io.ReadOptions;
import io.mixtura.io.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Those who read a CSV do not pay for the other formats. */
class StartUpTest {
  static final class Read {
    private Read() {}

    public static void main(String[] arguments) throws IOException {
      Tables.read(Path.of(arguments[0]), ReadOptions.defaults().notices(notice -> {}));
    }
  }

  @Test
  void aCsvLoadsTheTwoProvidersAndNoLibrary() throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xlog:class+load::none",
                "-cp",
                System.getProperty("java.class.path"),
                Read.class.getName(),
                Fixtures.IRIS.toString())
            .redirectErrorStream(true)
            .start();
    List<String> loaded =
        new String(java.getInputStream().readAllBytes(), UTF_8)
            .lines()
            .map(line -> line.replaceFirst(" .*", ""))
            .toList();
    assertThat(java.waitFor()).isZero();
    assertThat(loaded)
        .noneMatch(name -> name.matches(".*\\.(apache\\.parquet|dhatim|aalto|airlift|slf4j)\\..*"))
        .filteredOn(name -> name.startsWith("io.mixtura.formats.internal."))
        .containsExactlyInAnyOrder(
            "io.mixtura.formats.internal.parquet.ParquetFormat",
            "io.mixtura.formats.internal.xlsx.XlsxFormat");
  }
}
