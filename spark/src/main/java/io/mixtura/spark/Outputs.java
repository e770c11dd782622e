package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns that a model adds to a DataFrame. */
final class Outputs {
  private Outputs() {}

  static void setDefaults(MixtureColumns<?> stage) {
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.probabilityCol(), "probability");
    stage.setDefault(stage.logDensityCol(), "");
  }

  /** Checks the input and returns it with the outputs; {@code size} counts the probabilities. */
  static StructType schema(MixtureColumns<?> stage, StructType input, int size) {
    Features.features(input, stage.getOrDefault(stage.featuresCol()));
    Metadata none = Metadata.empty();
    Metadata sized = new AttributeGroup("probability", size).toMetadata();
    StructType schema = add(input, stage, stage.predictionCol(), DataTypes.IntegerType, none);
    schema = add(schema, stage, stage.probabilityCol(), SQLDataTypes.VectorType(), sized);
    return add(schema, stage, stage.logDensityCol(), DataTypes.DoubleType, none);
  }

  static Dataset<Row> append(MixtureModel model, Dataset<?> input) {
    StructType schema = model.transformSchema(input.schema());
    Column features = Features.column(model.getOrDefault(model.featuresCol()));
    Dataset<Row> output = input.toDF();
    for (int j = input.schema().size(); j < schema.size(); j++) {
      StructField field = schema.apply(j);
      Answer answer =
          field.name().equals(model.getOrDefault(model.predictionCol()))
              ? Mixture::predict
              : field.name().equals(model.getOrDefault(model.probabilityCol()))
                  ? (mixture, row) -> Vectors.dense(mixture.responsibilities(row))
                  : Mixture::logDensity;
      Column values =
          functions.udf(new RowFunction(model.mixture(), answer), field.dataType()).apply(features);
      output = output.withColumn(field.name(), values.as(field.name(), field.metadata()));
    }
    return output;
  }

  private static StructType add(
      StructType schema,
      MixtureColumns<?> stage,
      Param<String> param,
      DataType type,
      Metadata metadata) {
    String name = stage.getOrDefault(param);
    // Spark's names ignore case unless it is told otherwise, so this one would replace the other.
    checkArgument(
        name.isEmpty() || Arrays.stream(schema.fieldNames()).noneMatch(name::equalsIgnoreCase),
        "%s is '%s', but that column exists already; choose another name",
        param.name(),
        name);
    return name.isEmpty() ? schema : schema.add(name, type, true, metadata);
  }

  private interface Answer extends BiFunction<Mixture<?>, double[], Object>, Serializable {}

  private record RowFunction(Mixture<?> mixture, Answer answer)
      implements UDF1<@Nullable Object, @Nullable Object> {
    @Override
    public @Nullable Object call(@Nullable Object features) {
      if (features == null) {
        return null;
      }
      double[] cells = Features.cells(features);
      try {
        return answer.apply(mixture, cells);
      } catch (DataException refused) {
        // Here a row has no number, so its cells must identify it.
        throw new IllegalArgumentException(
            "cannot score the row "
                + Ascii.truncate(Vectors.dense(cells).toString(), 200, "...")
                + ": "
                + refused.detail());
      }
    }
  }
}
