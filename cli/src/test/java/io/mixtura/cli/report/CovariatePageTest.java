package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.assertCurve;
import static io.mixtura.cli.report.Pages.column;
import static io.mixtura.cli.report.Pages.data;
import static io.mixtura.cli.report.Pages.fitted;
import static io.mixtura.cli.report.Pages.line;
import static io.mixtura.cli.report.Pages.mixture;
import static io.mixtura.cli.report.Pages.numbers;
import static io.mixtura.cli.report.Pages.vector;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Columns;
import io.mixtura.core.Covariates;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.selection.ModelSearch;
import io.mixtura.selection.Selection;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The page of a model whose weights depend on covariates, against closed forms. */
class CovariatePageTest {
  private static final Columns ZX = Columns.of("z", "x");
  // So far apart that a row belongs to one component for certain.
  private static final Mixture<?> FAR =
      mixture(Covariates.of(Gaussians.spherical(), "z"), ZX, normal(0, 0, 0), normal(50, -1, 2));

  @Test
  void weightsFollowTheLogitWithTheOtherCovariatesHeld() throws IOException {
    Columns columns = Columns.of("z", "site", "x").withLevels("site", List.of("a", "b"));
    Mixture<?> model =
        mixture(
            Covariates.of(Gaussians.spherical(), "z", "site"),
            columns,
            normal(0, 1, 1, 1),
            normal(5, 0, 3, 1 + Math.log(4)));
    JsonNode page =
        data(Report.of(model, Data.of(columns, new double[][] {{-2, 1, 0}, {0, 1, 1}, {2, 0, 5}})));
    JsonNode alongZ = page.at("/weights/covariates/0");
    assertCurve(alongZ.get("sweep"), 0, z -> 1 / (1 + 4 * Math.exp(2 * z - 1)));
    assertThat(alongZ.at("/sweep/others/0").asText()).endsWith(": site = b.");
    assertThat(alongZ.get("groups")).isEmpty();
    assertThat(line(page.get("odds"), 0)).containsExactly("(intercept)", "-1", "");
    assertThat(line(page.get("odds"), 2)).containsExactly("site=b", "1.386", "4");
  }

  @Test
  void aCovariateThatTheFamilySeesTooActsOnlyThroughTheLogit() throws IOException {
    Mixture<?> model =
        mixture(
            Covariates.of(Gaussians.spherical(), "z").sharing("z"),
            ZX,
            normal(0, 0, 0).with("mean", new double[] {0, 0}),
            normal(0, -1, 2).with("mean", new double[] {3, 3}));
    JsonNode page = data(Report.of(model, Data.of(ZX, new double[][] {{0, 0}, {3, 3}})));
    assertCurve(page.at("/weights/covariates/0/sweep"), 1, z -> 1 / (1 + Math.exp(1 - 2 * z)));
    assertThat(page.get("histograms").findValuesAsText("name")).containsExactly("x");
  }

  @Test
  void marksAreTheWeightedSharesOfRowsWithEqualOrNeighbouringValues() throws IOException {
    Data few = Data.of(ZX, new double[][] {{0, 0}, {0, 50}, {1, 50}}).withWeights(3, 1, 1);
    JsonNode groups = data(Report.of(FAR, few)).at("/weights/covariates/0/groups");
    assertThat(groups.findValuesAsText("weight")).containsExactly("0.8", "0.2");
    assertThat(numbers(groups.at("/0/shares"))).containsExactly(0.75, 0.25);

    double[][] many =
        IntStream.range(0, 24).mapToObj(z -> new double[] {z, 0}).toArray(double[][]::new);
    groups = data(Report.of(FAR, Data.of(ZX, many))).at("/weights/covariates/0/groups");
    assertThat(groups.findValuesAsText("at")).hasSize(12).startsWith("0.5", "2.5").endsWith("22.5");
  }

