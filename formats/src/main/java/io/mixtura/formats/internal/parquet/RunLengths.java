package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;
import static org.apache.parquet.bytes.BytesUtils.readIntLittleEndian;
import static org.apache.parquet.bytes.BytesUtils.readUnsignedVarInt;

import java.io.IOException;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;

/**
 * Compares the counts inside a page with the page's own. The decoders make room for any count, so
 * that one changed byte could cost gigabytes.
 */
final class RunLengths {
  // Writers round runs and blocks up, to far less than this.
  private static final int PADDING = 1 << 16;

  private final long most;
  private final int values;

  private RunLengths(int values) {
    this.values = values;
    this.most = (long) values + PADDING;
  }

  static DataPageV1 checked(DataPageV1 page, int definitionLevel) throws IOException {
    RunLengths lengths = new RunLengths(page.getValueCount());
    ByteBufferInputStream bytes = page.getBytes().toInputStream();
    if (definitionLevel > 0) {
      if (page.getDlEncoding() != Encoding.RLE) {
        return page;
      }
      lengths.checkLevels(bytes.sliceStream(readIntLittleEndian(bytes)), definitionLevel);
    }
    lengths.checkValues(bytes, page.getValueEncoding());
    return page;
  }

  static DataPageV2 checked(DataPageV2 page, int definitionLevel) throws IOException {
    RunLengths lengths = new RunLengths(page.getValueCount());
    lengths.checkLevels(page.getDefinitionLevels().toInputStream(), definitionLevel);
    lengths.checkValues(page.getData().toInputStream(), page.getDataEncoding());
    return page;
  }

  private void checkLevels(ByteBufferInputStream bytes, int highest) throws IOException {
    checkRuns(bytes, BytesUtils.getWidthFromMaxInt(highest));
  }

  private void checkValues(ByteBufferInputStream bytes, Encoding encoding) throws IOException {
    if (bytes.available() == 0) {
      return;
    }
    if (encoding.usesDictionary()) {
      checkRuns(bytes, bytes.read());
    } else if (encoding == Encoding.RLE) {
      checkRuns(bytes.sliceStream(readIntLittleEndian(bytes)), 1);
    } else if (encoding.name().startsWith("DELTA")) {
      checkCount(readUnsignedVarInt(bytes)); // Values in a block.
      checkCount(readUnsignedVarInt(bytes)); // Parts of a block.
      checkCount(readUnsignedVarInt(bytes)); // Values in all.
    }
  }

  /** A run is either one repeated value or groups of eight, as its lowest bit says. */
  private void checkRuns(ByteBufferInputStream bytes, int bits) throws IOException {
    long seen = 0;
    while (seen < values && bytes.available() > 0) {
      int header = readUnsignedVarInt(bytes);
      long count = Integer.toUnsignedLong(header) >> 1;
      boolean inGroups = (header & 1) == 1;
      if (inGroups) {
        checkCount(8 * count);
      }
      seen += inGroups ? 8 * count : count;
      bytes.skipFully(Math.min(bytes.available(), inGroups ? count * bits : (bits + 7) / 8));
    }
  }

  private void checkCount(long count) {
    check(count >= 0 && count <= most, "a run longer than its page");
  }
}
