package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.data;
import static io.mixtura.cli.report.Pages.mixture;
import static io.mixtura.cli.report.Pages.numbers;
import static io.mixtura.cli.report.Pages.sampled;
import static io.mixtura.cli.report.Pages.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.expfamilies.Dirichlets;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.studentt.StudentTs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The scatter plot's data against closed forms. */
class ScatterTest {
  private static final Columns ABC = Columns.of("a", "b", "c");
  private static final double[][] SIGMA = {{4, 1, -2}, {1, 2, 0}, {-2, 0, 5}};

  @Test
  void contoursAreLevelLinesOfTheMarginalOfThePair() throws IOException {
    double[][] identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Mixture<?> model =
        mixture(
            Gaussians.full(),
            ABC,
            vector("mean", 1, 2, 3).with("covariance", SIGMA),
            vector("mean", 6, 0, 4).with("covariance", identity));
    assertLevelLines(
        data(sampled(model, 500)).at("/scatter/contours/0,2"),
        (a, c) ->
            0.5 * Math.exp(-squared(a - 1, c - 3, 4, -2, 5) / 2) / (2 * Math.PI * 4)
                + 0.5 * Math.exp(-squared(a - 6, c - 4, 1, 0, 1) / 2) / (2 * Math.PI));
  }

  @Test
  void contoursEncloseTheMassThatTheyState() throws IOException {
    Mixture<?> model =
        mixture(Gaussians.full(), ABC, vector("mean", 1, 2, 3).with("covariance", SIGMA));
    JsonNode contours = data(sampled(model, 500)).at("/scatter/contours/0,2");
    assertThat(contours).hasSize(5);
    for (JsonNode contour : contours) {
      // A bivariate normal holds 1 - f / max f where its density is above f. The tolerance is four
      // standard errors of 4,000 draws.
      double mass = contour.get("mass").asDouble();
      assertThat(1 - Math.exp(contour.get("logDensity").asDouble()) * 2 * Math.PI * 4)
          .isCloseTo(mass, within(4 * Math.sqrt(mass * (1 - mass) / 4000)));
    }
    JsonNode inner = contours.at("/0/lines");
    assertThat(inner).hasSize(1);
    assertThat(inner.at("/0/0")).isEqualTo(inner.get(0).get(inner.get(0).size() - 1));
  }

  @Test
  void aFactorAnalyserIsDrawnByItsCovarianceAndShowsItsLoadings() throws IOException {
    Parameters parameters =
        vector("mean", 1, 2, 3)
            .with("loadings", new double[][] {{2}, {1}, {-3}})
            .with("noise", new double[] {0.5, 1, 2});
    Mixture<?> model =
        mixture(Families.create("factor-analysis", Map.of("factors", "1")), ABC, parameters);
    JsonNode page = data(sampled(model, 500));
    assertThat(numbers(page.at("/scatter/spreads/0/0"))).startsWith(4.5, 2, -6);
    assertThat(page.toString()).contains("factor 0");
  }

  @Test
  void aStudentTWithoutMomentsIsDrawnByItsScale() throws IOException {
    Mixture<?> model =
        mixture(
            StudentTs.full(), ABC, vector("mean", 1, 2, 3).with("scale", SIGMA).with("dof", 0.8));
    JsonNode scatter = data(sampled(model, 500)).get("scatter");
    assertThat(numbers(scatter.at("/spreads/0/0"))).startsWith(4, 1, -2);
    assertThat(scatter.get("notes").toString()).contains("scale matrix");
    assertThat(scatter.at("/axes/0/to").asDouble())
        .as("far rows are beyond the window")
        .isLessThan(25);
    assertLevelLines(
        scatter.at("/contours/0,2"),
        (a, c) -> Math.pow(1 + squared(a - 1, c - 3, 4, -2, 5) / 0.8, -1.4) / (2 * Math.PI * 4));
  }

  @Test
  void principalComponentsCarryTheProjectedDensity() throws IOException {
    // Equal variances and a correlation of 0.6 between a and b give the eigenvalues 1.6, 1 and 0.4,
    // along (1, 1, 0), (0, 0, 1) and (1, -1, 0). Every column's standard deviation is sqrt(2.5).
    double s = Math.sqrt(2.5);
    List<double[]> rows = new ArrayList<>();
    for (double c : new double[] {s, -s}) {
      rows.addAll(List.of(new double[][] {{2, 2, c}, {-2, -2, c}, {1, -1, c}, {-1, 1, c}}));
    }
    Mixture<?> model =
        mixture(Gaussians.full(), ABC, vector("mean", 1, 0, 0.5).with("covariance", SIGMA));
    JsonNode scatter =
        data(Report.of(model, Data.of(ABC, rows.toArray(double[][]::new)))).get("scatter");

    assertThat(scatter.at("/axes/3/name").asText()).isEqualTo("PC1 (53.3% of variance)");
    assertThat(scatter.at("/axes/4/name").asText()).isEqualTo("PC2 (33.3% of variance)");
    assertThat(scatter.at("/axes/3/values/0").asDouble()).isCloseTo(4 / Math.sqrt(5), within(1e-3));
    double xx = (4 + 2 * 1 + 2) / 5.0;
    double xy = -2 / (Math.sqrt(5) * s);
    double yy = 5 / 2.5;
    assertThat(scatter.at("/spreads/0/3/4").asDouble()).isCloseTo(xy, within(1e-9));
    assertLevelLines(
        scatter.at("/contours/3,4"),
        (x, y) ->
            Math.exp(-squared(x - 1 / Math.sqrt(5), y - 0.5 / s, xx, xy, yy) / 2)
                / (2 * Math.PI * Math.sqrt(xx * yy - xy * xy)));
  }

