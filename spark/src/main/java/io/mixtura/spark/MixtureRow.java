package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** A mixture as one row of plain SQL types: the saved form, which docs/spark.md describes. */
final class MixtureRow {
  static final int VERSION = 1;

  static final StructType SCHEMA =
      StructType.fromDDL(
          """
          version INT,
          family STRING,
          settings ARRAY<STRUCT<name: STRING, value: STRING>>,
          columns ARRAY<STRUCT<name: STRING, levels: ARRAY<STRING>>>,
          classes ARRAY<STRING>,
          components ARRAY<STRUCT<
            weight: DOUBLE,
            parameters: ARRAY<STRUCT<name: STRING, shape: STRING, rows: ARRAY<ARRAY<DOUBLE>>>>>>,
          noise STRUCT<weight: DOUBLE, lower: ARRAY<DOUBLE>, upper: ARRAY<DOUBLE>>
          """);

  private MixtureRow() {}

  static Row write(Mixture<?> mixture) {
    Columns columns = mixture.columns();
    return RowFactory.create(
        VERSION,
        mixture.family().name(),
        mixture.family().settings().entrySet().stream()
            .map(setting -> RowFactory.create(setting.getKey(), setting.getValue()))
            .toArray(),
        IntStream.range(0, columns.size())
            .mapToObj(j -> RowFactory.create(columns.name(j), columns.levels(j).toArray()))
            .toArray(),
        mixture.classes().toArray(),
        IntStream.range(0, mixture.size())
            .mapToObj(
                k -> RowFactory.create(mixture.weight(k), write(mixture.component(k).parameters())))
            .toArray(),
        mixture
            .noise()
            .map(noise -> RowFactory.create(noise.weight(), noise.lower(), noise.upper()))
            .orElse(null));
  }

  private static List<Row> write(Parameters parameters) {
    List<Row> entries = new ArrayList<>();
    for (String name : parameters.names()) {
      Parameters.Shape shape = parameters.shape(name);
      double[][] rows =
          shape == Parameters.Shape.MATRIX
              ? parameters.matrix(name)
              : new double[][] {parameters.values(name)};
      entries.add(RowFactory.create(name, shape.name(), rows));
    }
    return entries;
  }

  /** Refuses a row that is damaged, invalid or newer with an IllegalArgumentException. */
  static Mixture<?> read(Row row) {
    StructType schema = row.schema();
    checkArgument(
        Arrays.asList(schema.fieldNames()).contains("version")
            && row.getAs("version") instanceof Integer,
        "its data has no format version");
    int version = row.getAs("version");
    checkArgument(
        version == VERSION,
        "it has format version %s, and this release reads version %s; upgrade Mixtura",
        version,
        VERSION);
    checkArgument(
        schema.catalogString().equals(SCHEMA.catalogString()),
        "its data has the schema %s, not %s",
        schema.catalogString(),
        SCHEMA.catalogString());
    for (int field = 0; field < row.size() - 1; field++) {
      checkPresent(row.get(field));
    }
    Map<String, String> settings = new LinkedHashMap<>();
    row.<Row>getList(2)
        .forEach(setting -> settings.put(setting.getString(0), setting.getString(1)));
    Columns columns = columns(row.getList(3));
    return mixture(Families.create(row.getString(1), settings).forColumns(columns), columns, row);
  }

  private static void checkPresent(@Nullable Object value) {
    checkArgument(value != null, "its data holds a null");
    if (value instanceof Row struct) {
      IntStream.range(0, struct.size()).forEach(field -> checkPresent(struct.get(field)));
    } else if (value instanceof Seq<?> array) {
      CollectionConverters.asJava(array).forEach(MixtureRow::checkPresent);
    }
  }

  private static Columns columns(List<Row> stored) {
    List<String> names = stored.stream().map(column -> column.getString(0)).toList();
    Columns numbered = Columns.numbered(names.size());
    Columns columns = numbered.names().equals(names) ? numbered : Columns.of(names);
    for (Row column : stored) {
      List<String> levels = column.getList(1);
      columns = levels.isEmpty() ? columns : columns.withLevels(column.getString(0), levels);
    }
    return columns;
  }

  private static <C extends Component> Mixture<C> mixture(
      Family<C> family, Columns columns, Row row) {
    List<Row> components = row.getList(5);
    Noise noise = null;
    if (!row.isNullAt(6)) {
      Row box = row.getStruct(6);
      checkPresent(box);
      noise = Noise.of(box.getDouble(0), numbers(box.getSeq(1)), numbers(box.getSeq(2)));
    }
    Mixture<C> mixture =
        Mixture.of(
            family,
            columns,
            components.stream().mapToDouble(component -> component.getDouble(0)).toArray(),
            components.stream().map(c -> family.component(parameters(c.getList(1)))).toList(),
            noise);
    List<String> classes = row.getList(4);
    return classes.isEmpty() ? mixture : mixture.withClasses(classes);
  }

  private static Parameters parameters(List<Row> entries) {
    Parameters parameters = Parameters.empty();
    for (Row entry : entries) {
      String name = entry.getString(0);
      String shape = entry.getString(1);
      double[][] rows =
          entry.<Seq<Double>>getList(2).stream().map(MixtureRow::numbers).toArray(double[][]::new);
      if (shape.equals("MATRIX")) {
        parameters = parameters.with(name, rows);
      } else if (shape.equals("VECTOR") && rows.length == 1) {
        parameters = parameters.with(name, rows[0]);
      } else {
        checkArgument(
            shape.equals("NUMBER") && rows.length == 1 && rows[0].length == 1,
            "parameter '%s' does not have the shape '%s'",
            name,
            shape);
        parameters = parameters.with(name, rows[0][0]);
      }
    }
    return parameters;
  }

  private static double[] numbers(Seq<Double> stored) {
    return Doubles.toArray(CollectionConverters.asJava(stored));
  }
}
