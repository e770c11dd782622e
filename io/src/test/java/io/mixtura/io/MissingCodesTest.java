package io.mixtura.io;

import static io.mixtura.io.Samples.cells;
import static io.mixtura.io.Samples.column;
import static io.mixtura.io.Samples.table;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Data;
import io.mixtura.core.spi.Support;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The many ways of writing that a cell is missing. */
class MissingCodesTest {
  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);

  @ParameterizedTest
  @ValueSource(strings = {".", ".a", ".Z", "._", "#N/A N/A", "#NA", "-1.#IND", "1.#QNAN"})
  void otherProgramsCodesAreMissingInAnyColumn(String code) throws IOException {
    Data data = Samples.read("a,b\n" + code + ",2.5\n1.5," + code + "\n3.5,4.5\n", options);
    assertThat(cells(data)).isEqualTo(new double[][] {{NaN, 2.5}, {1.5, NaN}, {3.5, 4.5}});
    assertThat(notices).isEmpty();
  }

  @Test
  void aDotIsNoLevel() throws IOException {
    Data data = Samples.read("a b\n1 .\n. x\n2 y\n", options.support(name -> Support.CATEGORY));
    assertThat(cells(data)).isEqualTo(new double[][] {{0, NaN}, {NaN, 0}, {1, 1}});
  }

  @Test
  void theUsersCodesMatchByTextOrByValue() throws IOException {
    String text = "a;b;c\n-999,0;refused;x\n1,5;refused;-999\n2,5;refused;y\n-999;7;x\n";
    Data data = Samples.read(text, options.missing("-999").missing("refused").guessSupport());
    assertThat(cells(data))
        .isEqualTo(new double[][] {{NaN, NaN, 0}, {1.5, NaN, NaN}, {2.5, NaN, 1}, {NaN, 7, 0}});
  }

  @Test
  void aBatchKeepsTheCodeAsItWasWritten() throws IOException {
    try (TableReader reader = Samples.open("a,b\n-999.0,1\n2,3\n", options.missing("-999"))) {
      Batch batch = reader.nextBatch().orElseThrow();
      assertThat(batch.cells(0)).containsExactly("-999.0", "1");
      assertThat(batch.data().row(0)).containsExactly(NaN, 1);
    }
  }

  /** The other values run from {@code low} to {@code high}. */
  @ParameterizedTest
  @CsvSource({
    "-999, 2, 0, 100, true",
    "-999, 2, 0, 200000, true",
    "9999, 2, 10, 5000, true",
    "99, 5, 18, 65, true",
    "9, 5, 1, 5, true",
    "-1, 5, 1, 7, true",
    "-32768, 2, -40, 40, true",
    "-999, 1, 0, 100, false",
    "-999, 2, -900, 900, false",
    "99, 5, 18, 95, false",
    "9, 2, 0, 6, false",
    "-1, 5, 0, 1, false",
    "250, 5, 0, 100, false"
  })
  void aRepeatedFarValueGetsANotice(String code, int times, int low, int high, boolean said)
      throws IOException {
    IntFunction<String> row = i -> i < times ? code : "" + (low + (high - low) * (i % 7) / 6);
    String text = table("v", 50, row);
    assertThat(column(Samples.read(text, options), 0)[0]).isEqualTo(Double.parseDouble(code));
    Samples.read(text, options.support(name -> Support.CATEGORY));
    assertThat(notices)
        .filteredOn(notice -> notice.contains("'v'") && notice.endsWith("--missing " + code))
        .hasSize(said ? 2 : 0);
  }

  @Test
  void severalCodesDoNotHideEachOther() throws IOException {
    Samples.read(table("v", 60, i -> List.of("97", "98", "-9", "1", "2", "3").get(i % 6)), options);
    assertThat(notices)
        .map(notice -> notice.substring(notice.lastIndexOf(' ') + 1))
        .containsExactlyInAnyOrder("-9", "97", "98");
  }

  @ParameterizedTest
  @CsvSource({"4 6 8", "4 5 6 8", "3 6 9", "5 7 9", "-3 -1 1 3"})
  void theEndOfAScaleIsNoCode(String scale) throws IOException {
    List<String> steps = List.of(scale.split(" "));
    Samples.read(table("v", 48, i -> steps.get(i % steps.size())), options);
    assertThat(notices).isEmpty();
  }
}
