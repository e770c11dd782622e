package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.assertCurve;
import static io.mixtura.cli.report.Pages.column;
import static io.mixtura.cli.report.Pages.data;
import static io.mixtura.cli.report.Pages.line;
import static io.mixtura.cli.report.Pages.mixture;
import static io.mixtura.cli.report.Pages.numbers;
import static io.mixtura.cli.report.Pages.vector;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.regression.Regressions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The page of a mixture of regressions against closed forms. */
class RegressionPageTest {
  private static final Columns COLUMNS =
      Columns.of("site", "x", "y").withLevels("site", List.of("a", "b", "c"));
  private static final Mixture<?> LINES =
      mixture(
          Regressions.linear("y"),
          COLUMNS,
          terms(1, 10, 20, 2).with("variance", 1),
          terms(100, 0, 5, -3).with("variance", 4));
  // By weight, c is the commonest site and 4 the median of x; by rows they would be a and 1.
  private static final Data ROWS =
      Data.of(COLUMNS, new double[][] {{0, 0, 1.5}, {0, 1, 97}, {2, 4, 28}}).withWeights(1, 1, 3);

  @Test
  void curvesHoldTheOtherPredictorsAtValuesThatThePageStates() throws IOException {
    JsonNode chart = chart(LINES, ROWS);
    assertThat(chart.get("first").asInt()).isEqualTo(1);
    JsonNode alongX = chart.at("/predictors/1/sweep");
    assertThat(numbers(alongX.get("at"))).startsWith(0).endsWith(4);
    assertCurve(alongX, 0, x -> 21 + 2 * x);
    assertCurve(alongX, 1, x -> 105 - 3 * x);
    assertThat(alongX.at("/others/0").asText()).endsWith(": site = c.");

    JsonNode bySite = chart.at("/predictors/0/sweep");
    assertThat(numbers(bySite.at("/curves/0"))).containsExactly(9, 19, 29);
    assertThat(bySite.at("/others/0").asText()).endsWith(": x = 4.");
  }

  @Test
  void anAdjustedRowKeepsItsResidualUnderItsOwnComponent() throws IOException {
    JsonNode chart = chart(LINES, ROWS);
    assertThat(numbers(chart.get("observed"))).containsExactly(1.5, 97, 28);
    assertThat(numbers(chart.at("/predictors/1/adjusted"))).containsExactly(21.5, 102, 28);
  }

  @Test
  void theSquareOfAPredictorMovesWithIt() throws IOException {
    Columns columns = Columns.of("x", "square", "y");
    JsonNode alongX =
        chart(
                mixture(Regressions.linear("y"), columns, terms(1, 2, -3).with("variance", 1)),
                Data.of(columns, new double[][] {{-1, 1, 0}, {0.333, 0.111, 0}, {3, 9, 0}}))
            .at("/predictors/0");
    assertCurve(alongX.get("sweep"), 0, x -> 1 + 2 * x - 3 * x * x);
    assertThat(alongX.has("adjusted")).isFalse();
  }

  @Test
  void anOffsetTurnsCountsIntoRates() throws IOException {
    Columns columns = Columns.of("x", "z", "time", "y");
    JsonNode page =
        data(
            Report.of(
                mixture(
                    Regressions.poisson("y").offset("time"), columns, terms(1, 0.5, Math.log(3))),
                Data.of(
                    columns,
                    new double[][] {
                      {0, 0, Math.log(2), 6}, {2, 0, Math.log(4), 10}, {1, 1, 0, 12}
                    })));
    JsonNode chart = page.at("/regressions/0/chart");
    assertThat(chart.get("name").asText()).isEqualTo("y / exp(time)");
    assertThat(chart.get("predictors").findValuesAsText("name")).containsExactly("x", "z");
    assertThat(numbers(chart.get("observed")))
        .containsExactly(new double[] {3, 2.5, 12}, within(1e-9));
    assertThat(numbers(chart.at("/predictors/0/adjusted")))
        .containsExactly(new double[] {3, 2.5, 4}, within(1e-9));
    assertCurve(chart.at("/predictors/0/sweep"), 0, x -> Math.exp(1 + 0.5 * x));
    assertThat(line(page.at("/regressions/0/coefficients"), 2)).containsExactly("z", "1.099", "3");
  }

  @Test
  void anOffsetIsSubtractedFromALinearResponse() throws IOException {
    Columns columns = Columns.of("x", "base", "y");
    JsonNode chart =
        chart(
            mixture(
                Regressions.linear("y").offset("base"), columns, terms(1, 2).with("variance", 1)),
            Data.of(columns, new double[][] {{0, 10, 12}, {1, 20, 23}}));
    assertThat(numbers(chart.get("observed"))).containsExactly(2, 3);
    assertCurve(chart.at("/predictors/0/sweep"), 0, x -> 1 + 2 * x);
  }

