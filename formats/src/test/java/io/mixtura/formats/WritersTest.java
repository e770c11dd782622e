package io.mixtura.formats;

import static io.mixtura.formats.Fixtures.QUIET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Data;
import io.mixtura.io.Tables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A table reads the same whichever program saved it. */
class WritersTest {
  static List<Path> irises() throws IOException {
    return Fixtures.startingWith("iris-");
  }

  @ParameterizedTest
  @MethodSource("irises")
  void irisReadsAsItsCsvDoes(Path file) throws IOException {
    assertIsIris(Tables.read(file, QUIET.labels("Species")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"iris-polars", "iris-libreoffice"})
  void aGzippedStreamIsReadToo(String name) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      Files.copy(Fixtures.startingWith(name + ".").get(0), gzip);
    }
    assertIsIris(Fixtures.read(packed.toByteArray(), QUIET.labels("Species")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PAR1", "PARENT", "PK"})
  void aCsvThatStartsLikeAnotherFormatIsStillACsv(String name) throws IOException {
    Data data = Fixtures.read((name + "\tb\r\n1\t2\r\n3\t4\r\n").getBytes(UTF_8), QUIET);
    assertThat(data.columns().names()).containsExactly(name, "b");
  }

  private static void assertIsIris(Data data) throws IOException {
    Data iris = Tables.read(Fixtures.IRIS, QUIET.labels("Species"));
    assertThat(data.columns().names()).isEqualTo(iris.columns().names());
    assertThat(Fixtures.rows(data)).isEqualTo(Fixtures.rows(iris));
    assertThat(species(data)).isEqualTo(species(iris));
  }

  private static List<String> species(Data data) {
    return IntStream.range(0, data.rows())
        .mapToObj(i -> data.classes().get(data.label(i)))
        .toList();
  }
}
