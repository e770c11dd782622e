package io.mixtura.formats.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** A workbook that has passed its survey and is open in fastexcel. */
record Workbook(ReadableWorkbook contents, Survey survey) implements Closeable {
  static Workbook open(Path file) throws IOException, XMLStreamException {
    try (Archive archive = new Archive(file)) {
      Survey survey = Survey.of(archive);
      if (!survey.needsPlainCopy()) {
        return open(file, survey);
      }
      Path copy = Files.createTempFile("mixtura", ".xlsx");
      try {
        PlainCopy.write(archive, copy);
        return open(copy, survey);
      } finally {
        // The library's open channel keeps the bytes, on Windows too.
        Files.delete(copy);
      }
    }
  }

  private static Workbook open(Path file, Survey survey) throws IOException {
    ReadingOptions options =
        new ReadingOptions(
            /* withCellFormat= */ survey.hasStyles(), /* cellInErrorIfParseError= */ true);
    return new Workbook(new ReadableWorkbook(file.toFile(), options), survey);
  }

  @Override
  public void close() throws IOException {
    contents.close();
  }
}
