package io.mixtura.formats.internal.xlsx;

import static io.mixtura.formats.internal.Guard.check;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.google.common.io.ByteStreams;
import io.mixtura.formats.internal.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The zip file of a workbook: its XML parts, with their sizes and checksums verified. */
final class Archive implements Closeable {
  /** Takes a part whose reader stands at the root element, and reads it to the end. */
  interface PartReader {
    void read(String name, XMLStreamReader xml) throws IOException, XMLStreamException;
  }

  // The root elements of the parts that fastexcel reads. Drawings and the like do not matter.
  private static final Set<String> ROOTS =
      Set.of("Types", "Relationships", "workbook", "styleSheet", "sst", "worksheet", "chartsheet");

  // Sheets unpack to some tens of times their size, and zip bombs to a thousand.
  private static final int LARGEST_RATIO = 200;
  private static final long HARMLESS_BYTES = 64 << 20;

  private final ZipFile zip;
  private final long size;
  private final XMLInputFactory parsers = new InputFactoryImpl();

  Archive(Path file) throws IOException {
    this.size = Files.size(file);
    this.zip = new ZipFile(file.toFile(), ISO_8859_1);
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Returns the refusal of a zip file that holds no workbook. */
  Refusal refuseAsOther() {
    if (hasEntry(".npy")) {
      return new Refusal("this is a NumPy .npz archive; save one array with numpy.save");
    }
    if (hasEntry("workbook.bin")) {
      return new Refusal("this is a binary .xlsb workbook, which is not read; save it as .xlsx");
    }
    if (hasEntry("mimetype")) {
      return new Refusal("this is an OpenDocument file, which is not read; save it as .xlsx");
    }
    return new Refusal(
        "this zip file is no Excel workbook; unpack it, or save the table as .xlsx or CSV");
  }

  private boolean hasEntry(String ending) {
    return zip.stream().anyMatch(entry -> entry.getName().endsWith(ending));
  }

  void readParts(PartReader reader) throws IOException, XMLStreamException {
    List<? extends ZipEntry> parts = zip.stream().filter(Archive::isXml).toList();
    double unpacked = parts.stream().mapToDouble(part -> (double) part.getSize()).sum();
    if (unpacked > (double) (HARMLESS_BYTES + LARGEST_RATIO * size)) {
      throw new Refusal(
          ("the workbook would unpack to more than " + LARGEST_RATIO + " times its size;")
              + " if it is sound, save the sheet as CSV");
    }
    for (ZipEntry part : parts) {
      read(part, reader);
    }
  }

  private static boolean isXml(ZipEntry entry) {
    String name = entry.getName().toLowerCase(Locale.ROOT);
    return name.endsWith(".xml") || name.endsWith(".rels");
  }

  private void read(ZipEntry part, PartReader reader) throws IOException, XMLStreamException {
    // The limit makes a part that is larger than it claims fail its checksum.
    try (CheckedInputStream bytes =
        new CheckedInputStream(
            ByteStreams.limit(zip.getInputStream(part), part.getSize()), new CRC32())) {
      if (part.getSize() > 0) {
        XMLStreamReader xml = parsers.createXMLStreamReader(bytes);
        while (!xml.isStartElement()) {
          xml.next();
        }
        if (ROOTS.contains(xml.getLocalName())) {
          reader.read(part.getName(), xml);
        }
      }
      ByteStreams.exhaust(bytes);
      check(bytes.getChecksum().getValue() == part.getCrc(), "a wrong checksum");
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
