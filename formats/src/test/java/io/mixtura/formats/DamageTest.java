package io.mixtura.formats;

import static io.mixtura.formats.Fixtures.Parts.SHEET;
import static io.mixtura.formats.Fixtures.QUIET;
import static io.mixtura.formats.Fixtures.parquet;
import static io.mixtura.formats.Fixtures.xlsx;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Longs;
import io.mixtura.formats.Fixtures.Parts;
import io.mixtura.io.Tables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged or oversized file gets one line that names it. The tests' heap is small. */
@Timeout(120)
class DamageTest {
  private static final int TRIES = Integer.getInteger("damage.tries", 150);
  private static final String DAMAGED = "is damaged or cut short";

  static List<Path> workbooks() {
    return List.of(xlsx("iris-libreoffice"), xlsx("kinds-1900"), xlsx("iris-inline-titled"));
  }

  static List<Path> parquetFiles() {
    return List.of(
        parquet("iris-pandas"),
        parquet("iris-pyarrow-none"),
        parquet("iris-pyarrow-brotli"),
        parquet("iris-spark-lz4"),
        parquet("iris-duckdb-v2"),
        parquet("series-encodings-v2"),
        parquet("types"));
  }

  @ParameterizedTest
  @MethodSource({"workbooks", "parquetFiles"})
  void aFileThatIsCutShortIsRefused(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int length = 8; length < whole.length; length += 199) {
      assertRefused(Arrays.copyOf(whole, length), DAMAGED);
    }
    assertRefused(Arrays.copyOf(whole, whole.length - 1), DAMAGED);
  }

  @ParameterizedTest
  @MethodSource("workbooks")
  void aChangedByteInAWorkbookNeverChangesANumber(Path file) throws IOException {
    double[][] sound = Fixtures.rows(Tables.read(file, QUIET));
    Random random = new Random(1);
    for (int i = 0; i < TRIES; i++) {
      try {
        assertThat(Fixtures.rows(Fixtures.read(changeAByte(file, random), QUIET))).isEqualTo(sound);
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal.getMessage()).startsWith("in: ").hasLineCount(1);
      }
    }
  }

  /** Without checksums a changed value cannot be noticed. */
  @ParameterizedTest
  @MethodSource("parquetFiles")
  void aChangedByteInParquetIsReadOrRefused(Path file) throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      try {
        Fixtures.read(changeAByte(file, random), QUIET);
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal.getMessage()).matches("in[:,] .*");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void aPagesChecksumIsVerified() throws IOException {
    assertThat(Fixtures.read(changeFirstValue("iris-pyarrow-none"), QUIET).get(0, 0))
        .isEqualTo(Math.nextUp(5.1));
    assertRefused(changeFirstValue("iris-pyarrow-checksums"), DAMAGED);
  }

  @Test
  void aRunLongerThanItsPageGetsNoMemory() throws IOException {
    byte[] bytes = Files.readAllBytes(parquet("iris-pyarrow-none"));
    // Three bytes of levels: one run of 150 ones. Then come the width and the first run of values.
    byte[] levels = {3, 0, 0, 0, (byte) 0xac, 2, 1};
    byte[] billionValues = {-1, -1, -1, 0x7f};
    System.arraycopy(billionValues, 0, bytes, Bytes.indexOf(bytes, levels) + levels.length + 1, 4);
    assertRefused(bytes, DAMAGED);
  }

  @Test
  void aFooterLongerThanTheFileIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(parquet("iris-pandas"));
    bytes[bytes.length - 5] = 0x7f;
    assertRefused(bytes, DAMAGED);
  }

  @ParameterizedTest
  @CsvSource({
    "r=\"A2\", r=\"ZZZZZZ2\"",
    "<row r=\"9\", <row r=\"2000000000\"",
    "t=\"s\"><v>0<, t=\"s\"><v>2000000000<",
    "t=\"s\"><v>5<, t=\"s\"><v>8<",
    "</sheetData>.*, ''"
  })
  void aSheetThatCannotBeIsRefused(String sound, String damaged) throws IOException {
    assertRefused(new Parts("iris-xlsxwriter").replace(SHEET, sound, damaged).zip(), DAMAGED);
  }

  @Test
  void entitiesAreNotExpanded(@TempDir Path scratch) throws IOException {
    Path other = Files.writeString(scratch.resolve("other.txt"), "5.1");
    for (String entity : List.of("\"5.1\"", "SYSTEM \"" + other.toUri() + "\"")) {
      Parts parts =
          new Parts("iris-xlsxwriter")
              .replace(SHEET, "<worksheet", "<!DOCTYPE worksheet [<!ENTITY e " + entity + ">]>$0")
              .replace(SHEET, "<v>5.1<", "<v>&e;<");
      assertRefused(parts.zip(), DAMAGED);
    }
  }

  @Test
  void aCellHasTheLimitOfAField() throws IOException {
    String strings = "xl/sharedStrings.xml";
    Parts longest = new Parts("iris-xlsxwriter").replace(strings, "Species", "s".repeat(1_000_000));
    assertThat(Fixtures.read(longest.zip(), QUIET).rows()).isEqualTo(150);
    assertRefused(longest.replace(strings, "<t>ss", "<t>sss").zip(), "1,000,000 characters");
  }

  @Test
  void sharedStringsBeyondTheHeapAreRefused() throws IOException {
    Parts parts =
        new Parts("iris-xlsxwriter")
            .replace("xl/sharedStrings.xml", "</sst>", "<si/>".repeat(2_000_000) + "</sst>");
    assertRefused(parts.zip(), "texts will not fit in the heap");
  }

  @Test
  void aZipBombIsNotUnpacked() throws IOException {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
      zip.putNextEntry(new ZipEntry(SHEET));
      byte[] megabyte = " ".repeat(1 << 20).getBytes(UTF_8);
      for (int i = 0; i < 100; i++) {
        zip.write(megabyte);
      }
    }
    assertRefused(bomb.toByteArray(), "times its size");
  }

  private static byte[] changeAByte(Path file, Random random) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int magic = 4;
    bytes[magic + random.nextInt(bytes.length - magic)] ^= (byte) (1 + random.nextInt(255));
    return bytes;
  }

  private static byte[] changeFirstValue(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(parquet(name));
    byte[] value = Longs.toByteArray(Long.reverseBytes(Double.doubleToLongBits(5.1)));
    bytes[Bytes.indexOf(bytes, value)]++;
    return bytes;
  }

  private static void assertRefused(byte[] bytes, String why) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fixtures.read(bytes, QUIET))
        .withMessageMatching("in: .*")
        .withMessageContaining(why);
  }
}
