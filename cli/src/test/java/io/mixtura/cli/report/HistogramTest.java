package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.data;
import static io.mixtura.cli.report.Pages.mixture;
import static io.mixtura.cli.report.Pages.numbers;
import static io.mixtura.cli.report.Pages.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.expfamilies.Lognormals;
import io.mixtura.gaussian.Gaussians;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bins and axes follow the way in which a column was recorded. */
class HistogramTest {
  private static final Columns X = Columns.of("x");

  @ParameterizedTest(name = "{2} values from {0} in steps of {1}")
  @CsvSource({
    "1, 1, 20",
    "0, 1, 300",
    "4.3, 0.1, 36",
    "-2, 0.25, 150",
    "7, 3, 100",
    "0.5, 1, 10",
    "0, 0.3333333333, 90",
    "1000, 2.5, 60",
    "0, 1, 2"
  })
  void evenRowsOnAGridGiveEvenBars(double first, double step, int values) throws IOException {
    // Written to three decimals, and in single precision.
    double[][] rows =
        IntStream.range(0, 1800)
            .mapToObj(
                i -> new double[] {(float) (Math.rint(1000 * (first + i % values * step)) / 1000)})
            .toArray(double[][]::new);
    double span = values * step;
    Mixture<?> model =
        mixture(
            Gaussians.spherical(),
            X,
            vector("mean", first + span / 2).with("covariance", span * span));
    JsonNode histogram = data(Report.of(model, Data.of(X, rows))).at("/histograms/0");

    double steps = histogram.get("width").asDouble() / step;
    assertThat(steps).isCloseTo(Math.max(1, Math.rint(steps)), within(1e-3));
    double[] heights = numbers(histogram.get("heights"));
    assertThat(Arrays.stream(heights).max().orElseThrow() * span).isCloseTo(1, within(1e-3));
    assertThat(histogram.get("outside").asDouble()).isZero();
  }

  @Test
  void aLognormalOverManyPowersOfTenIsANormalOnALogarithmicAxis() throws IOException {
    double decade = Math.log(10);
    Mixture<?> model =
        mixture(
            Lognormals.independent(),
            Columns.of("x", "narrow"),
            vector("meanlog", 2 * decade, 0).with("sdlog", new double[] {decade, 0.1}));
    Data rows = Pages.draw(model, 2000);
    JsonNode page = data(Report.of(model, rows));

    double[] normal =
        Arrays.stream(numbers(page.at("/histograms/0/at")))
            .map(x -> Math.exp(-(x - 2) * (x - 2) / 2) / Math.sqrt(2 * Math.PI))
            .toArray();
    assertThat(numbers(page.at("/histograms/0/curves/0")))
        .hasSizeGreaterThan(100)
        .containsExactly(normal, within(1e-5));
    assertThat(page.at("/scatter/axes").findValuesAsText("logarithmic"))
        .containsExactly("true", "false");
    assertThat(page.at("/scatter/axes/0/values/7").asDouble())
        .isCloseTo(Math.log10(rows.get(7, 0)), within(1e-3));
    // Four standard errors of the mean and of the variance of 2,000 standard normals.
    assertThat(page.at("/scatter/axes/0/centres/0").asDouble()).isCloseTo(2, within(0.09));
    assertThat(page.at("/scatter/spreads/0/0/0").asDouble()).isCloseTo(1, within(0.13));

    Mixture<?> gaussian =
        mixture(
            Gaussians.spherical(), rows.columns(), vector("mean", 0, 0).with("covariance", 1e8));
    assertThat(data(Report.of(gaussian, rows)).findValuesAsText("logarithmic"))
        .containsOnly("false");
  }

  @Test
  void aNarrowComponentOnAWideAxisGetsBarsAsHighAsItsCurve() throws IOException {
    Parameters narrow = vector("mean", 0).with("covariance", 1);
    Mixture<?> model =
        mixture(Gaussians.spherical(), X, narrow, narrow.with("mean", new double[] {200}));
    double[] heights = numbers(data(Pages.sampled(model, 4000)).at("/histograms/0/heights"));
    // Half of the weight, of which 34.1% lies within one deviation to one side; four standard
    // errors.
    assertThat(Arrays.stream(heights).max().orElseThrow()).isCloseTo(0.5 * 0.341, within(0.024));
  }
}