  @Test
  void twoSharesOfADirichletHaveTheirOwnDensity() throws IOException {
    Mixture<?> model =
        mixture(Dirichlets.ofShares(), Columns.numbered(4), vector("concentration", 3, 1, 4, 2));
    // Dirichlet(3, 4, 3), whose normaliser is 9! / (2! 3! 2!).
    assertLevelLines(
        data(sampled(model, 500)).at("/scatter/contours/0,2"),
        (x, y) -> 15120 * x * x * y * y * y * Math.pow(1 - x - y, 2));
  }

  @Test
  void narrowComponentsFarApartEachGetContours() throws IOException {
    Parameters near = vector("mean", 0, 0).with("covariance", 1);
    Mixture<?> model =
        mixture(
            Gaussians.spherical(),
            Columns.of("x", "y"),
            near,
            near.with("mean", new double[] {1000, 1000}));
    JsonNode half = data(sampled(model, 100)).at("/scatter/contours/0,1/1");
    assertThat(half.get("lines")).hasSize(2);
    assertLevelLines(
        List.of(half),
        (x, y) ->
            Math.exp(-Math.min(squared(x, y, 1, 0, 1), squared(x - 1000, y - 1000, 1, 0, 1)) / 2)
                / (4 * Math.PI));
  }

  @Test
  void aPlugInWithoutAbilitiesIsDrawnFromItsWeightedRows() throws IOException {
    Mixture<?> model =
        mixture(
            new Pages.Bare<>(Gaussians.spherical()),
            ABC,
            vector("mean", 0, 0, 0).with("covariance", 9));
    Data rows =
        Data.of(ABC, new double[][] {{0, 0, 1}, {4, 8, 1}, {99, 0, 1}}).withWeights(3, 1, 0);
    JsonNode scatter = data(Report.of(model, rows)).get("scatter");
    assertThat(scatter.at("/axes/1/centres/0").asDouble()).isEqualTo(2);
    assertThat(numbers(scatter.at("/spreads/0/0")))
        .containsExactly(new double[] {3, 6, 0}, within(1e-12));
    assertThat(scatter.get("points")).hasSize(2);
    assertThat(scatter.get("contours")).isEmpty();
  }

  @Test
  void aProductsColumnsAreFoundInAnyOrder() throws IOException {
    Product family = Product.of(Gaussians.diagonal(), "c", "a").and(Poissons.independent(), "b");
    Parameters parameters =
        vector("gaussian.mean", 30, 10)
            .with("gaussian.covariance", new double[] {9, 1})
            .with("poisson.rate", new double[] {5});
    JsonNode scatter = data(sampled(mixture(family, ABC, parameters), 300)).get("scatter");
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(a -> scatter.at("/spreads/0/" + a + "/" + a).asDouble()))
        .containsExactly(1.0, 5.0, 9.0);
    assertThat(scatter.get("contours").fieldNames()).toIterable().containsExactly("0,2");
    assertLevelLines(
        scatter.at("/contours/0,2"),
        (a, c) -> Math.exp(-squared(a - 10, c - 30, 1, 0, 9) / 2) / (6 * Math.PI));
  }

  @Test
  void ofManyColumnsThoseThatSeparateAreOffered() throws IOException {
    double[] far = new double[60];
    far[57] = 10;
    Parameters origin = vector("mean", new double[60]).with("covariance", 1);
    JsonNode scatter =
        data(sampled(
                mixture(
                    Gaussians.spherical(), Columns.numbered(60), origin, origin.with("mean", far)),
                200))
            .get("scatter");
    assertThat(scatter.get("axes").findValuesAsText("name")).hasSize(43).contains("x58");
    assertThat(scatter.get("contours")).hasSize(66 + 3);
    assertThat(scatter.get("notes").toString()).contains("Of 60 columns, the 40");
  }

  /** Vertices are rounded for the page, which moves their density by up to a few percent. */
  private static void assertLevelLines(Iterable<JsonNode> contours, DoubleBinaryOperator density) {
    int vertices = 0;
    for (JsonNode contour : contours) {
      for (JsonNode line : contour.get("lines")) {
        for (JsonNode vertex : line) {
          vertices++;
          assertThat(
                  Math.log(
                      density.applyAsDouble(vertex.get(0).asDouble(), vertex.get(1).asDouble())))
              .isCloseTo(contour.get("logDensity").asDouble(), within(0.03));
        }
      }
    }
    assertThat(vertices).isGreaterThan(50);
  }

  /** Returns the squared Mahalanobis distance under a 2 x 2 matrix. */
  private static double squared(double x, double y, double xx, double xy, double yy) {
    return (yy * x * x - 2 * xy * x * y + xx * y * y) / (xx * yy - xy * xy);
  }

  @Test
  void theFirstAxesAreThoseThatPartTheComponentsTogether() throws IOException {
    // Alone, b says nothing. But the squared distance is 1 / (1 - 0.95²) on a and b, and 5 on a and
    // c.
    double[][] covariance = {{1, 0.95, 0}, {0.95, 1, 0}, {0, 0, 1}};
    Parameters first = vector("mean", 0, 0, 0).with("covariance", covariance);
    Mixture<?> model =
        mixture(
            Gaussians.full(),
            Columns.of("a", "b", "c"),
            first,
            first.with("mean", new double[] {1, 0, 2}));
    assertThat(numbers(data(Pages.sampled(model, 200)).at("/scatter/first"))).containsExactly(0, 1);
  }
}
