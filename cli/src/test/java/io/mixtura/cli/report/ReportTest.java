package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.column;
import static io.mixtura.cli.report.Pages.data;
import static io.mixtura.cli.report.Pages.example;
import static io.mixtura.cli.report.Pages.fitted;
import static io.mixtura.cli.report.Pages.mixture;
import static io.mixtura.cli.report.Pages.numbers;
import static io.mixtura.cli.report.Pages.sampled;
import static io.mixtura.cli.report.Pages.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.core.Warning;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The summary, the histograms, the profiles and the lists of rows against closed forms. */
class ReportTest {
  private static final Columns X = Columns.of("x");
  private static final Mixture<?> ZERO_AND_THREE =
      mixture(
          Gaussians.spherical(),
          X,
          vector("mean", 0).with("covariance", 1),
          vector("mean", 3).with("covariance", 1));

  @Test
  void theSummaryHasTheKnownFitOfOldFaithful() throws IOException {
    JsonNode page = data(fitted(Gaussians.full(), 2, example("faithful", 2)));
    // From scikit-learn 1.2.1.
    assertThat(page.at("/overview/facts").findValuesAsText("value"))
        .contains("-1130.264", "2322.192", "272", "11");
    assertThat(column(page.get("parameters"), "Weight")).containsExactly("0.6441", "0.3559");
    assertThat(column(page.get("parameters"), "Rows")).containsExactly("175", "97");
    assertThat(column(page.get("parameters"), "waiting")).containsExactly("79.97", "54.48");
    assertThat(page.at("/overview/warnings")).isEmpty();
  }

  @Test
  void aConstantColumnIsAWarningAndStillHasAWindow() throws IOException {
    Data rows = Data.of(Columns.of("x", "flat"), new double[][] {{1, 7}, {2, 7}, {4, 7}, {8, 7}});
    JsonNode page = data(fitted(Gaussians.full(), 1, rows));
    assertThat(page.at("/overview/warnings").toString()).contains("flat");
    assertThat(page.at("/scatter/axes/1/from").asDouble()).isLessThan(7);
    assertThat(page.at("/scatter/axes/1/to").asDouble()).isGreaterThan(7);
  }

  @Test
  void theWarningsOfAnotherKindOfRunAreShown() throws IOException {
    Warning warning = new Warning(Warning.Kind.EMPTY_COMPONENT, 1, "it has no rows");
    JsonNode page = data(sampled(ZERO_AND_THREE, 5).warnings(List.of(warning)));
    assertThat(page.at("/overview/warnings/0").asText()).isEqualTo("component 1: it has no rows");
  }

  @Test
  void thePageIsTheSameEveryTimeAndKeepsTheLibrarysNotice() {
    String html = sampled(ZERO_AND_THREE, 100).title(Pages.HOSTILE).html();
    assertThat(html.equals(sampled(ZERO_AND_THREE, 100).title(Pages.HOSTILE).html())).isTrue();
    for (String part :
        List.of("Apache ECharts\nCopyright", "Apache License", "default-src 'none'")) {
      assertThat(html.contains(part)).as(part).isTrue();
    }
    assertThat(html.split("</script>", -1).length - 1).isEqualTo(3);
  }

  @Test
  void curvesAreWeightTimesDensityAndBarsHoldTheWeight() throws IOException {
    Data rows =
        Data.of(X, new double[][] {{-1}, {0.25}, {4}, {Double.NaN}}).withWeights(1, 6, 1, 5);
    JsonNode histogram = data(Report.of(ZERO_AND_THREE, rows)).at("/histograms/0");
    double[] expected =
        Arrays.stream(numbers(histogram.get("at")))
            .map(x -> 0.5 * Math.exp(-(x - 3) * (x - 3) / 2) / Math.sqrt(2 * Math.PI))
            .toArray();
    assertThat(numbers(histogram.at("/curves/1")))
        .hasSizeGreaterThan(100)
        .containsExactly(expected, within(1e-5));
    double width = histogram.get("width").asDouble();
    double[] heights = numbers(histogram.get("heights"));
    assertThat(heights[(int) ((0.25 - histogram.get("from").asDouble()) / width)] * width)
        .isCloseTo(0.75, within(1e-12));
    assertThat(Arrays.stream(heights).sum() * width).isCloseTo(1, within(1e-12));
  }

