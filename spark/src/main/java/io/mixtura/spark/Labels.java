package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A column of known classes. */
final class Labels {
  /** A column with more holds measurements or keys, and would swamp the driver. */
  static final int MOST_CLASSES = 10_000;

  private Labels() {}

  static StructField field(StructType schema, String name) {
    StructField field = Features.field(schema, name, "labelCol");
    DataType type = field.dataType();
    checkArgument(
        type instanceof NumericType || type instanceof StringType || type instanceof BooleanType,
        "labelCol '%s' holds %s; make it a number, a string or a boolean",
        name,
        type.simpleString());
    return field;
  }

  /** Returns a cell as text, with 2.0 as "2", or null if the row's class is unknown. */
  static @Nullable String text(@Nullable Object cell) {
    if (cell instanceof Number number && !Double.isInfinite(number.doubleValue())) {
      return Double.isNaN(number.doubleValue())
          ? null
          : new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    return cell == null || cell.equals("") ? null : cell.toString();
  }

  /** Sorts classes, so that labels from 0 keep their numbers however the rows are partitioned. */
  static List<String> sorted(StructField field, Collection<String> texts) {
    Comparator<String> byValue =
        Comparator.comparingDouble(
            text -> field.dataType() instanceof NumericType ? Double.parseDouble(text) : 0);
    return texts.stream().sorted(byValue.thenComparing(Comparator.naturalOrder())).toList();
  }

  /** Returns the names that a StringIndexer recorded for these classes, or else their texts. */
  static List<String> names(StructField field, List<String> texts) {
    if (field.dataType() instanceof NumericType
        && Attribute.fromStructField(field) instanceof NominalAttribute nominal
        && nominal.values().isDefined()) {
      String[] levels = nominal.values().get();
      List<String> indices = IntStream.range(0, levels.length).mapToObj(String::valueOf).toList();
      if (texts.stream().allMatch(indices::contains)) {
        return texts.stream().map(text -> levels[Integer.parseInt(text)]).toList();
      }
    }
    return texts;
  }
}
