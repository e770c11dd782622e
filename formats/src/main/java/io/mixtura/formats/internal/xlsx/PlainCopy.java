package io.mixtura.formats.internal.xlsx;

import com.fasterxml.aalto.stax.OutputFactoryImpl;
import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Copies a workbook without the forms that fastexcel fails on or misreads.
 *
 * <ul>
 *   <li>Strict Open XML names its sheets in another namespace, and has cells of the type date.
 *   <li>Formulas are emptied, since the library parses shared ones and fails on some. Those that
 *       give text are dropped, since an empty result would look like none.
 *   <li>Phonetic hints would become part of an inline text.
 *   <li>The number formats of conditional styles would replace those of cells.
 * </ul>
 */
final class PlainCopy {
  private static final String RELATIONSHIPS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String STRICT_RELATIONSHIPS =
      "http://purl.oclc.org/ooxml/officeDocument/relationships";

  private final XMLStreamReader in;
  private final XMLStreamWriter out;
  private boolean inTextCell;

  private PlainCopy(XMLStreamReader in, XMLStreamWriter out) {
    this.in = in;
    this.out = out;
  }

  /** Returns whether the element at which a reader stands is one of those forms. */
  static boolean changes(XMLStreamReader xml) {
    return switch (xml.getLocalName()) {
      case "f", "rPh", "dxf" -> true;
      case "c" -> "d".equals(xml.getAttributeValue(null, "t"));
      case "sheet" -> xml.getAttributeValue(STRICT_RELATIONSHIPS, "id") != null;
      default -> false;
    };
  }

  /** Writes the copy of an archive that has been surveyed, so that only writing can fail. */
  static void write(Archive archive, Path copy) throws FileSystemException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy), Limits.BUFFER))) {
      zip.setLevel(Deflater.BEST_SPEED);
      archive.readParts(
          (name, xml) -> {
            zip.putNextEntry(new ZipEntry(name));
            new PlainCopy(xml, new OutputFactoryImpl().createXMLStreamWriter(zip, "UTF-8")).copy();
          });
    } catch (IOException | XMLStreamException failure) {
      String reason =
          failure instanceof IOException io ? Messages.reason(io) : failure.getMessage();
      throw new FileSystemException(copy.toString(), null, reason);
    }
  }

  private void copy() throws XMLStreamException {
    for (int event = in.getEventType(); in.hasNext(); event = in.next()) {
      switch (event) {
        case XMLStreamConstants.START_ELEMENT -> element();
        case XMLStreamConstants.END_ELEMENT -> out.writeEndElement();
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            out.writeCharacters(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
        default -> {}
      }
    }
    out.flush();
  }

  private void element() throws XMLStreamException {
    switch (in.getLocalName()) {
      case "rPh", "dxf" -> skipElement();
      case "f" -> {
        skipElement();
        if (!inTextCell) {
          out.writeStartElement("f");
          out.writeCharacters("0");
          out.writeEndElement();
        }
      }
      default -> startElement();
    }
  }

  /** The library minds no namespace but that of a sheet's id, so the others are left off. */
  private void startElement() throws XMLStreamException {
    String element = in.getLocalName();
    out.writeStartElement(element);
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String name = in.getAttributeLocalName(i);
      String value = in.getAttributeValue(i);
      if (isEmpty(in.getAttributeNamespace(i))) {
        boolean isDate = element.equals("c") && name.equals("t") && value.equals("d");
        out.writeAttribute(name, isDate ? "str" : value);
      } else if (element.equals("sheet") && name.equals("id")) {
        out.writeNamespace("r", RELATIONSHIPS);
        out.writeAttribute("r", RELATIONSHIPS, name, value);
      }
    }
    if (element.equals("c")) {
      inTextCell = "str".equals(in.getAttributeValue(null, "t"));
    }
  }

  private void skipElement() throws XMLStreamException {
    int depth = 1;
    while (depth > 0) {
      in.next();
      depth += in.isStartElement() ? 1 : in.isEndElement() ? -1 : 0;
    }
  }

  private static boolean isEmpty(@Nullable String namespace) {
    return namespace == null || namespace.isEmpty();
  }
}
