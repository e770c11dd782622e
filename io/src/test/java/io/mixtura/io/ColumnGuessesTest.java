package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.column;
import static io.mixtura.io.Samples.table;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.internal.format.Reading;
import io.mixtura.io.internal.format.RowCounts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns that are not what a first look takes them for. */
class ColumnGuessesTest {
  private static final ReadOptions BINARY = QUIET.support(name -> Support.BINARY);
  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);

  @ParameterizedTest
  @CsvSource({
    "CustomerID, 1, 1",
    "rownames, 0, 1",
    "patient_id, 90210, 37",
    "Id, 500, -3",
    "userid, 7, 11",
    "index, 0, 1",
    "Sample No., 101, 2",
    "X, 1, 1"
  })
  void anIdentifierByNameAndValuesIsLeftOut(String name, int first, int step) throws IOException {
    String text = table(name + ",a", 40, i -> (first + step * i) + "," + i % 7 + ".5");
    assertThat(Samples.read(text, options).columns().names()).containsExactly("a");
    assertThat(notices).singleElement().asString().contains("'" + name + "'", "--columns");
    assertThat(Samples.read(text, QUIET.support(any -> Support.CATEGORY)).columns().names())
        .containsExactly("a");
    assertThat(Samples.read(text, QUIET.columns(name, "a")).columns().size()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"year, 1980, 1, 40", "bin, 0, 5, 40", "group_id, 1, 1, 4"})
  void aColumnThatIsOnlyHalfLikeOneIsFittedWithANotice(String name, int first, int step, int period)
      throws IOException {
    String text = table(name + ",a", 40, i -> (first + step * (i % period)) + "," + i % 7 + ".5");
    assertThat(Samples.read(text, options).columns().names()).containsExactly(name, "a");
    assertThat(notices).singleElement().asString().contains("'" + name + "'", "is fitted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"price index", "lipid", "cell_number", "width"})
  void aMeasurementWithDistinctValuesIsJustRead(String name) throws IOException {
    String text = table(name, 40, i -> "" + (i * i * 37 + 11) % 1009);
    assertThat(Samples.read(text, options.delimiter(',')).rows()).isEqualTo(40);
    assertThat(notices).isEmpty();
  }

  @Test
  void aModelKeepsItsIdentifier() throws IOException {
    String text = table("id,a", 40, i -> i + "," + i % 7);
    Mixture<?> model =
        Em.of(Gaussians.full())
            .components(1)
            .fit(Samples.read(text, QUIET.columns("id", "a")))
            .mixture();
    assertThat(Samples.read(text, options.model(model)).row(9)).containsExactly(9, 2);
    assertThat(notices).isEmpty();
  }

  @Test
  void onlyAWhollyEmptyColumnIsLeftOut(@TempDir Path directory) throws IOException {
    String text =
        table(
            "a,note,late",
            3000,
            i -> i % 7 + (i % 2 == 0 ? ",," : ",NA,") + (i < 2900 ? "" : i % 3));
    try (TableReader reader = Samples.open(text, options)) {
      Data data = reader.read();
      assertThat(data.columns().names()).containsExactly("a", "late");
      assertThat(data.row(2999)).containsExactly(3, 2);
      assertThat(reader.position(1)).isEqualTo(2);
      assertThat(Reading.facts(reader).counts()).isEqualTo(new RowCounts(2900, 0, 0));
    }
    assertThat(notices).singleElement().asString().contains("'note' is empty");
    try (TableReader reader = Samples.open(text, QUIET);
        DiskData disk = reader.stream(directory)) {
      Fit<?> fit = Em.of(Gaussians.diagonal()).components(1).fit(disk);
      assertThat(fit.mixture().mean())
          .containsExactly(new double[] {8994 / 3000.0, 101 / 100.0}, within(1e-6));
    }
    assertThat(Samples.read(text, QUIET.columns("a", "note")).columns().size()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1, 2",
    "1, -1, -1, 1",
    "0, 2, 0, 2",
    "10.0, 9, 9, 10",
    "M, F, F, M",
    "right, left, left, right"
  })
  void anyTwoValuesAreBinary(String first, String second, String zero, String one)
      throws IOException {
    String text = table("v,w", 9, i -> (i % 3 == 0 ? first : i % 3 == 1 ? second : "NA") + ",1");
    Data data = Samples.read(text, BINARY.notices(notices::add));
    double ofFirst = first.startsWith(one) ? 1 : 0;
    assertThat(column(data, 0)).startsWith(ofFirst, 1 - ofFirst, NaN);
    assertThat(data.columns().levels(0)).containsExactly(zero, one);
    assertThat(data.columns().levels(1)).isEmpty();
    assertThat(notices).singleElement().asString().contains("'" + one + "' as 1 in column 'v'");

    // One row alone could not show which value is which.
    Mixture<?> model = Em.of(Categoricals.independent()).components(1).fit(data).mixture();
    assertThat(Samples.read("v,w\n" + first + ",1\n", QUIET.model(model)).row(0))
        .containsExactly(ofFirst, 1);
  }

  @Test
  void aLaterBatchCannotRecodeAnEarlierOne() throws IOException {
    try (TableReader reader = Samples.open(table("v", 5000, i -> i < 4500 ? "1" : "2"), BINARY)) {
      assertThat(reader.nextBatch().orElseThrow().data().get(0, 0)).isEqualTo(1);
      assertThatIllegalArgumentException()
          .isThrownBy(reader::nextBatch)
          .withMessageContaining("line 4502");
    }
  }

  @Test
  void aGuessedCodingRestsOnAllRows() throws IOException {
    String text =
        table(
            "a,b,c",
            3000,
            i -> (1 + i % 2) + "," + (i == 2999 ? 3 : 1 + i % 2) + "," + (1 + i % 2));
    try (TableReader reader =
        Samples.open(
            text,
            Reading.change(
                QUIET,
                next -> {
                  next.guessed = name -> !name.equals("c");
                  next.guessesCodings = true;
                }))) {
      assertThat(reader.read().row(1)).containsExactly(1, 2, 2);
      assertThat(IntStream.range(0, 3).mapToObj(reader::support))
          .containsExactly(Support.BINARY, Support.REAL, Support.REAL);
    }
  }

  @Test
  void aFewNumbersOrAnswersBesideAWordAreLevels() throws IOException {
    String text =
        table(
            "cyl,vote",
            40,
            i -> i == 7 ? "rotary,maybe" : (4 + 2 * (i % 3)) + (i % 2 == 0 ? ",yes" : ",no"));
    Data data = Samples.read(text, QUIET.guessSupport());
    assertThat(data.columns().levels(0)).containsExactly("4", "6", "8", "rotary");
    assertThat(data.columns().levels(1)).containsExactly("maybe", "no", "yes");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Samples.read(
                    table("mass", 40, i -> i == 7 ? "heavy" : i + ".5"), QUIET.guessSupport()))
        .withMessageContainingAll("line 9", "--part categorical=mass", "--missing");
  }

  @Test
  void rescaledWeightsSumToTheRowsThatCount(@TempDir Path directory) throws IOException {
    String text = "a,w\n1,100\n2,300\n3,0\nNA,999\n";
    ReadOptions rescaling = QUIET.weights("w").rescaleWeights();
    Data data = Samples.read(text, rescaling);
    assertThat(IntStream.range(0, 3).mapToDouble(data::weight).toArray())
        .containsExactly(0.5, 1.5, 0);
    try (TableReader reader = Samples.open(text, rescaling);
        DiskData disk = reader.stream(directory)) {
      assertThat(Em.of(Gaussians.full()).components(1).fit(disk).totalWeight()).isEqualTo(2);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.read(text, QUIET.rescaleWeights()))
        .withMessageContaining("--weights");
  }

  @ParameterizedTest
  @CsvSource({"N, F", "Y, T"})
  void twoInitialsOfOneTruthStayApart(String second, String first) throws IOException {
    Data data = Samples.read(table("v,w", 9, i -> (i % 3 == 0 ? second : first) + ",1"), BINARY);
    assertThat(data.columns().levels(0)).containsExactly(first, second);
    assertThat(column(data, 0)).startsWith(1, 0, 0, 1);
  }

  @Test
  void anItemThatAllAnsweredAlikeHasItsCodingSaid() throws IOException {
    Samples.read(table("v,w", 9, i -> "2," + i % 2), BINARY.notices(notices::add));
    assertThat(notices).singleElement().asString().contains("'2' is read as 0", "'v'");
  }

  @Test
  void aThirdValueIsRefusedWithTheLinesOfAllThree() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.read("v,w\n1,0\n22,1\n1,1\n2,0\n", BINARY))
        .withMessageContainingAll("line 5", "'1' (line 2)", "'22' (line 3)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sample code number", "patient_nbr", "Customer No.", "Subject"})
  void aRecordsNumberNeedNotCount(String name) throws IOException {
    String distinct = table(name + ",a", 40, i -> (1000 + i * i * 37 % 1009) + "," + i % 7 + ".5");
    assertThat(Samples.read(distinct).columns().names()).containsExactly("a");
    String repeated = table(name + ",a", 40, i -> (308 + i / 10) + "," + i % 7 + ".5");
    assertThat(Samples.read(repeated, options).columns().names()).containsExactly(name, "a");
    assertThat(notices).singleElement().asString().contains("named like an identifier");
  }

  @Test
  void anIndicatorOfPatientsIsJustRead() throws IOException {
    Samples.read(table("patient,a", 40, i -> i % 2 + "," + i % 7 + ".5"), options);
    assertThat(notices).isEmpty();
  }

  @Test
  void sumsBesideTheTableAreNoColumn() throws IOException {
    String text = table("a,b,,", 40, i -> i % 7 + "," + i % 5 + (i < 2 ? ",," + i + ".5" : ",,"));
    assertThat(Samples.read(text, options).columns().names()).containsExactly("a", "b");
    assertThat(notices).singleElement().asString().contains("'x4'", "--columns");
    assertThat(Samples.read(text, QUIET.columns("a", "x4")).row(1)).containsExactly(1, 1.5);
  }

  @Test
  void aModelReadsTheFileWhoseLastColumnWasEmpty() throws IOException {
    String text = "1.5 2 .\n2.5 7 .\n4.5 3 .\n0.5 4 .\n";
    Mixture<?> model = Em.of(Gaussians.diagonal()).components(1).fit(Samples.read(text)).mixture();
    assertThat(Samples.read(text, QUIET.model(model)).row(1)).containsExactly(2.5, 7);
    assertThat(Samples.read("1.5 .\n2.5 .\n", QUIET.model(model)).row(1)).containsExactly(2.5, NaN);
  }

  @Test
  void aFirstRowWithOnlyItsLevelIsNoTitle() throws IOException {
    assertThat(Samples.read("F,\nM,1.5\nF,2.5\nM,3.5\nF,4\n", QUIET.guessSupport()).rows())
        .isEqualTo(5);
  }
}
