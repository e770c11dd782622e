package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;

import com.google.common.io.CountingInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column in one row group, fetched as they are needed. The library's own file
 * reader needs Hadoop, and holds a whole row group in memory.
 */
final class ChunkPages implements PageReader {
  private final ParquetFile file;
  private final Codecs codecs;
  private final ColumnMetaData chunk;
  private final int definitionLevel;
  private long position;
  private long valuesLeft;

  ChunkPages(ParquetFile file, Codecs codecs, ColumnMetaData chunk, int definitionLevel) {
    this.file = file;
    this.codecs = codecs;
    this.chunk = chunk;
    this.definitionLevel = definitionLevel;
    this.valuesLeft = chunk.getNum_values();
    // Writers give 0 for no dictionary, and some give the dictionary's offset as that of the data.
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    this.position = dictionary > 0 && dictionary < data ? dictionary : data;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      long start = position;
      PageHeader header = nextHeader();
      if (header.getType() != PageType.DICTIONARY_PAGE) {
        position = start;
        return null;
      }
      DictionaryPageHeader page = header.getDictionary_page_header();
      BytesInput bytes = unpack(nextBody(header), header.getUncompressed_page_size());
      check(page.getNum_values() <= bytes.size(), "more dictionary entries than bytes");
      return new DictionaryPage(bytes, page.getNum_values(), Encoding.PLAIN);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      DataPage page;
      do {
        PageHeader header = nextHeader();
        byte[] body = nextBody(header);
        page =
            header.getType() == PageType.DATA_PAGE_V2
                ? RunLengths.checked(version2(header, body), definitionLevel)
                : RunLengths.checked(version1(header, body), definitionLevel);
      } while (page.getValueCount() == 0);
      valuesLeft -= page.getValueCount();
      check(page.getValueCount() > 0 && valuesLeft >= 0, "more values than the footer says");
      return page;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private PageHeader nextHeader() throws IOException {
    CountingInputStream bytes = file.streamFrom(position);
    PageHeader header = Util.readPageHeader(bytes);
    position += bytes.getCount();
    return header;
  }

  private byte[] nextBody(PageHeader header) throws IOException {
    byte[] body = file.bytes(position, header.getCompressed_page_size());
    position += body.length;
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(body);
      check((int) checksum.getValue() == header.getCrc(), "a wrong checksum");
    }
    return body;
  }

  private DataPageV1 version1(PageHeader header, byte[] body) throws IOException {
    check(header.getType() == PageType.DATA_PAGE, "no data page where one is due");
    DataPageHeader page = header.getData_page_header();
    return new DataPageV1(
        unpack(body, header.getUncompressed_page_size()),
        page.getNum_values(),
        header.getUncompressed_page_size(),
        null,
        Encoding.RLE,
        levelEncoding(page.getDefinition_level_encoding()),
        encoding(page.getEncoding()));
  }

  /** Here the levels come first, and only the values are compressed. */
  private DataPageV2 version2(PageHeader header, byte[] body) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    byte[] values = Arrays.copyOfRange(body, levels, body.length);
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(page.getEncoding()),
        page.isIs_compressed()
            ? unpack(values, header.getUncompressed_page_size() - levels)
            : BytesInput.from(values),
        null);
  }

  private BytesInput unpack(byte[] packed, int size) throws IOException {
    return BytesInput.from(codecs.unpack(chunk.getCodec(), packed, size));
  }

  /** Levels have only two encodings. nanoparquet names a third for a column that has none. */
  private static Encoding levelEncoding(org.apache.parquet.format.Encoding stored) {
    return stored == org.apache.parquet.format.Encoding.BIT_PACKED
        ? encoding(stored)
        : Encoding.RLE;
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
