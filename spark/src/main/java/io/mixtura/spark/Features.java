package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Finds and checks the input columns of a DataFrame. */
final class Features {
  private Features() {}

  /** Returns the column of exactly this name, even if the name holds a dot. */
  static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  static StructField features(StructType schema, String name) {
    StructField field = field(schema, name, "featuresCol");
    checkArgument(
        isVector(field)
            || (field.dataType() instanceof ArrayType array
                && array.elementType() instanceof NumericType),
        "featuresCol '%s' holds %s; make it an array of numbers or a vector, for instance with a"
            + " VectorAssembler",
        name,
        field.dataType().simpleString());
    return field;
  }

  /** Returns the cells of a vector or an array; a null in an array is a missing cell. */
  static double[] cells(Object features) {
    return features instanceof Vector vector
        ? vector.toArray()
        : CollectionConverters.asJava((Seq<?>) features).stream()
            .mapToDouble(cell -> cell == null ? Double.NaN : ((Number) cell).doubleValue())
            .toArray();
  }

  static void checkWeights(StructType schema, String name) {
    StructField field = field(schema, name, "weightCol");
    checkArgument(
        field.dataType() instanceof NumericType,
        "weightCol '%s' holds %s; make it a number",
        name,
        field.dataType().simpleString());
  }

  /** Returns the names and levels that earlier stages recorded, if each cell has its own name. */
  static Optional<Columns> named(StructField features) {
    if (!isVector(features)) {
      return Optional.empty();
    }
    AttributeGroup group = AttributeGroup.fromStructField(features);
    if (group.attributes().isEmpty()) {
      return Optional.empty();
    }
    Attribute[] attributes = group.attributes().get();
    List<String> names = new ArrayList<>();
    for (Attribute attribute : attributes) {
      if (attribute.name().isDefined()) {
        names.add(attribute.name().get());
      }
    }
    if (names.isEmpty() || new HashSet<>(names).size() < attributes.length) {
      return Optional.empty();
    }
    Columns columns = Columns.of(names);
    for (int j = 0; j < attributes.length; j++) {
      if (attributes[j] instanceof NominalAttribute nominal && nominal.values().isDefined()) {
        columns = columns.withLevels(names.get(j), List.of(nominal.values().get()));
      }
    }
    return Optional.of(columns);
  }

  private static boolean isVector(StructField field) {
    return field.dataType().equals(SQLDataTypes.VectorType());
  }

  static StructField field(StructType schema, String name, String param) {
    checkArgument(
        Arrays.asList(schema.fieldNames()).contains(name),
        "%s is '%s', but there is no such column; choose among %s",
        param,
        name,
        Arrays.toString(schema.fieldNames()));
    return schema.apply(name);
  }
}
