package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.column;
import static io.mixtura.io.Samples.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad or ambiguous table is refused with the place and the flag that settles it. */
class RefusalsTest {
  private static final String FLOATS = "1.5,2.5,1\n0.5,3.5,2\n2.5,1.5,3\n1.25,2,1\n3,2.75,2\n";

  private static void refused(String text, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text))
        .withMessageStartingWith("t.csv")
        .withMessageContainingAll(phrases);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"oops", "1d", "2f", "0x1p3", "1e", "1.2.3", "--1", "-", "1_000", "#DIV/0!", "yes"})
  void aStrayWordIsAnErrorWhereverItStands(String word) {
    refused("a,b\n" + word + ",1\n2,3\n4,5\n", "line 2", "'a'", "'" + word + "'", "--exclude");
    refused("a\n" + word + "\n2\n4\n", "line 2", word);
    refused("a,b\n1," + word + "\n2,3\n", "line 2", "'b'");
    refused("a,b\n" + "1,2\n".repeat(3000) + "1," + word + "\n", "line 3002", "'b'");
  }

  @Test
  void numbersAreNotDroppedBehindManyWords() {
    refused("a,b\n1,none\n2,none\n3,none\n4,7\n5,8\n", "line 2", "'none'");
    refused("a,b\n" + "1,low\n1,n.d.\n".repeat(1100) + "1,2\n".repeat(3000), "line 2", "'low'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$12", "12%", "12 \u20ac", "(12)", "<0.5", "1.0D+03"})
  void aColumnOfDecoratedNumbersIsNotText(String cell) {
    refused("a,b\n1," + cell + "\n2," + cell + "\n", "line 2", cell, "plain number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Infinity", "-inf", "Inf", "1e999"})
  void infinities(String cell) {
    refused("a,b\n1,2\n3," + cell + "\n", "line 3", "'b'", "infinite");
  }

  @Test
  void aMarkThatCouldBeEitherNeedsTheFlag() throws IOException {
    for (String text : new String[] {"a,b\n\"1,234\",1\n5,2\n", "a\n1,234\n5\n"}) {
      refused(text, "line 2", "'1,234'", "--decimal");
      assertThat(column(read(text, QUIET.decimal('.')), 0)).containsExactly(1234, 5);
      assertThat(column(read(text, QUIET.decimal(',')), 0)).containsExactly(1.234, 5);
    }
    refused("a;b\n1.234;1\n5;2\n", "line 2", "'1.234'", "--decimal");
    assertThat(read("a;b\n1.234;1\n5;2\n", QUIET.decimal(',')).get(0, 0)).isEqualTo(1234);
    assertThat(read("a,b\n1.234,1\n5,2\n").get(0, 0)).isEqualTo(1.234);
    assertThat(read("a;b\n1.234;1\n0.567;2\n").get(0, 0)).isEqualTo(1.234);
  }

  @Test
  void aMarkThatShowsLateHoldsFromThere() throws IOException {
    String whole = "a;b\n" + "1;2\n".repeat(2500);
    assertThat(read(whole + "1,5;1,250\n").row(2500)).containsExactly(1.5, 1.25);
    refused(whole + "1,5;2.5\n", "line 2502", "'2.5'", "one decimal mark");
  }

  @Test
  void oneColumnOfDecimalCommasWithoutAHeaderNeedsTheFlag() throws IOException {
    refused("3,6\n1,8\n4\n2,25\n", "line 3", "--decimal");
    assertThat(column(read("3,6\n1,8\n4\n", QUIET.decimal(',')), 0)).containsExactly(3.6, 1.8, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,1,2\n", "2019,2020,2021\n", "0,6,24\n", "400.5,410.2,433\n"})
  void aNumericHeaderNeedsTheFlag(String top) throws IOException {
    refused(top + FLOATS, "line 1", "--header", "--no-header");
    assertThat(read(top + FLOATS, QUIET.header(true)).rows()).isEqualTo(5);
  }

  @Test
  void aNumericFirstLineThatIsPlain() throws IOException {
    assertThat(read("0,1,2\n" + FLOATS, QUIET.header(false)).rows()).isEqualTo(6);
    assertThat(read("0,1\n1,1\n0,0\n1,0\n1,1\n0,1\n").rows()).isEqualTo(6);
    assertThat(read("\"1\",\"2\",\"3\"\n" + FLOATS).columns().names()).contains("1", "2", "3");
    assertThat(read(",0,1\n0,1.5,2\n1,2.5,3\n").columns().names()).containsExactly("0", "1");
    refused("3.6,oops\n1,2\n3,4\n", "line 1", "oops");
  }

  @Test
  void raggedRows() {
    refused("a,b\n1,2\n3\n4,5\n", "line 3", "1 field", "header has 2");
    refused("a,b\n1,2\n3,4,5\n4,5\n", "line 3", "3 fields");
    refused("a,b\n1\n3,4\n4,5\n", "line 2");
    refused("a,b\n1,2,9\n3,4\n4,5\n", "line 2");
    refused("a,b,c\n1,2\n3,4\n4,5\n", "line 2", "header has 3");
    refused("a,b\n5,2,1\n3,4,1\n4,5,1\n", "line 2", "header has 2");
    refused("1\n3,4\n4,5\n", "line 1");
    refused("a,b\n1,2,3\n", "line 2", "header has 2");
    refused("a,b\n1,2,3\n4,5,6\n", "line 2", "header has 2");
    refused("a,b\n1.5,2\n3\n", "line 3");
  }

  @Test
  void rowsThatAreNoObservationsAreNotSkipped() {
    refused("a,b\n1,2\n#####,3\n4,5\n", "line 3", "'#####'");
    refused("a,b\n1,2\n#NV,3\n4,5\n", "line 3", "'#NV'");
    refused("a,b\nmin,kg\n1,2\n4,5\n", "line 2", "row of units");
    refused("a,b\n1,2\n4,5\nTotal,7\n", "line 4", "summary row");
  }

  @Test
  void linesCountCommentsBlanksAndQuotedLineEnds() {
    refused("# c\r\n\r\na,b\r\n1,\"x\r\ny\"\r\n\r\n2,z\r\noops,z\r\n", "line 8");
  }

  @Test
  void anOpenQuoteLosesNoRowsInSilence() {
    refused("a,b\n1,x\n2,\"y\n3,z\n4,z\n", "line 3", "never closed");
    refused("a, \"b\"\n1,x\n2, \"y\n3,z\n", "line 3", "never closed");
    refused("a,b\n1,x\n2,\"y\"z\n", "line 3", "closing quote");
  }

  @Test
  void nothingToFit() {
    refused("", "no rows");
    refused("\n \n# only this\n", "no rows");
    refused("a,b\n", "header but no rows");
    refused("a,b\nx,y\nz,w\n", "no column of numbers", "'a', 'b'");
    refused("a,a\n1,2\n", "columns 1 and 2", "'a'");
    refused("a,b,\n" + "1,2,\n".repeat(2500) + "1,2,3\n", "'x3'", "--exclude");
  }

  @Test
  void otherKindsOfFile(@TempDir Path directory) throws IOException {
    refused("{\n  \"format\": \"mixtura-model\"\n}", "JSON");
    refused("a,b\n1,2\n\0\0\0\0", "line 3", "zero byte");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("PK\3\4rest".getBytes(ISO_8859_1), QUIET))
        .withMessageContaining(".xlsx");
    byte[] packed = Samples.gzip("a,b\n1,2\n".getBytes(UTF_8));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 3), QUIET))
        .withMessageContaining("gzip");
    assertThatIOException()
        .isThrownBy(() -> Tables.read(directory.resolve("none.csv")))
        .withMessageContainingAll("none.csv", "no such file");
    assertThatIOException()
        .isThrownBy(() -> Tables.read(directory))
        .withMessageContaining("directory");
  }

  @Test
  void aMessageCannotSteerTheTerminal() {
    refused("a\n1\n2\nx\u001b[2J" + "y".repeat(500) + "\n", "'x?[2Jyyy", "...'");
  }

  @Test
  void endlessInputMeetsALimit() {
    refused(Samples.endless(i -> i == 0 ? "a,b\n1,\"" : "x\n"), "line 2", "limit of 1000000");
    refused(Samples.endless(i -> "1,"), "line 1", "1000000 columns");
    refused(Samples.endless(i -> "7"), "line 1", "limit of 1000000");
    refused(Samples.endless(i -> i == 0 ? "a\n" : "id" + i / 2 + "\n"), "limit of 10000 levels");
  }

  private static void refused(InputStream in, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TableReader.open(in, "endless", QUIET.guessSupport()).read())
        .withMessageContainingAll(phrases);
  }

  @Test
  void optionsOverrideWhatIsDetected() throws IOException {
    assertThat(read("x,y\nu,v\na,b\n1,2\n", QUIET.skip(2)).columns().names())
        .containsExactly("a", "b");
    assertThat(read("a:b\n1:2\n", QUIET.delimiter(':')).row(0)).containsExactly(1, 2);
    assertThat(read("a#b\n1#2\n", QUIET.delimiter('#')).row(0)).containsExactly(1, 2);
    assertThatIllegalArgumentException().isThrownBy(() -> QUIET.delimiter('"'));
    assertThatIllegalArgumentException().isThrownBy(() -> QUIET.decimal(';'));
    assertThatIllegalArgumentException().isThrownBy(() -> QUIET.skip(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> QUIET.binarize(Double.NaN));
  }
}
