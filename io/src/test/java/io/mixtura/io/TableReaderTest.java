package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.cells;
import static io.mixtura.io.Samples.column;
import static io.mixtura.io.Samples.open;
import static io.mixtura.io.Samples.read;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Poissons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Batches, matching a model, the disk, the heap and line numbers. */
class TableReaderTest {
  private static ReadOptions model(Columns columns) {
    Poissons family = Poissons.independent();
    double[] rates = IntStream.range(0, columns.size()).mapToDouble(j -> 1).toArray();
    return QUIET.model(
        Mixture.of(
            family,
            columns,
            new double[] {1},
            List.of(family.component(Parameters.empty().with("rate", rates)))));
  }

  private static void refused(String text, ReadOptions options, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text, options))
        .withMessageContainingAll(phrases);
  }

  @Test
  void aBatchKeepsTheOriginalCells() throws IOException {
    String text = "note; B ;a\r\n\" x;y \";1,50; NA\r\n\r\n;;\r\n=1;007;2\r\n;;\r\n";
    try (TableReader reader = open(text, model(Columns.of("a", "b")))) {
      assertThat(reader.header()).containsExactly("note", " B ", "a");
      assertThat(reader.position(0)).isEqualTo(2);
      assertThat(reader.dialect().delimiter()).isEqualTo(';');
      assertThat(reader.dialect().decimal()).isEqualTo(',');
      Batch batch = reader.nextBatch().orElseThrow();
      assertThat(cells(batch.data())).isEqualTo(new double[][] {{NaN, 1.5}, {NaN, NaN}, {2, 7}});
      assertThat(batch.cells(0)).containsExactly(" x;y ", "1,50", " NA");
      assertThat(batch.cells(2)).containsExactly("=1", "007", "2");
      assertThat(IntStream.range(0, 3).mapToLong(batch::line)).containsExactly(2L, 4L, 5L);
      assertThat(reader.nextBatch()).isEmpty();
      assertThatIllegalStateException().isThrownBy(reader::read);
    }
  }

  @Test
  void blankLinesOfOneColumnAreMissingCellsUnlessTheFileIsDoubleSpaced() throws IOException {
    assertThat(firstBatch("a\n1\n\n2\n3\n\n\n")).containsExactly(1, NaN, 2, 3);
    assertThat(firstBatch("a\n\n1\n\n2\n\n3\n\n")).containsExactly(1, 2, 3);
    assertThat(firstBatch("a\n1\n2\n\"\"\n")).containsExactly(1, 2, NaN);
  }

  private static double[] firstBatch(String text) throws IOException {
    try (TableReader reader = open(text, QUIET)) {
      return column(reader.nextBatch().orElseThrow().data(), 0);
    }
  }

  @Test
  void batchesCoverEveryRowOnceAndKnowTheirLines() throws IOException {
    String text =
        IntStream.range(0, 10_000)
            .mapToObj(i -> i + "\n")
            .collect(Collectors.joining("", "a\n", ""));
    int seen = 0;
    try (TableReader reader = open(text, QUIET)) {
      for (Optional<Batch> next = reader.nextBatch(); next.isPresent(); next = reader.nextBatch()) {
        Batch batch = next.get();
        assertThat(batch.rows()).isLessThan(10_000);
        assertThat(batch.data().get(0, 0)).isEqualTo(seen);
        assertThat(batch.explain(new DataException(1, "bad")))
            .hasMessage("t.csv, line " + (seen + 3) + ": bad");
        seen += batch.rows();
      }
    }
    assertThat(seen).isEqualTo(10_000);
  }

  @Test
  void aModelIsMatchedByNameOrElseByPosition() throws IOException {
    ReadOptions named = model(Columns.of("a", "b"));
    ReadOptions anonymous = model(Columns.numbered(2));
    refused("a,c\n1,2\n", named, "no column 'b'", "the model", "'a', 'c'");
    assertThat(read("1,x,2\n3,y,4\n", named).row(0)).containsExactly(1, 2);
    refused("1,2,3\n", named, "by position", "has 2", "the file 3", "--columns");
    assertThat(read("1,2,3\n", named.columns("x3", "x1")).row(0)).containsExactly(3, 1);
    assertThat(read("p,q\n1,2\n", anonymous).row(0)).containsExactly(1, 2);
    assertThat(read("x2,x1\n1,2\n", anonymous).row(0)).containsExactly(2, 1);
    refused("1,2,3\n", anonymous, "by position");
    Columns fitted = read("7,1,2\n", QUIET.labels("x1")).columns();
    assertThat(read("7,1,2\n", model(fitted)).row(0)).containsExactly(1, 2);
  }

  @Test
  void aModelGivesItsLevelsAndClasses() throws IOException {
    Data train = read("c,g\nb,u\na,v\nc,v\n", QUIET.family(Categoricals.independent()).labels("g"));
    Mixture<?> model =
        Em.of(Categoricals.independent()).fit(train).mixture().withClasses(List.of("v", "u"));
    Data data = read("c,g\nc,u\n", QUIET.model(model).labels("g"));
    assertThat(data.row(0)).containsExactly(2);
    assertThat(data.classes()).containsExactly("v", "u");
    assertThat(data.label(0)).isEqualTo(1);
    assertThat(read("c\nc\na\n", QUIET.model(model)).rows()).isEqualTo(2);
    refused("c,g\na,u\nd,u\n", QUIET.model(model), "line 3", "'d'", "levels 'a', 'b', 'c'");
    refused("c,g\na,w\n", QUIET.model(model).labels("g"), "line 2", "'w'", "classes");
  }

  @Test
  void theDiskGivesTheSameFitAsMemory(@TempDir Path directory) throws IOException {
    String text =
        IntStream.range(0, 700)
            .mapToObj(i -> "c" + (9 - i * i % 7) + "," + i % 5 + "," + i % 3 + ",g" + (1 - i % 2))
            .collect(Collectors.joining("\n", "c,n,w,g\n", ""));
    Product family = Product.of(Categoricals.independent(), "c").and(Poissons.independent(), "n");
    ReadOptions options = QUIET.family(family).weights("w").labels("g");
    Fit<?> memory = Em.of(family).fit(read(text, options));
    try (TableReader reader = open(text, options);
        DiskData disk = reader.stream(directory)) {
      Fit<?> streamed = Em.of(family).fit(disk);
      assertThat(streamed.mixture().toString()).isEqualTo(memory.mixture().toString());
      assertThat(streamed.mixture().classes()).containsExactly("g0", "g1");
      assertThat(reader.columns()).isEqualTo(memory.mixture().columns());
    }
    try (TableReader reader = open(text + "\nc1,oops,1,g0", options)) {
      assertThatIllegalArgumentException().isThrownBy(() -> reader.stream(directory));
    }
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void aTableBeyondTheHeapIsRefusedEarly(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("big.csv"), "a,b\n" + "1,2\n".repeat(600_000));
    try (TableReader reader = TableReader.open(file, QUIET)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> reader.read(4 << 20))
          .withMessageContainingAll("needs about", "heap of 4 MB", "stream it", "-Xmx");
      assertThat(reader.line(100_000)).as("a row that was never reached").isEmpty();
    }
    try (TableReader reader = TableReader.open(file, QUIET)) {
      assertThat(reader.read(12 << 20).rows()).isEqualTo(600_000);
    }
    try (TableReader reader = TableReader.open(Samples.endless(i -> "1,2\n"), "pipe", QUIET)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> reader.read(4 << 20))
          .withMessageContaining("stream it");
    }
  }

  @Test
  void aFamilysRefusalGetsItsLine() throws IOException {
    TableReader reader = open("# c\na\n1\n\n\n2\n2.5\n", QUIET);
    Data data = reader.read();
    reader.close();
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> Em.of(Poissons.independent()).components(1).fit(data))
        .satisfies(
            refusal ->
                assertThat(reader.explain(refusal))
                    .hasMessageStartingWith("t.csv, line 7: column 'a' holds 2.5"));
  }

  @Test
  void interruptionStopsAnEndlessRead() throws IOException {
    try (TableReader reader = TableReader.open(Samples.endless(i -> "1,2\n"), "pipe", QUIET)) {
      Thread.currentThread().interrupt();
      assertThatExceptionOfType(CancellationException.class).isThrownBy(reader::read);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
