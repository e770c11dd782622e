package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.cells;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mixtura.core.Data;
import io.mixtura.io.internal.format.Reading;
import io.mixtura.io.internal.format.RowCounts;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArffTest {
  private static final String HEADER =
      """
      % A "quote that is never closed
      @RELATION 'two words'

      @attribute 'sepal length' REAL % in cm
      @Attribute count\tinteger
      @attribute grade {3, 2,1}
      @attribute "home" {'New York','O\\'Hare'}
      @data
      """;

  private static final ReadOptions ALL = QUIET.guessSupport();

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void denseRows(String lineEnd) throws IOException {
    String rows = "5.1, 3,1,'New York'\n% left out\n?\t4 2 \"O'Hare\" % why\n\n1e1,5,?,'O\\'Hare'";
    try (TableReader reader = Samples.open((HEADER + rows).replace("\n", lineEnd), ALL)) {
      Data data = reader.read();
      assertThat(data.columns().names()).containsExactly("sepal length", "count", "grade", "home");
      assertThat(data.columns().levels(3)).containsExactly("New York", "O'Hare");
      assertThat(cells(data))
          .isEqualTo(new double[][] {{5.1, 3, 0, 0}, {NaN, 4, 1, 1}, {10, 5, NaN, 1}});
      assertThat(reader.line(2)).hasValue(13);
      assertThat(Reading.facts(reader).counts()).isEqualTo(new RowCounts(2, 0, 2));
    }
  }

  @Test
  void aSparseRowLeavesOutZerosAndFirstLevels() throws IOException {
    Data data = Samples.read(HEADER + "{1 7, 2 1}\n{}\n{0 ?,3 'O\\'Hare'}\n", ALL);
    assertThat(data.columns().levels(2)).containsExactly("1", "3");
    assertThat(cells(data)).isEqualTo(new double[][] {{0, 7, 0, 0}, {0, 0, 1, 0}, {NaN, 0, 1, 1}});
  }

  @Test
  void nominalDigitsAreNoMeasurement() throws IOException {
    Data data = Samples.read(HEADER + "1,2,3,'New York'\n4,5,1,'New York'\n");
    assertThat(data.columns().names()).containsExactly("sepal length", "count");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,2,3 | 3 fields",
        "1,2,3,New York | 5 fields",
        "1,2,3,'New York | never closed",
        "1,2,3,'New York', {5} | --weights",
        "{2 1, 1 7} | rising order",
        "{1 7 | brace",
        "{4 1} | 0 to 3"
      })
  void aBadRowIsNamed(String row, String said) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.read(HEADER + row + "\n"))
        .withMessageContainingAll("line 9", said);
  }

  @Test
  void aBadHeaderIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.read("@relation r\n@attribute bag relational\n"))
        .withMessageContainingAll("line 2", "'bag'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.read("@relation r\n@attribute a real\n"))
        .withMessageContaining("@data");
  }
}
