package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.cells;
import static io.mixtura.io.Samples.column;
import static io.mixtura.io.Samples.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.primitives.Bytes;
import io.mixtura.core.Data;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, as people and programs save it, reads the same. */
class SavedFormsTest {
  private static final double[][] TABLE = {{3.6, 1079}, {-1.8, 54}, {0.25, 2074.5}};
  private static final String CLEAN = "a,b\n3.6,1079\n-1.8,54\n0.25,2074.5\n";

  @Test
  void readsOldFaithful() throws IOException {
    Data data = Tables.read(Path.of("../examples/faithful.csv"));
    assertThat(data.columns().names()).containsExactly("eruptions", "waiting");
    assertThat(data.rows()).isEqualTo(272);
    // R: sum(faithful$waiting)
    assertThat(java.util.Arrays.stream(column(data, 1)).sum()).isEqualTo(19284);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "a,b\r\n3.6,1079\r\n-1.8,54\r\n0.25,2074.5",
        "a,b\r3.6,1079\r-1.8,54\r0.25,2074.5\r",
        "a,b\r\r\n3.6,1079\r\r\n-1.8,54\r\r\n0.25,2074.5\r\r\n\u001a",
        "\n\na,b\n\n3.6,1079\n  \n-1.8,54\n,\n0.25,2074.5\n,\n\n",
        "a\tb\n3.6\t1079\n-1.8\t54\n0.25\t2074.5\n",
        "a|b\n3.6|1079\n-1.8|54\n0.25|2074.5\n",
        "a;b\n3.6;1079\n-1.8;54\n0.25;2074.5\n",
        "a;b\n3,6;1079\n-1,8;54\n0,25;2074,5\n",
        "a;b\n3,6;1.079\n-1,8;54\n0,25;2.074,5\n",
        "a;b\n3,6;1 079\n\u22121,8;54\n0,25;2\u202f074,5\n",
        "a;b\n3.6;1'079\n-1.8;54\n0.25;2'074.5\n",
        "a\tb\n3,6\t1079\n-1,8\t54\n0,25\t2074,5\n",
        "a,b\n3.6,\"1,079\"\n-1.8,54\n0.25,\"2,074.5\"\n",
        "a,b\n\"3,6\",1079\n\"-1,8\",54\n\"0,25\",\"2074,5\"\n",
        "\"a\",\"b\"\n\"3.6\",\"1079\"\n\"-1.8\",\"54\"\n\"0.25\",\"2074.5\"\n",
        "\"a\", \"b\"\n\"3.6\" , \"1,079\"\n-1.8, 54\n0.25, 2074.5\n",
        " a , b\u00a0\n 3.6 , 1079\n-1.8,\t54\n.25,+2.0745E3\n",
        "     a       b\n   3.6    1079\n  -1.8      54 \n  0.25  2074.5\n",
        "a     b\n3,6   1079\n-1,8  54\n0,25  2074,5\n",
        "a\t\tb\n3.6\t\t1079\n-1.8\t54\n0.25 \t2074.5\n",
        "a,b,\n3.6,1079,\n-1.8,54,\n0.25,2074.5,\n",
        "a,b\n3.6,1079,\n-1.8,54,\n0.25,2074.5,\n",
        "a,b,\n3.6,1079\n-1.8,54\n0.25,2074.5\n",
        ",a,b\n,3.6,1079\n,-1.8,54\n,0.25,2074.5\n",
        "sep=;\na;b\n3,6;1079\n-1,8;54\n0,25;2074,5\n",
        "\"sep=:\"\na:b\n3.6:1079\n-1.8:54\n0.25:2074.5\n",
        "# by \"me, today\n# more\n" + CLEAN,
        "a,b\n3.6,1079\n# a remark\n#9,9\n-1.8,54\n0.25,2074.5\n",
        "# a,b\n3.6,1079\n-1.8,54\n0.25,2074.5\n",
        "Old Faithful in 1990\n" + CLEAN,
        "Old Faithful,\n,\n" + CLEAN,
        "Old Faithful, Yellowstone\n\n" + CLEAN,
        "Report, exported 2024-01-31, by me\n" + CLEAN,
        "The \"Old Faithful\" geyser\n" + CLEAN,
        "2024\n" + CLEAN,
        "a,b\n\uff13\uff0e\uff16,1079\n\uff0d\uff11\uff0e\uff18,54\n0.25,2074.5\n",
        ",a,b\n0,3.6,1079\n1,-1.8,54\n2,0.25,2074.5\n",
        ",Unnamed: 0,a,b\n0,0,3.6,1079\n1,1,-1.8,54\n2,2,0.25,2074.5\n",
        "\"\",\"a\",\"b\"\n\"1\",3.6,1079\n\"2\",-1.8,54\n\"3\",0.25,2074.5\n",
        "\"a\" \"b\"\n\"1\" 3.6 1079\n\"2\" -1.8 54\n\"3\" 0.25 2074.5\n",
        "a\tb\nFiat\t3.6\t1079\nVolvo\t-1.8\t54\nMazda\t0.25\t2074.5\n",
        "      a      b\n1   3.6   1079\n2  -1.8     54\n3  0.25 2074.5\n",
        "id,a,b\n#1001,3.6,1079\n#1002,-1.8,54\n#1003,0.25,2074.5\n",
        "a,note,b\n3.6,\"x, \"\"y\"\"\nz\",1079\n-1.8,5\" nail,54\n0.25,a;b c,2074.5\n",
        "a;who;b\n3,6;Roe, J;1079\n-1,8;Doe, A;54\n0,25;Poe, E;2074,5\n",
        "when,a,b\n2024-01-31 10:00,3.6,1079\n2024-02-01 11:00,-1.8,54\n01.02.2024,0.25,2074.5\n"
      })
  void sameTable(String text) throws IOException {
    Data data = read(text);
    assertThat(data.columns().names()).containsExactly("a", "b");
    assertThat(cells(data)).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3.6,1079\n-1.8,54\n0.25,2074.5\n",
        "3.6,1079,\n-1.8,54,\n0.25,2074.5,\n",
        "3,6;1079\n-1,8;54\n0,25;2074,5\n",
        "3.6 1079\n-1.8 54\n0.25 2074.5\n",
        "Geyser\n3.6,1079\n-1.8,54\n0.25,2074.5\n",
        "3.6,1079,up\n-1.8,54,down\n0.25,2074.5,down\n"
      })
  void noHeader(String text) throws IOException {
    Data data = read(text);
    assertThat(data.columns().names()).containsExactly("x1", "x2");
    assertThat(data.columns().isAnonymous()).isTrue();
    assertThat(cells(data)).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\n3.6\n1079\n0.25\n",
        "a\n3,6\n1079\n0,25\n",
        "a\n3,6\n1079,0\n0,25\n",
        "a\n3.6\n1,079\n0.25\n",
        "a\n3,6\n1 079\n0,25\n",
        "a\n\"3,6\"\n1079\n\"0,25\"\n",
        "a\n3.6\n\n1079\n0.25\n\n",
        "a,\n3.6,\n1079,\n0.25,\n",
        "A long title\n\na\n3.6\n1079\n0.25\n",
        "\"a\"\n\"1\",3.6\n\"2\",1079\n\"3\",0.25\n",
        ",a\n0,3.6\n1,1079\n2,0.25\n"
      })
  void oneColumn(String text) throws IOException {
    Data data = read(text);
    assertThat(data.columns().names()).containsExactly("a");
    assertThat(column(data, 0)).containsExactly(3.6, 1079, 0.25);
  }

  @Test
  void rowNumbersOfASubsetAreAnIndex() throws IOException {
    // R: write.table(subset, sep = "\t", quote = FALSE)
    Data data = read("a\tb\n1\t5\t3\n60\t6\t2\n120\t7\t2\n7\t4\t3\n80\t5\t2\n");
    assertThat(column(data, 0)).containsExactly(5, 6, 7, 4, 5);
  }

  @Test
  void alignedNamesMayHoldSingleSpaces() throws IOException {
    Data data = read("sepal length   petal width\n3.6   1079\n-1.8   54\n0.25   2074.5\n");
    assertThat(data.columns().names()).containsExactly("sepal length", "petal width");
    assertThat(cells(data)).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarks(String encoding) throws IOException {
    Data data = read(("\ufeff\u00e9" + CLEAN).getBytes(Charset.forName(encoding)), QUIET);
    assertThat(data.columns().names()).containsExactly("\u00e9a", "b");
    assertThat(cells(data)).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void unmarkedEncodingsFromASlowPipe(String encoding) throws IOException {
    byte[] bytes = ("\u20ac\u00e9" + CLEAN).getBytes(Charset.forName(encoding));
    try (TableReader reader = TableReader.open(Samples.trickle(bytes), "pipe", QUIET)) {
      assertThat(reader.read().columns().names()).containsExactly("\u20ac\u00e9a", "b");
    }
  }

  @Test
  void windows1252MayShowLate() throws IOException {
    List<String> notices = new ArrayList<>();
    String text = "a,b\n" + "1,x\n".repeat(40_000) + "2,caf\u00e9\n";
    Data data =
        read(
            text.getBytes(Charset.forName("windows-1252")),
            QUIET.guessSupport().notices(notices::add));
    assertThat(data.columns().levels(1)).containsExactly("caf\u00e9", "x");
    assertThat(notices).singleElement().asString().contains("Windows-1252", "--encoding");
  }

  @Test
  void mixedEncodingsAreRefusedAndANamedOneIsUsed() throws IOException {
    byte[] mixed = Bytes.concat("\u00e9,b\n1,x\n2,".getBytes(UTF_8), new byte[] {(byte) 0xe9, 10});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(mixed, QUIET))
        .withMessageContainingAll("line 3", "UTF-8", "--encoding");
    Charset cyrillic = Charset.forName("windows-1251");
    Data data = read("\u0436\n1\n".getBytes(cyrillic), QUIET.encoding(cyrillic));
    assertThat(data.columns().names()).containsExactly("\u0436");
  }

  @Test
  void gzipOfSeveralMembersFromASlowPipe() throws IOException {
    byte[] bytes =
        Bytes.concat(
            Samples.gzip(CLEAN.substring(0, 13).getBytes(UTF_8)),
            Samples.gzip(CLEAN.substring(13).getBytes(UTF_8)));
    try (TableReader reader = TableReader.open(Samples.trickle(bytes), "pipe", QUIET)) {
      assertThat(cells(reader.read())).isEqualTo(TABLE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "?", "#N/A"})
  void missingCells(String mark) throws IOException {
    Data data = read("a,b\n" + mark + ",1\n2," + mark + "\n3,4\n");
    assertThat(cells(data)).isEqualTo(new double[][] {{Double.NaN, 1}, {2, Double.NaN}, {3, 4}});
  }

  @Test
  void whatIsLeftOutIsSaid() throws IOException {
    List<String> notices = new ArrayList<>();
    read("Flowers\n,a,kind\n0,1.5,x\n1,2.5,y\n", QUIET.notices(notices::add));
    assertThat(notices)
        .satisfiesExactly(
            title -> assertThat(title).contains("'Flowers'", "line 2", "--skip"),
            index -> assertThat(index).contains("column 1", "row index"),
            text -> assertThat(text).contains("'kind' holds text and is left out"),
            count -> assertThat(count).contains("1 line is passed over: 1 above the table"));
    notices.clear();
    read(CLEAN, QUIET.notices(notices::add));
    assertThat(notices).isEmpty();
  }
}