  @Test
  void theModelledColumnHasItsDensityAndTheCovariateNone() throws IOException {
    Data rows = Data.of(ZX, new double[][] {{0, 0}, {1, 49}, {NaN, 25}, {1000, 52}, {2, NaN}});
    JsonNode page = data(Report.of(FAR, rows));
    assertThat(page.has("scatter")).isFalse();
    assertThat(page.get("histograms").findValuesAsText("name")).containsExactly("x");
    double[] expected =
        Arrays.stream(numbers(page.at("/histograms/0/at")))
            .map(x -> 0.5 * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI))
            .toArray();
    assertThat(numbers(page.at("/histograms/0/curves/0"))).containsExactly(expected, within(1e-5));
    assertThat(Arrays.stream(numbers(page.at("/histograms/0/heights"))).filter(h -> h > 0))
        .hasSize(3);
    // Minus the log of weight times density, less a constant: 2, 0.5 + 0.313 and 0.313.
    assertThat(column(page.get("unusual"), "Row")).containsExactly("4", "2", "1");
    assertThat(column(page.get("unusual"), "z")).containsExactly("1000", "1", "0");
  }

  @Test
  void aProductKeepsItsFiguresOnTheModelledColumns() throws IOException {
    Columns columns = Columns.of("a", "z", "b", "c").withLevels("c", List.of("no", "yes"));
    Product inner = Product.of(Gaussians.diagonal(), "a", "b").and(Categoricals.independent(), "c");
    Data rows =
        Data.of(
            columns, new double[][] {{1, 7, 10, 0}, {3, 9, 30, 1}, {2, 8, 20, 1}, {2, 5, 20, 1}});
    JsonNode page = data(fitted(Covariates.of(inner, "z"), 1, rows));
    assertThat(page.at("/overview/model").asText()).endsWith("× categorical with weights on z");
    assertThat(page.at("/scatter/axes").findValuesAsText("name")).containsExactly("a", "b");
    assertThat(numbers(page.at("/scatter/spreads/0/1")))
        .containsExactly(new double[] {0, 50}, within(1e-9));
    assertThat(page.at("/scatter/contours/0,1")).isNotEmpty();
    assertThat(page.at("/answers/lines").valueStream().map(line -> line.at("/shades/0").asDouble()))
        .containsExactly(0.25, 0.75);
    assertThat(page.has("weights")).isFalse();
  }

  @Test
  void aCovariateIsNoPixel() throws IOException {
    Columns columns = Columns.of("z", "left", "right");
    Mixture<?> model =
        mixture(
            Covariates.of(Bernoullis.independent(), "z"), columns, vector("probability", 0.2, 0.8));
    JsonNode page =
        data(Report.of(model, Data.of(columns, new double[][] {{7, 0, 1}})).image(2, 1));
    assertThat(numbers(page.at("/pictures/centres/0"))).containsExactly(51, 204);
    assertThat(numbers(page.get("unusual").findValue("pixels"))).containsExactly(0, 255);
  }

  @Test
  void aSelectionNamesTheInnerStructures() throws IOException {
    Data rows = Pages.example("iris", 3);
    String covariate = rows.columns().name(0);
    Em<?> em = Em.of(Gaussians.full()).restarts(1);
    Selection<?> selection =
        ModelSearch.of(
                List.of(
                    Covariates.of(Gaussians.spherical(), covariate),
                    Covariates.of(Gaussians.full(), covariate)))
            .components(1, 2)
            .settings(em)
            .run(rows);
    JsonNode page = data(Report.of(selection.fit(), em, rows).selection(selection));
    assertThat(page.at("/criteria/structures").findValuesAsText("name"))
        .containsExactlyInAnyOrder("full", "spherical");
  }

  @Test
  void aFitSaysOnceThatRowsAreLeftOut() throws IOException {
    Data rows = Data.of(ZX, new double[][] {{0, 0.1}, {1, 1.2}, {NaN, 2.3}, {3, 3.7}});
    Report report = fitted(FAR.family(), 1, rows);
    List<String> printed = report.summary.warnings().stream().map(Object::toString).toList();
    String overview = data(report.notices(printed)).get("overview").toString();
    assertThat(printed).anyMatch(text -> text.contains("left out"));
    assertThat(overview).containsOnlyOnce("eft out");

    Data streamed = Data.of(ZX, new double[][] {rows.row(0), rows.row(1), rows.row(3)});
    JsonNode page = data(Report.of(report.fit, report.em, streamed).sampleOf(3).notices(printed));
    assertThat(page.get("overview").toString()).containsOnlyOnce("eft out");
    assertThat(page.get("lineName").asText()).isEqualTo("Sample row");
  }

  private static Parameters normal(double mean, double... logit) {
    return vector("mean", mean).with("covariance", 1).with("logit", logit);
  }
}
