package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;
import static org.apache.parquet.format.FieldRepetitionType.OPTIONAL;
import static org.apache.parquet.format.FieldRepetitionType.REPEATED;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/** Flattens a file's tree of fields into the columns of a table. */
final class FlatSchema {
  private static final Pattern UNNAMED_INDEX =
      Pattern.compile("__index_level_\\d+__|__null_dask_index__");
  private static final Pattern FASTPARQUET_INDEX =
      Pattern.compile("\"index_columns\": ?\\[\"index\"]");

  private final Iterator<SchemaElement> fields;
  private final List<Column> columns = new ArrayList<>();
  private int chunks;

  FlatSchema(FileMetaData footer) {
    fields = footer.getSchemaIterator();
    addChildren(fields.next(), "", 0);
    check(!fields.hasNext(), "fields outside the schema");
    moveIndexFirst(hasFastparquetIndex(footer));
  }

  List<Column> columns() {
    return columns;
  }

  /** Returns the number of column chunks in each row group. */
  int chunks() {
    return chunks;
  }

  private void addChildren(SchemaElement group, String prefix, int optionalAbove) {
    for (int i = 0; i < group.getNum_children(); i++) {
      SchemaElement field = fields.next();
      String name = prefix + field.getName();
      int optional = optionalAbove + (field.getRepetition_type() == OPTIONAL ? 1 : 0);
      if (isCollection(field)) {
        columns.add(new Column.Placeholder(name, isMap(field) ? "[map]" : "[list]"));
        skip(field);
      } else if (isLeaf(field)) {
        columns.add(
            new Column.Values(name, chunks++, stored(field, optional), Conversions.of(field)));
      } else {
        addChildren(field, name + ".", optional);
      }
    }
  }

  private void skip(SchemaElement field) {
    chunks += isLeaf(field) ? 1 : 0;
    for (int i = 0; i < field.getNum_children(); i++) {
      skip(fields.next());
    }
  }

  private static boolean isLeaf(SchemaElement field) {
    return field.isSetType() && field.getNum_children() == 0;
  }

  private static boolean isCollection(SchemaElement field) {
    return field.getRepetition_type() == REPEATED
        || isMap(field)
        || field.getConverted_type() == ConvertedType.LIST
        || (field.isSetLogicalType() && field.getLogicalType().isSetLIST());
  }

  private static boolean isMap(SchemaElement field) {
    return field.getConverted_type() == ConvertedType.MAP
        || (field.isSetLogicalType() && field.getLogicalType().isSetMAP());
  }

  private static ColumnDescriptor stored(SchemaElement field, int definitionLevel) {
    PrimitiveTypeName physical =
        field.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(field.getType().name());
    PrimitiveType type =
        new PrimitiveType(Repetition.OPTIONAL, physical, field.getType_length(), field.getName());
    return new ColumnDescriptor(new String[] {field.getName()}, type, 0, definitionLevel);
  }

  /** pandas stores its row index last. In a CSV it comes first, and has no name. */
  private void moveIndexFirst(boolean isCalledIndex) {
    List<Column> index = new ArrayList<>();
    List<Column> others = new ArrayList<>();
    for (Column column : columns) {
      boolean isIndex =
          UNNAMED_INDEX.matcher(column.name()).matches()
              || (isCalledIndex && column.name().equals("index"));
      if (isIndex && column instanceof Column.Values level) {
        index.add(new Column.Values("", level.chunk(), level.stored(), level.conversion()));
      } else {
        others.add(column);
      }
    }
    columns.clear();
    columns.addAll(index);
    columns.addAll(others);
  }

  private static boolean hasFastparquetIndex(FileMetaData footer) {
    return footer.isSetKey_value_metadata()
        && footer.getKey_value_metadata().stream()
            .filter(entry -> entry.getKey().equals("pandas") && entry.isSetValue())
            .anyMatch(entry -> FASTPARQUET_INDEX.matcher(entry.getValue()).find());
  }
}
