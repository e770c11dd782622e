package io.mixtura.formats;

import static io.mixtura.formats.Fixtures.QUIET;
import static io.mixtura.formats.Fixtures.parquet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.io.TableReader;
import io.mixtura.io.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those in write_parquet.py. */
class ParquetTest {
  static List<Path> series() throws IOException {
    return Fixtures.startingWith("series-");
  }

  @ParameterizedTest
  @MethodSource("series")
  void valuesAndNullsKeepTheirRowsAcrossEncodingsPagesAndGroups(Path file) throws IOException {
    double[][] numbers = Fixtures.rows(Tables.read(file, QUIET));
    List<List<String>> cells = Fixtures.cells(file, QUIET);
    assertThat(cells).hasSize(601);
    int filled = 0;
    for (int i = 0; i < 600; i++) {
      List<String> row = cells.get(1 + i);
      if (i % 7 == 3) {
        assertThat(row).containsOnly("");
      } else {
        assertThat(numbers[filled++]).containsExactly(3 * i, -i * i, i / 4.0, i / 8.0);
        assertThat(row.subList(4, 7))
            .containsExactly("" + (i % 2 == 0), "level " + i % 5, "x".repeat(1 + i % 3));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "int8, -128",
    "uint8, 255",
    "uint32, 4294967295",
    "int64, 9007199254740993",
    "uint64, 18446744073709551615",
    "half, -0.375",
    "decimal9, -12.34",
    "decimal18, 1234567.891",
    "decimal38, -0.0625",
    "point.at.y, 2.5"
  })
  void everyKindOfNumberIsFitted(String column, double value) throws IOException {
    Data data = Tables.read(parquet("types"), QUIET.columns("x", column));
    assertThat(Fixtures.rows(data)).isEqualTo(new double[][] {{1.5, value}, {2.5, Double.NaN}});
  }

  @Test
  void otherTypesAreText() throws IOException {
    assertThat(Fixtures.row(parquet("types"), 0))
        .contains(
            entry("int64", "9007199254740993"),
            entry("date", "1969-07-20"),
            entry("time_ms", "20:17:40.5"),
            entry("time_ns", "20:17:40.5"),
            entry("local_ms", "1969-07-20T20:17:40.5"),
            entry("local_ns", "1969-07-20T20:17:40.5"),
            entry("utc_us", "1969-07-20T20:17:40.5Z"),
            entry("text", "Z\u00fcrich"),
            entry("bare_text", "Bern"),
            entry("bytes", "[binary]"),
            entry("uuid", "00112233-4455-6677-8899-aabbccddeeff"),
            entry("nothing", ""),
            entry("list", "[list]"),
            entry("map", "[map]"),
            entry("point.tags", "[list]"));
  }

  @Test
  void decimalsAsIntegersAndInt96TimestampsAreRead() throws IOException {
    assertThat(Fixtures.row(parquet("types-legacy"), 0).values())
        .containsExactly("1.5", "-12.34", "1234567.891", "1969-07-20T20:17:40.5");
  }

  @Test
  void whatIsNoNumberIsLeftOutWithANotice() throws IOException {
    List<String> notices = new ArrayList<>();
    Tables.read(
        parquet("types"), QUIET.exclude("time_ms", "time_ns", "text").notices(notices::add));
    assertThat(String.join("\n", notices))
        .contains("'date'", "'utc_us'", "'bytes'", "'list'", "'map'", "left out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"index-pyarrow", "index-fastparquet", "index-two-levels"})
  void theRowIndexOfPandasIsNotFitted(String name) throws IOException {
    assertThat(Fixtures.rows(Tables.read(parquet(name), QUIET)))
        .isEqualTo(new double[][] {{5.0, 3.4}, {4.6, 3.1}, {6.9, 3.2}});
    assertThat(Fixtures.cells(parquet(name), QUIET).get(3)).startsWith("120");
  }

  @Test
  void aRowGroupLargerThanTheHeapIsStreamed(@TempDir Path scratch) throws IOException {
    long rows = 20_000_000;
    assertThat(Runtime.getRuntime().maxMemory()).isLessThan(rows * Long.BYTES);
    try (TableReader reader = TableReader.open(parquet("one-large-group"), QUIET);
        DiskData disk = reader.stream(scratch)) {
      assertThat(disk.rows()).isEqualTo(rows);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.read(parquet("one-large-group"), QUIET))
        .withMessageContaining("will not fit in the heap");
  }

  @ParameterizedTest
  @CsvSource({
    "no-rows, no rows",
    "encrypted, is encrypted",
    "encrypted-columns, is encrypted",
    "long-field, 'row 2: a field is longer than the limit of 1000000'"
  })
  void aFileThatCannotBeFittedSaysWhy(String name, String why) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.read(parquet(name), QUIET))
        .withMessageStartingWith(parquet(name).toString())
        .withMessageContaining(why);
  }

  @Test
  void aSheetIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.read(parquet("iris-pandas"), QUIET.sheet("1")))
        .withMessageContaining("drop --sheet");
  }

  @Test
  void rowsOfNullsAtTheEndKeepTheirPlaceInBatches() throws IOException {
    List<String> notices = new ArrayList<>();
    assertThat(Fixtures.cells(parquet("ends-in-nulls"), QUIET.notices(notices::add)))
        .map(row -> row.get(0))
        .containsExactly("x", "", "1.5", "", "2.5", "", "");
    assertThat(notices).isEmpty();
  }
}