  @Test
  void countsHaveOneBarAndOneProbabilityEach() throws IOException {
    Data rows = Data.of(X, new double[][] {{0}, {1}, {1}, {3}});
    JsonNode histogram =
        data(Report.of(mixture(Poissons.independent(), X, vector("rate", 2)), rows))
            .at("/histograms/0");
    assertThat(numbers(histogram.get("heights"))).containsExactly(0.25, 0.5, 0, 0.25);
    double zero = Math.exp(-2);
    assertThat(numbers(histogram.at("/curves/0")))
        .containsExactly(new double[] {zero, 2 * zero, 2 * zero, 4 * zero / 3}, within(1e-5));
  }

  @Test
  void profilesAreTheModelsProbabilities() throws IOException {
    Columns columns = Columns.of("pet", "smokes").withLevels("pet", List.of("dog", "cat", "none"));
    Product family =
        Product.of(Bernoullis.independent(), "smokes").and(Categoricals.independent(), "pet");
    Parameters parameters =
        vector("bernoulli.probability", 0.25)
            .with("categorical.probability", new double[][] {{0.7, 0.3, 0}});
    JsonNode page =
        data(
            Report.of(
                mixture(family, columns, parameters),
                Data.of(columns, new double[][] {{0, 1}, {2, 1}})));
    JsonNode lines = page.at("/answers/lines");
    assertThat(
            lines
                .valueStream()
                .map(line -> line.path("question").asText() + "/" + line.get("label").asText()))
        .containsExactly("pet/dog", "pet/cat", "pet/none", "/smokes");
    // The component's probability, and then the share among the two rows.
    assertThat(lines.findValues("shades").toString())
        .isEqualTo("[[0.7,0.5], [0.3,0], [0,0.5], [0.25,1]]");
    assertThat(column(page.get("unusual"), "pet")).containsExactly("none", "dog");
    assertThat(column(page.get("unusual"), "Log density")).containsExactly("-∞", "-1.743");
  }

  @Test
  void imagesAreTheMeansRowAfterRow() throws IOException {
    double[] pixels =
        numbers(data(sampled(Pages.bars(2), 50).image(28, 28)).at("/pictures/centres/1"));
    assertThat(new double[] {pixels[6], pixels[7], pixels[28 + 13], pixels[28 + 14]})
        .containsExactly(51, 204, 204, 51);
    assertThatThrownBy(() -> sampled(Pages.bars(2), 5).image(28, 27))
        .hasMessageContaining("756 pixels")
        .hasMessageContaining("784 columns");
  }

  @Test
  void theListsComeFromAllRowsOfThinnedData() throws IOException {
    double[][] rows = new double[50_000][];
    Arrays.setAll(rows, i -> new double[] {3 * (i % 2) + Math.sin(i) / 2, Math.cos(i)});
    rows[31_000] = new double[] {1.5, 0};
    rows[49_999] = new double[] {-9, 0};
    Parameters left = vector("mean", 0, 0).with("covariance", 1);
    Mixture<?> model =
        mixture(
            Gaussians.spherical(),
            Columns.numbered(2),
            left,
            left.with("mean", new double[] {3, 0}));
    JsonNode page = data(Report.of(model, Data.of(rows)).lineNumbers(row -> row + 2));

    assertThat(column(page.get("uncertain"), "Line")).hasSize(10).startsWith("31002");
    assertThat(column(page.get("uncertain"), "Probability")).startsWith("50.0%");
    assertThat(column(page.get("unusual"), "Line")).startsWith("50001");
    // log(1/2) - log(2 pi) - 81/2
    assertThat(column(page.get("unusual"), "Log density")).startsWith("-43.031");
    assertThat(page.at("/scatter/points").findValuesAsText("line"))
        .hasSizeBetween(4000, 4020)
        .contains("31002", "50001");
    assertThat(page.at("/overview/notices").toString()).contains("thinned", "4,000 of 50,000 rows");
  }

  @Test
  void thinningKeepsHeavyRowsAndTheTotalWeight() {
    Data rows =
        Pages.draw(ZERO_AND_THREE, 20_000)
            .withWeights(IntStream.range(0, 20_000).mapToDouble(i -> i == 77 ? 5000 : 1).toArray());
    List<ScoredRow> sample = new Analysis(ZERO_AND_THREE, new int[] {0, 1}, rows).sample;
    assertThat(sample)
        .filteredOn(row -> row.index() == 77)
        .singleElement()
        .extracting(ScoredRow::weight)
        .isEqualTo(5000.0);
    // The standard error is about 1.1%.
    assertThat(sample.stream().mapToDouble(ScoredRow::weight).sum())
        .isCloseTo(24_999, withinPercentage(5));
  }