  @Test
  void trialsTurnCountsIntoSharesAndTheirOffsetIsHeld() throws IOException {
    Columns columns = Columns.of("x", "shift", "n", "y");
    JsonNode chart =
        chart(
            mixture(Regressions.logistic("y").trials("n").offset("shift"), columns, terms(-1, 2)),
            Data.of(columns, new double[][] {{0, 0, 8, 2}, {1, 0.5, 5, 4}, {2, 3, 0, 0}}));
    assertThat(numbers(chart.get("observed"))).containsExactly(0.25, 0.8, NaN);
    assertThat(chart.get("predictors")).hasSize(1);
    assertCurve(chart.at("/predictors/0/sweep"), 0, x -> 1 / (1 + Math.exp(0.5 - 2 * x)));
    assertThat(chart.at("/predictors/0/sweep/others/0").asText()).endsWith(": shift = 0.5.");
  }

  @Test
  void aYesOrNoResponseIsNamedByItsSecondLevel() throws IOException {
    Columns columns = Columns.of("x", "y").withLevels("y", List.of("died", "lived"));
    JsonNode chart =
        chart(
            mixture(Regressions.logistic("y"), columns, terms(0, 1)),
            Data.of(columns, new double[][] {{0, 0}, {1, 1}}));
    assertThat(chart.get("name").asText()).isEqualTo("Probability of y = lived");
  }

  @Test
  void coefficientsAreListedByTermAndOnlyThere() throws IOException {
    JsonNode page = data(Report.of(LINES, ROWS));
    JsonNode table = page.at("/regressions/0/coefficients");
    assertThat(column(table, "Term")).containsExactly("(intercept)", "site=b", "site=c", "x");
    assertThat(column(table, "1")).containsExactly("100", "0", "5", "-3");
    assertThat(line(page.get("parameters"), 1)).containsExactly("1", "0.5000", "1", "2.000");
  }

  @Test
  void aRegressionWithoutAnInterceptOrWithoutPredictorsHasOnlyItsOwnTerms() throws IOException {
    Columns xy = Columns.of("x", "y");
    Data rows = Data.of(xy, new double[][] {{0, 1}, {1, 3}});
    Mixture<?> slope =
        mixture(Regressions.poisson("y").withoutIntercept(), xy, vector("coefficients", 1));
    assertThat(column(data(Report.of(slope, rows)).at("/regressions/0/coefficients"), "Term"))
        .containsExactly("x");
    Mixture<?> flat =
        mixture(Regressions.poisson("y").offset("x"), xy, Parameters.empty().with("intercept", 2));
    JsonNode section = data(Report.of(flat, rows)).at("/regressions/0");
    assertThat(section.has("chart")).isFalse();
    assertThat(line(section.get("coefficients"), 0)).containsExactly("(intercept)", "2");
  }

  @Test
  void noColumnOfARegressionHasADensity() throws IOException {
    JsonNode page = data(Report.of(LINES, ROWS));
    assertThat(page.get("histograms").findValuesAsText("name")).containsExactly("y");
    assertThat(page.at("/histograms/0/curves")).isEmpty();
    assertThat(page.fieldNames()).toIterable().doesNotContain("scatter", "answers", "centres");
  }

  @Test
  void rowsThatAFitLeavesOutAreOnlyCounted() throws IOException {
    Data rows =
        Data.of(COLUMNS, new double[][] {{0, NaN, 500}, {0, 0, 1}, {0, 90, NaN}, {0, 2, 5}});
    JsonNode page = data(Report.of(LINES, rows));
    assertThat(page.at("/regressions/0/chart/points").findValuesAsText("line"))
        .containsExactly("2", "4");
    assertThat(numbers(page.at("/regressions/0/chart/predictors/1/sweep/at"))).endsWith(2);
    assertThat(page.at("/histograms/0/outside").asDouble()).isZero();
    assertThat(column(page.get("parameters"), "Rows")).containsExactly("2", "0");
    assertThat(page.at("/overview/notices/0").asText())
        .startsWith("Left out")
        .endsWith(": 2 rows.");

    assertThatThrownBy(() -> Report.of(LINES, rows.withWeights(1, 0, 1, 0)).html())
        .hasMessageContaining("every predictor and covariate");
  }

  private static Parameters terms(double intercept, double... coefficients) {
    return vector("coefficients", coefficients).with("intercept", intercept);
  }

  private static JsonNode chart(Mixture<?> model, Data rows) throws IOException {
    return data(Report.of(model, rows)).at("/regressions/0/chart");
  }
}
