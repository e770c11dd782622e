package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.line;
import static io.mixtura.cli.report.Pages.vector;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Gammas;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.FactorAnalysers;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Parameters in the form in which people read them, against values worked by hand. */
class ComponentTablesTest {
  @Test
  void aCovarianceBecomesStandardDeviationsAndACorrelation() throws IOException {
    Parameters first = vector("mean", 10, 20).with("covariance", new double[][] {{4, -3}, {-3, 9}});
    JsonNode page = page(Gaussians.tied(), 2, first, first.with("mean", new double[] {11, 21}));
    assertThat(parameters(page, 0)).containsExactly("10.00", "20.00", "2.000", "3.000");
    assertThat(page.get("correlations").findValuesAsText("note"))
        .containsExactly("Correlations in every component");
    assertThat(line(page.at("/correlations/0"), 0)).endsWith("-0.50");
  }

  @Test
  void longVectorsGetALineForEachColumn() throws IOException {
    Parameters own =
        vector("mean", 10, 20, 30, 40, 50).with("covariance", new double[] {1, 4, 9, 16, 25});
    JsonNode page = page(Gaussians.diagonal(), 5, own);
    assertThat(parameters(page, 0)).isEmpty();
    assertThat(line(page.at("/byColumn/0"), 3)).endsWith("40.00", "4.000");
    assertThat(page.get("correlations")).isEmpty();
  }

  @Test
  void loadingsAreCorrelationsWithTheFactors() throws IOException {
    Parameters own =
        vector("mean", 0, 0, 0)
            .with("loadings", new double[][] {{3}, {1}, {1}})
            .with("noise", new double[] {16, 1, 1});
    JsonNode page = page(FactorAnalysers.of(1), 3, own);
    assertThat(parameters(page, 0)).endsWith("5.000", "1.414", "1.414");
    assertThat(line(page.at("/correlations/0"), 0)).endsWith("0.60", "0.64");
  }

  @Test
  void aShapeAndARateComeWithTheirMeanAndDeviation() throws IOException {
    JsonNode page =
        page(Gammas.independent(), 1, vector("shape", 100).with("rate", new double[] {2}));
    assertThat(parameters(page, 0)).containsExactly("100.0", "2.000", "50.00", "5.000");
  }

  @Test
  void whatIsAllButZeroIsPrintedAsZero() throws IOException {
    JsonNode answers = page(Bernoullis.independent(), 2, vector("probability", 1.3e-104, 0.25));
    assertThat(parameters(answers, 0)).containsExactly("0.000", "0.250");
    JsonNode counts = page(Poissons.independent(), 1, vector("rate", 4), vector("rate", 1.3e-104));
    assertThat(parameters(counts, 0)).containsExactly("4.000", "2.000");
    assertThat(parameters(counts, 1)).containsExactly("0.000", "0.000");
  }

  @Test
  void aGrossOutlierTakesNoDecimalsFromAMean() throws IOException {
    Mixture<?> model =
        Pages.mixture(
            Gaussians.spherical(), Columns.of("x"), vector("mean", 0.25).with("covariance", 1));
    Data rows = Data.of(model.columns(), new double[][] {{-0.5}, {0.5}, {1}, {40_000}});
    assertThat(parameters(Pages.data(Report.of(model, rows)), 0)).containsExactly("1.000", "0.250");
  }

  @Test
  void aClusterHasTheDeviationOfItsOwnRowsAndTheirWeightAsItsSize() throws IOException {
    Data rows =
        Data.of(Columns.of("x"), new double[][] {{9}, {11}, {97}, {103}})
            .withWeights(new double[] {3, 3, 1, 1});
    JsonNode table = Pages.data(Pages.fitted(KMeans.euclidean(), 2, rows)).get("parameters");
    assertThat(Pages.column(table, "Rows")).containsExactly("6", "2");
    assertThat(line(table, 0)).endsWith("6", "10.0", "1.000");
    assertThat(line(table, 1)).endsWith("2", "100.0", "3.000");
  }

  @Test
  void sizesFromASampleAreCalledEstimatesAndRounded() throws IOException {
    Mixture<?> model = Pages.mixture(Poissons.independent(), Columns.of("x"), vector("rate", 2));
    Data sample =
        Data.of(model.columns(), new double[][] {{1}, {2}})
            .withWeights(new double[] {617.3, 617.3});
    JsonNode table = Pages.data(Report.of(model, sample).sampleOf(1234)).get("parameters");
    assertThat(Pages.column(table, "Rows, estimated")).containsExactly("1,200");
  }

  private static JsonNode page(Family<?> family, int columns, Parameters... components)
      throws IOException {
    return Pages.data(
        Pages.sampled(Pages.mixture(family, Columns.numbered(columns), components), 50));
  }

  /** Returns what follows a component's name, weight and rows. */
  private static List<String> parameters(JsonNode page, int k) {
    return line(page.get("parameters"), k).stream().skip(3).toList();
  }
}