  @Test
  void equalRowsAreListedOnce() throws IOException {
    JsonNode unusual =
        data(Report.of(ZERO_AND_THREE, Data.of(X, new double[][] {{0}, {9}, {9}, {-2}, {9}})))
            .get("unusual");
    assertThat(column(unusual, "Row")).containsExactly("2", "4", "1");
    assertThat(column(unusual, "Copies")).containsExactly("3", "1", "1");
  }

  @Test
  void aGapDoesNotMakeARowUnusualInAnyUnits() throws IOException {
    for (double unit : new double[] {1e-6, 1e6}) {
      Mixture<?> model =
          mixture(
              Gaussians.spherical(),
              Columns.numbered(2),
              vector("mean", 0, 0).with("covariance", unit * unit));
      double[][] rows = {
        {0, Double.NaN}, {2 * unit, 2 * unit}, {Double.NaN, -3 * unit}, {-unit, unit}
      };
      assertThat(column(data(Report.of(model, Data.of(rows))).get("unusual"), "Row"))
          .containsExactly("3", "2", "4", "1");
    }
  }

  @Test
  void kMeansSpeaksOfCosts() throws IOException {
    JsonNode page =
        data(
            fitted(KMeans.euclidean(), 2, Data.of(X, new double[][] {{-1}, {-2}, {3}, {9}, {11}})));
    assertThat(page.at("/overview/facts").toString())
        .contains("Inertia", "16.000")
        .doesNotContain("BIC");
    assertThat(column(page.get("unusual"), "Cost")).startsWith("9.000", "4.000");
    assertThat(column(page.get("uncertain"), "Cost ratio")).startsWith("0.1837"); // 9 / 49
    assertThat(page.at("/histograms/0/stacks")).hasSize(2);
    double[] inertia = numbers(page.at("/climbs/0/values"));
    assertThat(inertia[inertia.length - 1]).isCloseTo(16, within(1e-12));
  }

  @Test
  void rowsThatCannotBeReportedAreRefused() {
    assertThatThrownBy(
            () -> Report.of(ZERO_AND_THREE, Data.of(Columns.of("y"), new double[][] {{1}})))
        .hasMessageContaining("[y]");
    assertThatThrownBy(
            () -> Report.of(ZERO_AND_THREE, Data.of(X, new double[][] {{Double.NaN}})).html())
        .hasMessageContaining("nothing to report");
    double[][] cells = new double[1500][784];
    cells[3] = DoubleStream.generate(() -> Double.NaN).limit(784).toArray();
    cells[1400][5] = 2;
    assertThatThrownBy(() -> Report.of(Pages.bars(1), Data.of(cells)).html())
        .isInstanceOf(DataException.class)
        .hasMessageContaining("1401");
  }

  @Test
  void rowsAreListedAndDrawnUnderTheirNames() throws IOException {
    List<String> names = List.of("typical", "between", "far");
    Data rows = Data.of(Columns.numbered(2), new double[][] {{-2, 0}, {1.5, 0}, {9, 0}});
    Parameters left = vector("mean", 0, 0).with("covariance", 1);
    Mixture<?> model =
        mixture(
            Gaussians.spherical(), rows.columns(), left, left.with("mean", new double[] {3, 0}));
    JsonNode page = data(Report.of(model, rows).rowNames(names::get));
    assertThat(column(page.get("uncertain"), "Name")).containsExactly("between");
    assertThat(column(page.get("unusual"), "Name")).containsExactly("far", "typical", "between");
    assertThat(page.at("/scatter/points").findValuesAsText("name")).isEqualTo(names);
  }

  @Test
  void columnsAreRankedByTheVarianceBetweenTheComponents() throws IOException {
    Columns columns = Columns.of("same", "partly", "wholly");
    double[][] cells = {{1, 0, 0}, {3, 2, 0}, {1, 4, 100}, {3, 6, 100}};
    Parameters low = vector("mean", 2, 1, 0).with("covariance", 1);
    Mixture<?> model =
        mixture(Gaussians.spherical(), columns, low, low.with("mean", new double[] {2, 5, 100}));
    JsonNode page = data(Report.of(model, Data.of(columns, cells)));

    JsonNode lines = page.at("/centres/lines");
    assertThat(lines.findValuesAsText("label")).containsExactly("wholly", "partly", "same");
    // The means 1 and 5 have a variance of 4, and the cells 0, 2, 4 and 6 one of 5.
    assertThat(lines.findValuesAsText("separation")).containsExactly("1", "0.8", "0");
    assertThat(lines.at("/1/texts").valueStream().map(JsonNode::asDouble))
        .containsExactly(1.0, 5.0, 3.0);
    assertThat(page.get("histograms").findValuesAsText("name"))
        .containsExactly("wholly", "partly", "same");
  }
}
