package io.mixtura.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Data;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.TableReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The files that other programs wrote, and ways to look at them. */
final class Fixtures {
  static final Path IRIS = Path.of("../examples/iris.csv");
  static final ReadOptions QUIET = ReadOptions.defaults().notices(notice -> {});

  private static final Path ROOT = Path.of("src/test/resources");

  private Fixtures() {}

  static Path parquet(String name) {
    return ROOT.resolve("parquet/" + name + ".parquet");
  }

  static Path xlsx(String name) {
    return ROOT.resolve("xlsx/" + (name.contains(".") ? name : name + ".xlsx"));
  }

  static List<Path> startingWith(String prefix) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(prefix))
          .sorted()
          .toList();
    }
  }

  static double[][] rows(Data data) {
    return IntStream.range(0, data.rows()).mapToObj(data::row).toArray(double[][]::new);
  }

  static Data read(byte[] bytes, ReadOptions options) throws IOException {
    try (TableReader reader = TableReader.open(new ByteArrayInputStream(bytes), "in", options)) {
      return reader.read();
    }
  }

  /** Returns the header and then each row, as a prediction would copy them. */
  static List<List<String>> cells(Path file, ReadOptions options) throws IOException {
    try (TableReader reader = TableReader.open(file, options)) {
      List<List<String>> cells = new ArrayList<>(List.of(reader.header()));
      for (var batch = reader.nextBatch(); batch.isPresent(); batch = reader.nextBatch()) {
        IntStream.range(0, batch.get().rows()).mapToObj(batch.get()::cells).forEach(cells::add);
      }
      return cells;
    }
  }

  /** Returns one row under the header's names, of a table that has a column x. */
  static Map<String, String> row(Path file, int row) throws IOException {
    List<List<String>> cells = cells(file, QUIET.columns("x"));
    Map<String, String> named = new LinkedHashMap<>();
    for (int j = 0; j < cells.get(0).size(); j++) {
      named.put(cells.get(0).get(j), cells.get(1 + row).get(j));
    }
    return named;
  }

  /** A workbook's parts, to be edited into forms that no writer at hand produces. */
  static final class Parts {
    static final String SHEET = "xl/worksheets/sheet1.xml";

    final Map<String, String> texts = new LinkedHashMap<>();

    Parts(String workbook) throws IOException {
      try (ZipFile zip = new ZipFile(xlsx(workbook).toFile())) {
        for (ZipEntry entry : zip.stream().toList()) {
          texts.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
        }
      }
    }

    Parts replace(String part, String regex, String replacement) {
      String edited = texts.get(part).replaceAll(regex, replacement);
      assertThat(edited).as(regex).isNotEqualTo(texts.put(part, edited));
      return this;
    }

    byte[] zip() throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        for (var part : texts.entrySet()) {
          zip.putNextEntry(new ZipEntry(part.getKey()));
          zip.write(part.getValue().getBytes(UTF_8));
        }
      }
      return bytes.toByteArray();
    }
  }
}
