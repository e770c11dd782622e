package io.mixtura.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Product;
import io.mixtura.core.internal.search.FitSettings;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.gaussian.Gaussians;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.functions;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureEstimatorTest {
  private static final double[][] ROWS = Frames.clusters(300);

  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = Frames.local();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> csv(String name) {
    return spark
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv("../examples/" + name);
  }

  @Test
  void aPipelineIsFittedSavedAndLoaded() throws IOException {
    Dataset<Row> frame = csv("faithful.csv");
    String path = folder.resolve("fitted").toString();

    VectorAssembler assembler =
        new VectorAssembler()
            .setInputCols(new String[] {"eruptions", "waiting"})
            .setOutputCol("features");
    MixtureEstimator mixture = new MixtureEstimator().setFamily("gaussian").setK(2);
    Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {assembler, mixture});

    PipelineModel fitted = pipeline.fit(frame);
    fitted.write().save(path);
    Dataset<Row> scored = PipelineModel.load(path).transform(frame);

    MixtureModel model = (MixtureModel) fitted.stages()[1];
    // mclust 6.0.0, Mclust(faithful, 2, "VVV"), which also puts 175 rows in the larger class.
    assertThat(model.summary().orElseThrow().logLikelihood()).isCloseTo(-1130.26396, within(1e-4));
    assertThat(scored.where("prediction = 0").count()).isEqualTo(175);
    assertThat(model.mixture().columns().names()).containsExactly("eruptions", "waiting");
    assertThat(scored.collectAsList()).isEqualTo(fitted.transform(frame).collectAsList());
    for (String output : List.of("prediction", "probability")) {
      assertThat(scored.schema().apply(output))
          .isEqualTo(fitted.transformSchema(frame.schema()).apply(output));
    }

    Dataset<Row> swapped =
        assembler.setInputCols(new String[] {"waiting", "eruptions"}).transform(frame);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(swapped))
        .withMessageContaining("in that order");
  }

  @Test
  void everyParamSurvivesSavingAndReachesTheFit() throws IOException {
    MixtureEstimator estimator =
        new MixtureEstimator()
            .setFamily(Gaussians.diagonal())
            .setSeed(7)
            .setRestarts(2)
            .setMaxIter(4)
            .setTol(0)
            .setAccelerate(false)
            .setWeightCol("weight")
            .setFeaturesCol("my.vector")
            .setPredictionCol("cluster")
            .setProbabilityCol("shares")
            .setLogDensityCol("score");
    String path = folder.resolve("unfitted").toString();
    new Pipeline().setStages(new PipelineStage[] {estimator}).write().save(path);
    MixtureEstimator loaded = (MixtureEstimator) Pipeline.load(path).getStages()[0];

    double[] weights = IntStream.range(0, ROWS.length).mapToDouble(i -> i % 3).toArray();
    Dataset<Row> frame =
        Frames.of(spark, ROWS, weights, 2).withColumnRenamed("features", "my.vector");
    MixtureModel model = loaded.fit(frame, new ParamMap().put(loaded.k().w(3)));
    Em<?> twin =
        Em.of(Gaussians.diagonal()).components(3).seed(7).restarts(2).maxIterations(4).tolerance(0);
    Frames.assertSame(
        model.summary().orElseThrow(),
        twin.accelerate(false).fit(Data.of(ROWS).withWeights(weights)));

    List<Row> scored = model.transform(frame).collectAsList();
    for (int i = 0; i < ROWS.length; i++) {
      Row row = scored.get(i);
      assertThat(row.<Integer>getAs("cluster")).isEqualTo(model.mixture().predict(ROWS[i]));
      assertThat(row.<Vector>getAs("shares").toArray())
          .isEqualTo(model.mixture().responsibilities(ROWS[i]));
      assertThat(row.<Double>getAs("score")).isEqualTo(model.mixture().logDensity(ROWS[i]));
    }
  }

  @Test
  void everyParamHasTheDefaultOfEm() {
    MixtureEstimator estimator = new MixtureEstimator();
    assertThat(estimator.params()).allMatch(estimator::hasDefault);
    FitSettings<?> em = new FitSettings<>(Gaussians.full());
    assertThat(estimator.getOrDefault(estimator.seed())).isEqualTo(em.seed);
    assertThat(estimator.getOrDefault(estimator.restarts())).isEqualTo(em.restarts);
    assertThat(estimator.getOrDefault(estimator.tol())).isEqualTo(em.tolerance);
    assertThat(estimator.getOrDefault(estimator.accelerate())).isEqualTo(em.accelerate);
    assertThat(estimator.getOrDefault(estimator.maxIter())).isEqualTo(em.iterationLimit());
    em.accelerate = false;
    MixtureEstimator copy = estimator.copy(new ParamMap().put(estimator.accelerate().w(false)));
    for (MixtureEstimator plain : List.of(copy, estimator.setAccelerate(false))) {
      assertThat(plain.getOrDefault(plain.maxIter())).isEqualTo(em.iterationLimit());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"double", "float", "int"})
  void anArrayIsReadLikeAVectorWithNullAsAMissingCell(String type) {
    double[][] rows = Frames.map(ROWS, x -> Math.rint(10 * x));
    rows[5][1] = Double.NaN;
    Dataset<Row> vectors = Frames.of(spark, rows, 2);
    Dataset<Row> arrays =
        vectors
            .select(functions.vector_to_array(col("features"), "float64").as("cells"))
            .selectExpr("transform(cells, x -> CAST(nanvl(x, NULL) AS " + type + ")) AS features");
    MixtureEstimator estimator = new MixtureEstimator().setRestarts(1).setMaxIter(2);
    MixtureModel model = estimator.fit(arrays);
    assertThat(model.mixture()).hasToString(estimator.fit(vectors).mixture().toString());
    assertThat(model.transform(arrays).select("probability").collectAsList())
        .isEqualTo(model.transform(vectors).select("probability").collectAsList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void knownClassesGiveTheFitInMemory(int everyNth) {
    // They first occur as 10, 9, 2.5, and as text they would sort as 10, 2.5, 9.
    List<String> classes = List.of("2.5", "9", "10");
    double[][] rows = Frames.clusters(1000);
    rows[0] = new double[] {0, 0, 3};
    List<String> labels = new ArrayList<>();
    double[] codes = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int largest = Doubles.indexOf(rows[i], Doubles.max(rows[i]));
      labels.add(i % everyNth == 0 ? classes.get(largest) : null);
      codes[i] = i % everyNth == 0 ? Double.parseDouble(classes.get(largest)) : Double.NaN;
    }
    Dataset<Row> frame = Frames.of(spark, rows, codes, 3).withColumnRenamed("weight", "label");
    MixtureModel model =
        new MixtureEstimator().setK(3).setLabelCol("label").setRestarts(2).setMaxIter(2).fit(frame);
    Data data = Data.of(rows).withLabels(labels).withClasses(classes);
    Frames.assertSame(
        model.summary().orElseThrow(),
        Em.of(Gaussians.full()).components(3).restarts(2).maxIterations(2).fit(data));
    assertThat(model.mixture().classes()).isEqualTo(classes);
  }

  @Test
  void classesAreNamedByTheirTextOrByTheirIndexer() {
    Dataset<Row> iris =
        csv("iris.csv")
            .toDF("a", "b", "c", "d", "species")
            .selectExpr("array(a, b, c, d) AS features", "species");
    MixtureEstimator estimator = new MixtureEstimator().setK(3).setMaxIter(1);
    assertThat(estimator.setLabelCol("species").fit(iris).mixture().classes())
        .containsExactly("setosa", "versicolor", "virginica");

    StringIndexer indexer = new StringIndexer().setInputCol("species").setOutputCol("label");
    Dataset<Row> indexed = indexer.setStringOrderType("alphabetDesc").fit(iris).transform(iris);
    MixtureModel model = estimator.setLabelCol("label").fit(indexed);
    assertThat(model.mixture().classes()).containsExactly("virginica", "versicolor", "setosa");
    // Quadratic discriminant analysis of these data is known to miss three rows.
    assertThat(model.transform(indexed).where("prediction = label").count()).isEqualTo(147);

    Dataset<Row> keyed = spark.range(0, 20_000, 1, 1).selectExpr("array(id) AS features", "id");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.setLabelCol("id").fit(keyed))
        .withMessageContainingAll("row 10001", "labelCol");
  }

  @Test
  void aProductFindsItsColumnsAndLevelsInTheVectorsAttributes() throws IOException {
    Dataset<Row> iris = csv("iris.csv").toDF("a", "b", "petal", "d", "species");
    Dataset<Row> frame =
        new VectorAssembler()
            .setInputCols(new String[] {"kind", "petal"})
            .setOutputCol("features")
            .transform(
                new StringIndexer()
                    .setInputCol("species")
                    .setOutputCol("kind")
                    .fit(iris)
                    .transform(iris));
    Product family = Product.of(Gaussians.full(), "petal").and(Categoricals.independent(), "kind");
    MixtureModel model = new MixtureEstimator().setFamily(family).setRestarts(4).fit(frame);
    assertThat(model.mixture().columns().levels(0))
        .containsExactly("setosa", "versicolor", "virginica");
    assertRoundTrip(model.mixture());
  }

  @Test
  void noiseAndClassNamesSurviveSaving() throws IOException {
    Em<?> em = Em.of(Gaussians.spherical()).components(2).restarts(1).noise(true);
    assertRoundTrip(em.fit(ROWS).mixture().withClasses(List.of("a", "é \"b\"")));
  }

  private void assertRoundTrip(Mixture<?> mixture) throws IOException {
    String path = folder.resolve("model").toString();
    MixtureModel model = MixtureModel.of(mixture).setPredictionCol("cluster");
    model.save(path);
    MixtureModel loaded = MixtureModel.load(path);
    assertThat(loaded.getOrDefault(loaded.k())).isEqualTo(loaded.getK()).isEqualTo(mixture.size());
    assertThat(spark.read().text(path + "/metadata").first().getString(0)).doesNotContain("\"k\"");
    assertThat(loaded.uid()).isEqualTo(model.uid());
    assertThat(loaded.getOrDefault(loaded.predictionCol())).isEqualTo("cluster");
    assertThat(loaded.mixture()).hasToString(mixture.toString());
    assertThat(loaded.mixture().family().settings()).isEqualTo(mixture.family().settings());
    assertThat(loaded.mixture().columns()).isEqualTo(mixture.columns());
    assertThat(loaded.mixture().classes()).isEqualTo(mixture.classes());
    assertThat(loaded.mixture().noise().map(n -> Arrays.toString(n.upper())))
        .isEqualTo(mixture.noise().map(n -> Arrays.toString(n.upper())));
    assertThatThrownBy(() -> model.save(path)).hasMessageContaining("already exists");
  }

  /** Release 0.1.0 fitted two Gaussians to Old Faithful and saved them; never write it anew. */
  @Test
  void aModelSavedByTheFirstReleaseLoadsAndPredicts() {
    MixtureModel model = MixtureModel.load("src/test/resources/saved-by-0.1.0");
    assertThat(model.mixture().columns().names()).containsExactly("eruptions", "waiting");

    // The model's own params name the columns geyser, cluster and logDensity.
    Dataset<Row> scored =
        model.transform(
            new VectorAssembler()
                .setInputCols(new String[] {"eruptions", "waiting"})
                .setOutputCol("geyser")
                .transform(csv("faithful.csv")));
    List<Row> rows = scored.collectAsList();
    // mclust 6.0.0, Mclust(faithful, 2, "VVV"): the larger class's size and weight, and logL.
    assertThat(rows).filteredOn(row -> row.<Integer>getAs("cluster") == 0).hasSize(175);
    assertThat(rows.stream().mapToDouble(row -> row.<Vector>getAs("probability").apply(0)).sum())
        .isCloseTo(272 * 0.644127, within(1e-2));
    assertThat(rows.stream().mapToDouble(row -> row.<Double>getAs("logDensity")).sum())
        .isCloseTo(-1130.26396, within(1e-4));
  }

  /** Version 1 as it must always load: two normals with equal weights, means 0 and 3. */
  private static Dataset<Row> versionOne(String firstWeight) {
    String component =
        """
        named_struct('weight', %s, 'parameters', array(
          named_struct('name', 'mean', 'shape', 'VECTOR', 'rows', array(array(%s))),
          named_struct('name', 'covariance', 'shape', 'MATRIX', 'rows', array(array(1D)))))
        """;
    return spark.sql(
        """
        SELECT 1 AS version, 'gaussian' AS family,
          array(named_struct('name', 'covariance', 'value', 'full')) AS settings,
          array(named_struct('name', 'x', 'levels', CAST(array() AS ARRAY<STRING>))) AS columns,
          CAST(array() AS ARRAY<STRING>) AS classes,
          array(%s, %s) AS components,
          CAST(NULL AS STRUCT<weight: DOUBLE, lower: ARRAY<DOUBLE>, upper: ARRAY<DOUBLE>>) AS noise
        """
            .formatted(component.formatted(firstWeight, "0D"), component.formatted("0.5D", "3D")));
  }

  @Test
  void versionOneLoadsAndNewerOrDamagedDataIsRefused() throws IOException {
    Mixture<?> mixture = MixtureRow.read(versionOne("0.5D").first());
    assertThat(mixture.columns()).isEqualTo(Columns.of("x"));
    assertThat(mixture.responsibilities(new double[] {1.5}))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-15));

    String path = folder.resolve("model").toString();
    MixtureModel.of(mixture).save(path);
    versionOne("0.5D")
        .withColumn("version", lit(2))
        .write()
        .mode("overwrite")
        .parquet(path + "/data");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MixtureModel.load(path))
        .withMessageContainingAll(path, "version 2", "upgrade");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MixtureRow.read(versionOne("0.7D").first()))
        .withMessageContaining("sum to");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MixtureRow.read(versionOne("CAST(NULL AS DOUBLE)").first()))
        .withMessageContaining("null");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MixtureRow.read(versionOne("0.5D").drop("classes").first()))
        .withMessageContaining("schema");
  }

  @Test
  void nullFeaturesGiveNullAndARaggedRowIsNamed() {
    MixtureModel model =
        MixtureModel.of(Em.of(Gaussians.full()).components(1).fit(ROWS).mixture())
            .setProbabilityCol("");
    Dataset<Row> empty = Frames.of(spark, List.of(RowFactory.create(null, 1.0)), 1);
    assertThat(model.transform(empty).first()).isEqualTo(RowFactory.create(null, 1.0, null));
    Dataset<Row> ragged = Frames.of(spark, List.of(RowFactory.create(Vectors.dense(1, 2), 1.0)), 1);
    assertThatThrownBy(() -> model.transform(ragged).first())
        .rootCause()
        .hasMessageContainingAll("[1.0,2.0]", "2 values for the 3 columns");
  }

  @Test
  void badParamsAreRefusedBeforeAnyJob() {
    refused(new MixtureEstimator().setFamily("cauchy"), "no family 'cauchy'");
    refused(new MixtureEstimator().setSettings("diag"), "name=value");
    refused(new MixtureEstimator().setSettings("colour=red"), "no setting 'colour'");
    refused(new MixtureEstimator().setK(0), "1 or more");
    refused(new MixtureEstimator().setFeaturesCol("x"), "no such column");
    refused(new MixtureEstimator().setFeaturesCol("weight"), "VectorAssembler");
    refused(new MixtureEstimator().setWeightCol("features"), "make it a number");
    refused(new MixtureEstimator().setLabelCol("features"), "a string or a boolean");
    refused(new MixtureEstimator().setRestarts(-1), "restarts must be");
    refused(new MixtureEstimator().setPredictionCol("Weight"), "exists already");
  }

  private static void refused(MixtureEstimator estimator, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.transformSchema(Frames.SCHEMA))
        .withMessageContaining(cause);
  }
}
