package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.cells;
import static io.mixtura.io.Samples.column;
import static io.mixtura.io.Samples.open;
import static io.mixtura.io.Samples.read;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Support;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Poissons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Choosing columns, and reading them as weights, labels, flags and levels. */
class RolesTest {
  private static final String TABLE = "Top Speed,mass,n,kind\n1,2,3,10\n4,5,0,\n7,8,0.5,9.0\n";
  private static final ReadOptions BINARY = QUIET.support(name -> Support.BINARY);
  private static final ReadOptions CATEGORY = QUIET.support(name -> Support.CATEGORY);

  private static void refused(String text, ReadOptions options, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text, options))
        .withMessageContainingAll(phrases);
  }

  @Test
  void columnsAreFoundWithoutSpacesAndCase() throws IOException {
    Data data = read(TABLE, QUIET.columns("MASS", " topspeed"));
    assertThat(data.columns().names()).containsExactly("mass", "Top Speed");
    assertThat(data.row(0)).containsExactly(2, 1);
    assertThat(read(TABLE, QUIET.exclude("N", "kind")).columns().names()).hasSize(2);
    assertThat(read("x,X\n1,2\n", QUIET.columns("X")).row(0)).containsExactly(2);
    assertThat(read("Gr\u00f6\u00dfe,b\n1,2\n", QUIET.columns("GRO\u0308SSE")).row(0))
        .containsExactly(1);
    refused(TABLE, QUIET.exclude("mas"), "no column 'mas'", "--exclude", "'Top Speed', 'mass'");
    refused(TABLE, QUIET.columns("n", "N"), "twice");
    refused("Ab,aB\n1,2\n", QUIET.columns("ab"), "columns 1 and 2");
    refused("a,b\n1,x\n2,y\n", QUIET.columns("a", "b"), "line 2", "'x'");
  }

  @Test
  void weightsAndLabelsAreNotData() throws IOException {
    Data data = read(TABLE, QUIET.weights("n").labels("kind"));
    assertThat(data.columns().names()).containsExactly("Top Speed", "mass");
    assertThat(IntStream.range(0, 3).mapToDouble(data::weight)).containsExactly(3.0, 0.0, 0.5);
    assertThat(data.classes()).containsExactly("9", "10");
    assertThat(IntStream.range(0, 3).map(data::label)).containsExactly(1, -1, 0);
    refused("a,w\n1,2\n1,-2\n", QUIET.weights("w"), "line 3", "'w'", "'-2'", "0 or more");
    refused("a,w\n1,2\n1,NA\n", QUIET.weights("w"), "line 3", "'NA'");
  }

  @Test
  void startLabelsGiveTheFirstPartition() throws IOException {
    String text = "a,g\n10,z\n12,z\n1,b\n3,b\n";
    try (TableReader reader = open(text, QUIET.startLabels("g"))) {
      Data data = reader.read();
      Mixture<?> start =
          Em.of(Poissons.independent()).start(reader.start().orElseThrow()).fit(data).start();
      assertThat(start.component(0).parameters().values("rate")).containsExactly(2);
      assertThat(start.component(1).parameters().values("rate")).containsExactly(11);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.read(Path.of("any.csv"), QUIET.startLabels("g")))
        .withMessageContaining("TableReader");
  }

  @Test
  void startLabelsFollowTheKnownClasses() throws IOException {
    String text = "a,g,known\n10,z,z\n12,z,\n1,b,\n3,b,\n";
    try (TableReader reader = open(text, QUIET.startLabels("g").labels("known"))) {
      Data data = reader.read();
      Mixture<?> start =
          Em.of(Poissons.independent()).start(reader.start().orElseThrow()).fit(data).start();
      assertThat(start.classes()).startsWith("z");
      assertThat(start.component(0).parameters().values("rate")).containsExactly(11);
    }
  }

  @Test
  void binaryWords() throws IOException {
    String text = "a,b,c,d,sex\nTRUE,no,1,Y,F\nfalse,Yes,0,n,M\nNA,yes,1.0,Y,M\n";
    assertThat(cells(read(text, BINARY)))
        .isEqualTo(new double[][] {{1, 0, 1, 1, 0}, {0, 1, 0, 0, 1}, {NaN, 1, 1, 1, 1}});
    assertThat(read(text).columns().names()).containsExactly("c");
    assertThat(read("yes,no\nno,no\nyes,yes\n", BINARY).rows()).isEqualTo(3);
    assertThat(read("y,n\n1,0\n0,0\n", BINARY).columns().names()).containsExactly("y", "n");
    refused("a\nyes\nno\nmaybe\n", BINARY, "line 4", "'maybe'", "'yes' (line 2)", "--missing");
    refused("a\n1\n2\n3\n", BINARY, "line 4", "'3'", "--binarize");
  }

  @Test
  void binarizeIsStrictlyAbove() throws IOException {
    Data data = read("a,b\n127,yes\n128,no\nNA,yes\n", BINARY.binarize(127));
    assertThat(cells(data)).isEqualTo(new double[][] {{0, 1}, {1, 0}, {NaN, 1}});
    refused("a\n1\n", QUIET.binarize(0), "--binarize", "binary columns");
  }

  @Test
  void levelsAreSortedWhateverTheRowOrder() throws IOException {
    String text = "c,n\n" + "red,10\n".repeat(3000) + " Na ,9.0\nNA,9\nblue,?\n";
    Data data = read(text, CATEGORY);
    assertThat(data.columns().levels(0)).containsExactly("Na", "blue", "red");
    assertThat(data.columns().levels(1)).containsExactly("9", "10");
    assertThat(column(data, 0)).startsWith(2).endsWith(0, NaN, 1);
    assertThat(column(data, 1)).startsWith(1).endsWith(0, 0, NaN);
  }

  @Test
  void aHeaderOverTextIsOneThatDoesNotRecur() throws IOException {
    assertThat(read("c,d\nred,big\nblue,big\n", CATEGORY).rows()).isEqualTo(2);
    assertThat(read("red,big\nred,big\nblue,small\n", CATEGORY).rows()).isEqualTo(3);
    assertThat(read("rare,big\n" + "red,big\nblue,small\n".repeat(3), CATEGORY).rows())
        .isEqualTo(7);
    assertThat(read("city\nNew York\nSan Jose\nNew York\n", CATEGORY).columns().levels(0))
        .containsExactly("New York", "San Jose");
  }

  @Test
  void guessingGoesByContentAndLeavesIdentifiersOut() throws IOException {
    String text =
        IntStream.range(0, 40)
            .mapToObj(i -> "p" + i + "," + i + ".5,yes,c" + i % 3 + "\n")
            .collect(Collectors.joining("", "who,x,ok,c\n", ""));
    try (TableReader reader = open(text, QUIET.guessSupport())) {
      assertThat(reader.read().row(4)).containsExactly(4.5, 1, 1);
      assertThat(IntStream.range(0, 3).mapToObj(reader::support))
          .containsExactly(Support.REAL, Support.BINARY, Support.CATEGORY);
    }
  }

  @Test
  void aProductPicksAndSpellsItsColumns() throws IOException {
    Product product =
        Product.of(Categoricals.independent(), "Kind").and(Poissons.independent(), "mass");
    Data data = read(TABLE, QUIET.family(product));
    assertThat(data.columns().names()).containsExactly("Kind", "mass");
    assertThat(data.row(0)).containsExactly(1, 2);
  }
}
