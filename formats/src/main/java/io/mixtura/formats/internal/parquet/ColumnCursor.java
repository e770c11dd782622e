package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;

import io.mixtura.formats.internal.Refusal;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.api.PrimitiveConverter;

/** Goes down one column of one row group. */
interface ColumnCursor {
  /** Sets the cell, which is missing until then, to that of the next row. */
  void next(Conversion.Cell into);

  static ColumnCursor open(Column column, RowGroup group, ParquetFile file, Codecs codecs) {
    if (column instanceof Column.Placeholder placeholder) {
      return cell -> cell.text = placeholder.word();
    }
    Column.Values values = (Column.Values) column;
    int present = values.stored().getMaxDefinitionLevel();
    ChunkPages pages = new ChunkPages(file, codecs, chunk(group, values.chunk()), present);
    // Values are pulled from the reader, so the converter that it could push them to is idle.
    ColumnReader reader =
        new ColumnReaderImpl(values.stored(), pages, new PrimitiveConverter() {}, null);
    return cell -> {
      int level = reader.getCurrentDefinitionLevel();
      check(level <= present, "a definition level beyond the schema's");
      if (level == present) {
        values.conversion().convert(reader, cell);
      }
      reader.consume();
    };
  }

  private static ColumnMetaData chunk(RowGroup group, int place) {
    ColumnChunk chunk = group.getColumns().get(place);
    if (chunk.isSetCrypto_metadata()) {
      throw new Refusal(ParquetFile.ENCRYPTED);
    }
    check(chunk.getMeta_data().getNum_values() == group.getNum_rows(), "not one value a row");
    return chunk.getMeta_data();
  }
}
