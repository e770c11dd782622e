package io.mixtura.formats.internal.xlsx;

import static io.mixtura.formats.internal.Guard.check;

import com.google.common.primitives.Ints;
import io.mixtura.formats.internal.Refusal;
import io.mixtura.io.internal.Limits;
import java.io.IOException;
import java.util.Locale;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A first look through a workbook's XML, in constant memory. fastexcel has no limits of its own: it
 * builds any text, makes room for any column or string number, and reads a lost string as empty.
 */
final class Survey {
  private static final int COLUMN_LETTERS = 3; // The last column is XFD.

  // Roughly what the library keeps for an element outside the sheets, such as a shared string.
  private static final int BYTES_PER_ELEMENT = 40;

  private final long heap;
  private long bytesHeld;
  private boolean hasWorkbook;
  private boolean hasStyles;
  private boolean needsPlainCopy;
  private boolean asksForCalculation;
  private long sharedStrings;
  private long lastStringUsed = -1;

  private boolean inCellOrString;
  private boolean inSharedStringCell;
  private int cellsInRow;
  private long charsInRow;
  private long charsInCell;

  private Survey(long heap) {
    this.heap = heap;
  }

  static Survey of(Archive archive) throws IOException, XMLStreamException {
    Survey survey = new Survey(Runtime.getRuntime().maxMemory());
    archive.readParts((name, xml) -> survey.read(xml));
    if (!survey.hasWorkbook) {
      throw archive.refuseAsOther();
    }
    check(survey.lastStringUsed < survey.sharedStrings, "a shared string that does not exist");
    return survey;
  }

  boolean hasStyles() {
    return hasStyles;
  }

  boolean needsPlainCopy() {
    return needsPlainCopy;
  }

  /** Whether the writer, being unable to calculate formulas, has left that to Excel. */
  boolean asksForCalculation() {
    return asksForCalculation;
  }

  private void read(XMLStreamReader xml) throws XMLStreamException {
    boolean isSheet = xml.getLocalName().equals("worksheet");
    beginRow();
    for (int event = xml.getEventType(); xml.hasNext(); event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        needsPlainCopy |= PlainCopy.changes(xml);
        bytesHeld += isSheet ? 0 : BYTES_PER_ELEMENT;
        element(xml);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        inCellOrString &= !xml.getLocalName().equals("c") && !xml.getLocalName().equals("si");
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        bytesHeld += isSheet ? 0 : xml.getTextLength();
        text(xml.getTextLength());
      }
      check(event != XMLStreamConstants.ENTITY_REFERENCE, "an entity");
      if (bytesHeld > heap / 2) {
        throw new Refusal(
            ("the workbook's texts will not fit in the heap of " + (heap >> 20) + " MB;")
                + " save the sheet as CSV, or give Java more with -Xmx");
      }
    }
  }

  private void element(XMLStreamReader xml) throws XMLStreamException {
    if (!inCellOrString) {
      charsInCell = 0;
    }
    switch (xml.getLocalName()) {
      case "workbook" -> hasWorkbook = true;
      case "styleSheet" -> hasStyles = true;
      case "calcPr" -> asksForCalculation = isTrue(xml.getAttributeValue(null, "fullCalcOnLoad"));
      case "xf" -> checkNumber(xml.getAttributeValue(null, "numFmtId"));
      case "row" -> beginRow();
      case "c" -> beginCell(xml);
      case "si" -> {
        sharedStrings++;
        beginRow();
        inCellOrString = true;
      }
      case "v" -> {
        if (inSharedStringCell) {
          String number = xml.getElementText();
          lastStringUsed = Math.max(lastStringUsed, number.isEmpty() ? -1 : Long.parseLong(number));
        }
      }
      default -> {}
    }
  }

  private void beginRow() {
    inCellOrString = false;
    inSharedStringCell = false;
    cellsInRow = 0;
    charsInRow = 0;
  }

  private void beginCell(XMLStreamReader xml) {
    inSharedStringCell = "s".equals(xml.getAttributeValue(null, "t"));
    inCellOrString = true;
    limit(++cellsInRow, Limits.COLUMNS, "a row has more than %,d cells");
    String address = xml.getAttributeValue(null, "r");
    int letters = 0;
    for (int i = 0; address != null && i < address.length(); i++) {
      letters += Character.isLetter(address.charAt(i)) ? 1 : 0;
    }
    check(letters <= COLUMN_LETTERS, "a column beyond the last");
  }

  private void text(int chars) {
    charsInCell += chars;
    charsInRow += chars;
    limit(charsInCell, Limits.FIELD_CHARS, "a cell has more than %,d characters");
    limit(charsInRow, Limits.RECORD_CHARS, "a row has more than %,d characters");
  }

  private static void limit(long count, int most, String problem) {
    if (count > most) {
      throw new Refusal(String.format(Locale.ROOT, problem, most) + "; shorten or delete it");
    }
  }

  private static void checkNumber(@Nullable String id) {
    check(id == null || Ints.tryParse(id) != null, "a format without a number");
  }

  private static boolean isTrue(@Nullable String flag) {
    return "1".equals(flag) || "true".equals(flag);
  }
}
