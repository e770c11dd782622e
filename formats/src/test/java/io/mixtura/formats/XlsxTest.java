package io.mixtura.formats;

import static io.mixtura.formats.Fixtures.Parts.SHEET;
import static io.mixtura.formats.Fixtures.xlsx;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import io.mixtura.formats.Fixtures.Parts;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those in write_xlsx.py. */
class XlsxTest {
  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"kinds-1900", "kinds-1904"})
  void formattedNumbersAreFittedAndDatesAreNot(String name) throws IOException {
    assertThat(Tables.read(xlsx(name), options).row(0))
        .containsExactly(1.5, 0.125, -1234.5, 3, 1.25e-7);
    assertThat(Fixtures.row(xlsx(name), 0))
        .contains(
            entry("flag", "true"),
            entry("date", "2024-02-29"),
            entry("asian_date", "2024-02-29"),
            entry("moment", "2024-02-29T13:45:30"),
            entry("time", "13:45:30"),
            entry("elapsed", "PT36H"),
            entry("escaped", "a\rb_x0041_"),
            entry("rich", "Z\u00fcrich"));
  }

  @Test
  void cellsOfTheTypeDateAreText() throws IOException {
    assertThat(Fixtures.row(xlsx("iso-dates"), 1)).contains(entry("date", "2024-02-29T13:45:30"));
  }

  @Test
  void formulasGiveTheirStoredResults() throws IOException {
    Path file = xlsx("formulas-libreoffice");
    assertThat(Fixtures.rows(Tables.read(file, options.columns("twice", "blank", "absent"))))
        .isEqualTo(new double[][] {{4, 2, 2}, {6, NaN, NaN}, {8, 4, 4}, {10, 5, 5}});
    assertThat(notices).isEmpty();
    assertThat(Fixtures.row(file, 1)).contains(entry("large", "true"));
    assertRefused(file, options, "row 4", "'ratio'", "#DIV/0!");
  }

  @Test
  void aFormulaWithoutAResultIsNotMissing() {
    assertRefused(xlsx("formulas-openpyxl"), options.columns("x", "twice"), "#UNCALCULATED!");
    assertThat(notices).singleElement().asString().contains("B2 has no stored result");
  }

  @Test
  void zerosInPlaceOfResultsGetANotice() throws IOException {
    Tables.read(xlsx("formulas-xlsxwriter"), options);
    assertThat(notices).singleElement().asString().contains("B2 has the stored result 0");
  }

  @Test
  void sharedFormulasAreNotParsed() throws IOException {
    Parts parts =
        new Parts("formulas-libreoffice")
            .replace(
                SHEET,
                "<f[^>]*>2\\*A2</f>",
                "<f t=\"shared\" ref=\"B2:B5\" si=\"0\">2*DAYS360(0,A2)</f>")
            .replace(SHEET, "<f[^>]*>2\\*A\\d</f>", "<f t=\"shared\" si=\"0\"/>");
    assertThat(Fixtures.rows(Fixtures.read(parts.zip(), options.columns("twice"))))
        .isEqualTo(new double[][] {{4}, {6}, {8}, {10}});
  }

  @Test
  void theFirstVisibleSheetWithCellsIsTheDefault() throws IOException {
    assertThat(Fixtures.rows(Tables.read(xlsx("sheets"), options)))
        .isEqualTo(new double[][] {{1}, {2}, {3}});
    assertThat(notices).hasSize(2);
    assertThat(notices.get(0)).contains("'Spring' is read", "'Empty', 'Secret', 'Chart', '2'");
    assertThat(notices.get(1)).contains("row 3 is hidden");
  }

  @ParameterizedTest
  @CsvSource({"Secret, s", "SPRING, a", "4, a", "2, b"})
  void aSheetIsFoundByNameAndOtherwiseByNumber(String sheet, String column) throws IOException {
    ReadOptions chosen = options.sheet(sheet).columns(column);
    assertThat(Tables.read(xlsx("sheets"), chosen).columns().names()).containsExactly(column);
    assertThat(notices).noneMatch(notice -> notice.contains("--sheet"));
  }

  @ParameterizedTest
  @CsvSource({
    "Autumn, no sheet",
    "0, no sheet",
    "6, no sheet",
    "Empty, no cells",
    "Chart, no cells"
  })
  void aSheetWithoutATableIsRefusedWithTheOthers(String sheet, String why) {
    assertRefused(xlsx("sheets"), options.sheet(sheet), why, "'Chart', 'Spring', '2'");
  }

  @Test
  void rowsKeepTheirPlacesAcrossGaps() throws IOException {
    ReadOptions gaps = options.sheet("2");
    assertThat(Fixtures.cells(xlsx("sheets"), gaps.columns("b")))
        .map(row -> String.join(",", row))
        .containsExactly("b,c", "4,5", "6,", ",", ",", "7,8", "9,oops", "1,2");
    assertRefused(xlsx("sheets"), gaps, "row 7", "'oops'");
  }

  @Test
  void strictOpenXmlIsRead() throws IOException {
    Parts parts = new Parts("kinds-1904");
    parts.texts.replaceAll(
        (name, text) ->
            text.replaceAll(
                "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
                "purl.oclc.org/ooxml/$1"));
    assertThat(Fixtures.row(save(parts), 0)).isEqualTo(Fixtures.row(xlsx("kinds-1904"), 0));
  }

  @Test
  void aWorkbookNeedsNeitherStylesNorAddresses() throws IOException {
    Parts parts = new Parts("iris-xlsxwriter").replace(SHEET, " r=\"\\w+\"", "");
    parts.texts.remove("xl/styles.xml");
    assertThat(Fixtures.rows(Tables.read(save(parts), options)))
        .isEqualTo(Fixtures.rows(Tables.read(Fixtures.IRIS, options)));
  }

  @Test
  void phoneticHintsAreNoPartOfAText() throws IOException {
    Parts parts =
        new Parts("iris-inline-titled").replace(SHEET, "</is>", "<rPh><t>hint</t></rPh></is>");
    assertThat(Tables.read(save(parts), options).columns().name(0)).isEqualTo("Sepal.Length");
  }

  @Test
  void conditionalStylesDoNotChangeACellsFormat() throws IOException {
    String dxf = "<dxfs><dxf><numFmt numFmtId=\"164\" formatCode=\"yyyy\"/></dxf></dxfs>";
    Parts parts = new Parts("kinds-1900").replace("xl/styles.xml", "<dxfs[^>]*/>", dxf);
    assertThat(Fixtures.row(save(parts), 0)).isEqualTo(Fixtures.row(xlsx("kinds-1900"), 0));
  }

  @ParameterizedTest
  @CsvSource({
    "old.xls, save it as .xlsx",
    "password, without a password",
    "open-document.ods, OpenDocument",
    "no-cells, no visible sheet has any cells"
  })
  void anotherKindOfFileSaysWhatItIs(String name, String why) {
    assertRefused(xlsx(name), options, why);
  }

  @ParameterizedTest
  @CsvSource({"arr_0.npy, .npz", "xl/workbook.bin, .xlsb", "word/document.xml, no Excel workbook"})
  void anotherZipFileSaysWhatItIs(String entry, String why) throws IOException {
    Parts parts = new Parts("no-cells");
    parts.texts.remove("xl/workbook.xml");
    parts.texts.put(entry, "<document/>");
    assertRefused(save(parts), options, why);
  }

  private Path save(Parts parts) throws IOException {
    return Files.write(scratch.resolve("edited.xlsx"), parts.zip());
  }

  private static void assertRefused(Path file, ReadOptions options, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.read(file, options))
        .withMessageStartingWith(file.toString())
        .withMessageContainingAll(words);
  }
}
