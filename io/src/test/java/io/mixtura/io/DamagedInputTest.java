package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Data;
import io.mixtura.core.spi.Support;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Damaged input gives a result, or a one-line refusal that names the file; nothing else. */
class DamagedInputTest {
  private static final List<String> TABLES =
      List.of(
          "a,b,c\n1.5,2,x\n-3,4e2,\"y, z\"\nNA,6,x\n7,8,w\n1,1,x\n2,2,x\n",
          "sep=;\r\nTitle;\r\n\r\na;b\r\n1,5;1.000\r\n2,5;yes\r\n",
          "# a b\n  1.0  2.0\n  3.0  4.0\n",
          "\"a\", \"b\"\n\"1\", 0, 1\n\"2\", 1, 1\n",
          "a\n1,5\n\n2\n");
  private static final List<ReadOptions> OPTIONS =
      List.of(
          QUIET,
          QUIET.guessSupport(),
          QUIET.support(name -> Support.BINARY).binarize(1),
          QUIET.weights("a").labels("b"),
          QUIET.header(true).skip(1).decimal(','),
          QUIET.header(false).delimiter(' '));
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\"",
          "\n",
          "\r",
          "#",
          "-",
          ".",
          "e",
          "0",
          "9999999999",
          "'",
          "\0",
          "\u00ff",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          ":",
          "null",
          "[]",
          "{}",
          "true",
          "1e999",
          "\\");

  private interface Reading {
    void run() throws IOException;
  }

  /** Overwrites, inserts, deletes, repeats or cuts, a few times. */
  private static byte[] damage(byte[] sound, SplittableRandom random) {
    StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
    for (int edits = random.nextInt(1, 5); edits > 0 && text.length() > 0; edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(1, 12));
      switch (random.nextInt(10)) {
        case 0 -> text.setLength(from);
        case 1, 2 -> text.delete(from, to);
        case 3 -> text.insert(from, text.substring(from, to));
        case 4 -> text.setCharAt(from, (char) random.nextInt(256));
        case 5, 6 -> text.replace(from, from + 1, PIECES.get(random.nextInt(PIECES.size())));
        default -> text.insert(from, PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private static void endsClearly(String file, Reading reading) throws IOException {
    try {
      reading.run();
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal.getMessage())
          .startsWith(file)
          .doesNotContain("\n", "Exception", "java.", "Feature", "StreamRead")
          .hasSizeLessThan(1500);
    }
  }

  private static void readsOrRefuses(byte[] bytes, ReadOptions options) throws IOException {
    endsClearly("t.csv", () -> assertThat(Samples.read(bytes, options).rows()).isPositive());
    endsClearly(
        "t.csv",
        () -> {
          try (TableReader reader = Samples.open(bytes, options)) {
            for (Optional<Batch> at = reader.nextBatch(); at.isPresent(); at = reader.nextBatch()) {
              assertThat(at.get().cells(0)).hasSameSizeAs(reader.header());
            }
          }
        });
  }

  @Property(seed = "11", tries = 2000)
  void text(@ForAll long seed, @ForAll @IntRange(max = 4) int table) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] sound = TABLES.get(table).getBytes(UTF_8);
    byte[] bytes = damage(random.nextInt(10) == 0 ? Samples.gzip(sound) : sound, random);
    readsOrRefuses(bytes, OPTIONS.get(random.nextInt(OPTIONS.size())));
  }

  @Property(seed = "12", tries = 800)
  void npy(@ForAll long seed, @ForAll boolean fortran) throws IOException {
    String name = fortran ? "v2-big-f4-fortran.npy" : "v1-little-f8.npy";
    SplittableRandom random = new SplittableRandom(seed);
    byte[] sound = Files.readAllBytes(NpyTest.FIXTURES.resolve(name));
    // An edit that moves the cells is always refused, so half the cases change a byte in place.
    byte[] bytes = random.nextBoolean() ? damage(sound, random) : sound;
    if (bytes.length > 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    readsOrRefuses(bytes, QUIET);
  }

  @Property(seed = "13", tries = 1500)
  void modelBytes(@ForAll long seed) throws IOException {
    byte[] sound = ModelsTest.MODEL.replaceAll("\\s", "").getBytes(UTF_8);
    loadsOrRefuses(damage(sound, new SplittableRandom(seed)));
  }

  /** Valid JSON in which one value, or a list of them, has been replaced by another kind. */
  @Property(seed = "14", tries = 800)
  void modelValues(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> values = List.of("null", "-1", "0", "1e308", "\"x\"", "[]", "[[]]", "[1]", "{}");
    var places =
        java.util.regex.Pattern.compile(
                random.nextBoolean() ? "\\[[^\\[\\]{]*]" : "-?\\d[\\d.E-]*|\"[^\"]*\"(?!:)")
            .matcher(ModelsTest.MODEL)
            .results()
            .toList();
    var place = places.get(random.nextInt(places.size()));
    StringBuilder text = new StringBuilder(ModelsTest.MODEL);
    text.replace(place.start(), place.end(), values.get(random.nextInt(values.size())));
    loadsOrRefuses(text.toString().getBytes(UTF_8));
  }

  private static void loadsOrRefuses(byte[] bytes) throws IOException {
    endsClearly(
        "m.json",
        () -> assertThat(ModelsTest.read(bytes).mixture().logDensity(new double[2])).isNotNaN());
  }

  /** The other side: whatever the dialect, a sound table of any shape is read right. */
  @Property(seed = "15", tries = 600)
  void soundTablesInEveryDialect(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int rows,
      @ForAll @IntRange(min = 1, max = 5) int columns)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    String delimiter = List.of(",", ", ", ";", "\t", "|", "   ").get(random.nextInt(6));
    String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
    boolean header = random.nextBoolean();
    boolean comma = !delimiter.startsWith(",") && (header || columns > 1) && random.nextBoolean();
    String quote = random.nextInt(4) == 0 ? "\"" : "";
    double[][] expected = new double[rows][columns];
    StringBuilder text = new StringBuilder();
    for (int i = header ? -1 : 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        String cell = "v" + j;
        if (i >= 0) {
          expected[i][j] = random.nextInt(-99_999, 99_999) / 100.0;
          cell = String.format(comma ? Locale.GERMANY : Locale.ROOT, "%.2f", expected[i][j]);
        }
        text.append(quote).append(cell).append(quote).append(j + 1 < columns ? delimiter : end);
      }
    }
    Data data = Samples.read(text.toString());
    assertThat(Samples.cells(data)).as(text.toString()).isEqualTo(expected);
  }
}
