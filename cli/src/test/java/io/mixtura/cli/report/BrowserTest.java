package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.HOSTILE;
import static io.mixtura.cli.report.Pages.draw;
import static io.mixtura.cli.report.Pages.example;
import static io.mixtura.cli.report.Pages.fitted;
import static io.mixtura.cli.report.Pages.mixture;
import static io.mixtura.cli.report.Pages.numbers;
import static io.mixtura.cli.report.Pages.sampled;
import static io.mixtura.cli.report.Pages.vector;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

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
import io.mixtura.expfamilies.Dirichlets;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import io.mixtura.regression.Regressions;
import io.mixtura.selection.ModelSearch;
import io.mixtura.selection.Selection;
import io.mixtura.studentt.StudentTs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens pages in headless Chromium. Without one the tests are skipped, unless
 * -Dmixtura.browser=required. With -Dmixtura.screenshots=FOLDER each page is saved as a picture.
 */
class BrowserTest {
  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    Optional<Path> program = Browser.find();
    assumeTrue(
        program.isPresent() || "required".equals(System.getProperty("mixtura.browser")),
        "no Chromium");
    assertThat(program).as("chromium on the PATH or in -Dmixtura.chromium").isPresent();
    Path profile = Files.createDirectory(folder.resolve("profile"));
    browser = new Browser(program.orElseThrow(), profile);
    browser.connect(profile);
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void thePageNeitherComplainedNorLoadedAnything() {
    assertThat(browser.complaints).isEmpty();
    assertThat(browser.requests)
        .filteredOn(url -> !url.startsWith("data:"))
        .singleElement()
        .asString()
        .startsWith("file:");
  }

  static Stream<Arguments> pages() throws IOException {
    Data faithful = example("faithful", 2);
    Data iris = example("iris", 4);
    Data tally = example("death-notices", 2);
    Data deaths =
        tally
            .select(0)
            .withWeights(
                IntStream.range(0, tally.rows()).mapToDouble(i -> tally.get(i, 1)).toArray());
    Columns abc = Columns.of("a", "b", "c");
    Columns survey =
        Columns.of("height", "visits", "smokes", "region")
            .withLevels("region", List.of("north", "middle", "south"));
    Data answers =
        draw(
            mixture(
                Bernoullis.independent(),
                Columns.numbered(5),
                vector("probability", .9, .8, .9, .2, .5),
                vector("probability", .1, .2, .3, .7, .5)),
            300);
    Parameters[] thirty =
        IntStream.range(0, 30)
            .mapToObj(
                k ->
                    vector("mean", 5 * (k % 6), 5 * Math.floorDiv(k, 6))
                        .with("covariance", 0.5 + k % 3 * 0.4))
            .toArray(Parameters[]::new);
    Parameters standard = vector("mean", 0, 0, 0).with("covariance", 1);
    String fit = " convergence restarts";
    return Stream.of(
        arguments(
            "one-component",
            fitted(Gaussians.spherical(), 1, faithful),
            "scatter histogram convergence"),
        arguments(
            "one-column", fitted(Gaussians.full(), 3, example("galaxies", 1)), "histogram" + fit),
        arguments(
            "student-t", fitted(StudentTs.full(), 3, iris), "scatter histogram centres" + fit),
        arguments("kmeans", fitted(KMeans.euclidean(), 3, iris), "scatter histogram centres" + fit),
        arguments(
            "gaps-and-noise",
            fitted(Em.of(Gaussians.diagonal()).components(2).noise(true), example("airquality", 4)),
            "scatter histogram centres" + fit),
        arguments(
            "bernoulli", fitted(Bernoullis.independent(), 2, answers), "profiles scatter" + fit),
        arguments(
            "poisson",
            fitted(
                Em.of(Poissons.independent()).components(2).accelerate(false).maxIterations(100),
                deaths),
            "histogram" + fit),
        arguments(
            "dirichlet",
            sampled(
                mixture(
                    Dirichlets.ofShares(),
                    abc,
                    vector("concentration", 9, 2, 3),
                    vector("concentration", 2, 8, 6)),
                400),
            "scatter histogram centres"),
        arguments(
            "thirty",
            sampled(mixture(Gaussians.spherical(), Columns.of("x", "y"), thirty), 3100),
            "scatter histogram"),
        arguments(
            "plug-in",
            sampled(
                mixture(
                    new Pages.Bare<>(Gaussians.spherical()),
                    abc,
                    standard,
                    standard.with("mean", new double[] {4, 1, 2})),
                300),
            "scatter histogram centres"),
        arguments(
            "poisson-regression",
            fitted(Regressions.poisson("visits"), 2, Pages.survey(survey)),
            "regression histogram" + fit),
        arguments(
            "logistic-regression",
            fitted(Regressions.logistic("smokes"), 2, Pages.survey(survey)),
            "regression profiles" + fit),
        arguments(
            "covariates",
            fitted(Covariates.of(Gaussians.full(), iris.columns().name(0)), 3, iris),
            "weights scatter histogram centres" + fit));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pages")
  void everyChartIsDrawnAndEveryControlWorks(String name, Report report, String charts)
      throws Exception {
    open(name, report.title(name));
    assertWorking(charts);
  }

  @Test
  void candidatesOffTheChartAreMarkedAndNamed() throws Exception {
    Data faithful = example("faithful", 2);
    Em<?> few = Em.of(Gaussians.full()).restarts(2).threads(1);
    Selection<?> selection =
        ModelSearch.of(List.of(Gaussians.full(), Gaussians.tied(), Gaussians.spherical()))
            .components(2, 4)
            .settings(few)
            .run(faithful);
    open("select", Report.of(selection.fit(), few, faithful).selection(selection));

    // In mclust 6.0.0 the spherical models have BICs above 3,200, and the others below 2,360.
    String option = "probe.charts()[0].getOption()";
    assertThat(browser.run(option + ".yAxis[0].max").asDouble()).isLessThan(2500.0);
    assertThat(browser.run(option + ".series.find(s => s.id === 'beyond').data")).hasSize(3);
    assertThat(browser.run("document.querySelector('#selection .note').textContent").asText())
        .containsPattern("3 candidates off the chart, among them all of (spherical|VII)");
    assertWorking("selection scatter histogram convergence restarts");
    browser.run("document.querySelector('#selection input').click()");
    assertThat(browser.run(option + ".series.find(s => s.id === 'beyond').data")).isEmpty();
  }

  @Test
  void aFindingIsATableOfText() throws Exception {
    List<List<String>> rows =
        List.of(List.of("class", "0"), List.of("heading"), List.of(Pages.HOSTILE, "7"));
    Report report = fitted(Gaussians.full(), 1, example("galaxies", 1));
    open("finding", report.sections(List.of(new Section("rows by class", rows, "A note."))));
    assertThat(
            texts(
                "[...document.querySelectorAll('#finding-0 :is(h2, th, td, p)')].map(e =>"
                    + " e.textContent)"))
        .containsExactly("Rows by class", "class", "0", "heading", Pages.HOSTILE, "7", "A note.");
  }

  private static void assertWorking(String charts) throws Exception {
    assertThat(texts("probe.drawnCharts()")).containsExactly(charts.split(" ", -1));
    assertThat(texts("probe.useControls(), probe.drawnCharts()"))
        .containsExactly(charts.split(" ", -1));
    assertThat(
            String.join(
                " ",
                texts("[document.body.innerText, ...probe.chartTexts(), ...probe.tooltips()]")))
        .doesNotContain("NaN", "undefined", "null", "Infinity");
  }

  @Test
  void theSelectorsChangeThePointsAndTheEllipses() throws Exception {
    double[][] covariance = {{4, 1, -2}, {1, 2, 0}, {-2, 0, 5}};
    Mixture<?> model =
        mixture(
            Gaussians.full(),
            Columns.of("a", "b", "c"),
            vector("mean", 1, 2, 3).with("covariance", covariance));
    Data rows = draw(model, 50);
    open("selectors", Report.of(model, rows));

    browser.run("probe.choose('scatter-y', 0); probe.choose('scatter-x', 2)");
    assertThat(texts("probe.axisNames()")).containsExactly("c", "a");
    assertThat(numbers(browser.run("probe.series('points')[7].value")))
        .containsExactly(new double[] {rows.get(7, 2), rows.get(7, 0)}, within(0.01));
    for (int sigmas = 1; sigmas <= 2; sigmas++) {
      assertThat(distances("ellipse 0 " + sigmas))
          .hasSizeGreaterThan(50)
          .allSatisfy(near(sigmas, 1e-9));
    }
    // Half of a bivariate normal lies within the distance sqrt(2 ln 2).
    assertThat(distances("contour 0.5"))
        .hasSizeGreaterThan(50)
        .allSatisfy(near(Math.sqrt(2 * Math.log(2)), 0.05));

    browser.run("probe.choose('scatter-x', 3)");
    assertThat(texts("probe.axisNames()"))
        .satisfiesExactly(
            x -> assertThat(x).startsWith("PC1"), y -> assertThat(y).startsWith("PC2"));
  }

  @Test
  void sortedRowsOnAGridAreJitteredEvenlyAndWithoutStripes() throws Exception {
    Mixture<?> model =
        mixture(
            Gaussians.spherical(),
            Columns.of("x", "y"),
            vector("mean", 5, 5).with("covariance", 25));
    double[][] rows = new double[1000][];
    Arrays.setAll(rows, i -> i < 500 ? new double[] {0, 0} : new double[] {10, 10});
    open("jitter", Report.of(model, Data.of(model.columns(), rows)));
    JsonNode points = browser.run("probe.series('points').map(point => point.value)");

    // Stripes would leave cells empty, in the plane or among the pairs of neighbouring rows.
    int[][] plane = new int[10][10];
    int[][] neighbours = new int[10][10];
    IntBinaryOperator cell =
        (i, side) ->
            (int) Math.floor((points.get(i).get(side).asDouble() - rows[i][side] + 3) / 0.6);
    for (int i = 0; i < rows.length; i++) {
      plane[cell.applyAsInt(i, 0)][cell.applyAsInt(i, 1)]++;
      neighbours[cell.applyAsInt(i, 0)][cell.applyAsInt((i + 1) % rows.length, 0)]++;
    }
    for (int[][] counts : List.of(plane, neighbours)) {
      double chiSquared =
          Arrays.stream(counts)
              .flatMapToInt(Arrays::stream)
              .mapToDouble(n -> (n - 10) * (n - 10) / 10.0)
              .sum();
      // The 0.1% and 99.9% points for 99 degrees of freedom. Below them the jitter is a lattice.
      assertThat(chiSquared).isBetween(61.1, 148.2);
    }
  }

  @Test
  void onAPhoneHeatMapsKeepEveryNumberApartAndEveryQuestionAboveItsLevels() throws Exception {
    List<String> scale = List.of("Disagree", "Neutral", "Agree");
    Columns columns =
        Columns.of("Taxes", "Trains", "a", "b", "Yearly income of the whole household")
            .withLevels("Taxes", scale)
            .withLevels("Trains", scale);
    Product family =
        Product.of(Categoricals.independent(), "Taxes", "Trains")
            .and(Gaussians.spherical(), "a", "b", columns.name(4));
    Parameters[] six = new Parameters[6];
    Arrays.setAll(
        six,
        k ->
            vector("gaussian.mean", k, -k, 123456 + k)
                .with("gaussian.covariance", 1)
                .with("categorical.probability", new double[][] {{.2, .3, .5}, {.6, .3, .1}}));
    browser.setWidth(400);
    try {
      open("phone", sampled(mixture(family, columns, six), 30));
      assertThat(texts("probe.chartTexts()"))
          .contains("All rows", "0.60", "123461.00")
          .containsSubsequence("Taxes", "Disagree", "Neutral", "Agree")
          .containsSubsequence("Trains", "Disagree", "Neutral", "Agree");
      assertThat(texts("[...probe.collisions('profiles'), ...probe.collisions('centres')]"))
          .isEmpty();
      assertThat(browser.run("document.documentElement.scrollWidth").asInt())
          .isLessThanOrEqualTo(400);
    } finally {
      browser.setWidth(0);
    }
  }

  @Test
  void aPointHalfwayBetweenTwoComponentsMixesTheirColours() throws Exception {
    Parameters unit = vector("mean", 0, 0).with("covariance", 1);
    Mixture<?> model =
        mixture(
            Gaussians.spherical(),
            Columns.of("x", "y"),
            unit,
            unit.with("mean", new double[] {10, 0}));
    open(
        "colours",
        Report.of(model, Data.of(model.columns(), new double[][] {{0, 0}, {10, 1}, {5, 0}})));
    assertThat(texts("probe.series('points').map(point => point.itemStyle.color)"))
        .containsExactly("rgb(0,114,178)", "rgb(213,94,0)", "rgb(107,104,89)");
  }

  @Test
  void imagesAreSavedAndTheWheelZoomsOnlyWithCtrl() throws Exception {
    open("images", sampled(Pages.bars(2), 20).image(28, 28).title("Bar codes.csv.gz"));
    Path png = save("pictures", "PNG");
    assertThat(png).hasFileName("bar-codes-pictures.png");
    // A quarter of each image has the probability 0.8, and the rest 0.2.
    BufferedImage image = SavedCharts.printablePng(png);
    double dark = (double) SavedCharts.pixelsOf(image, 0x333333);
    assertThat((double) SavedCharts.pixelsOf(image, 0xcccccc) / dark).isCloseTo(3, within(0.1));
    assertThat(texts("probe.drawnCharts()")).doesNotContain("profiles");

    assertThat(browser.run("probe.wheel(false)").toString())
        .isEqualTo("{\"scrolls\":true,\"zoomed\":false}");
    assertThat(browser.run("probe.wheel(true)").toString())
        .isEqualTo("{\"scrolls\":false,\"zoomed\":true}");
  }

  @Test
  void namesStayTextOnThePageAndInSavedCharts() throws Exception {
    Columns columns =
        Columns.of(HOSTILE, HOSTILE + 1, HOSTILE + 2, HOSTILE + 3)
            .withLevels(HOSTILE + 3, List.of(HOSTILE + "\u0001&\ud800", "{b}", "<i>"));
    List<String> labels =
        IntStream.range(0, 300).mapToObj(i -> i > 20 ? null : HOSTILE + i % 2).toList();
    Data rows = Pages.survey(columns).withLabels(labels);
    open(
        "names",
        fitted(Pages.surveyFamily(columns), 2, rows)
            .rowNames(row -> "<b>row " + row)
            .title(HOSTILE)
            .notices(List.of(HOSTILE)));

    assertThat(browser.run("document.querySelector('h1').textContent").asText()).isEqualTo(HOSTILE);
    assertThat(browser.run("document.title").asText()).startsWith(HOSTILE);
    assertThat(texts("[...document.querySelectorAll('th, td, li')].map(cell => cell.textContent)"))
        .contains(HOSTILE, HOSTILE + 3, "0: " + HOSTILE + 0);
    assertThat(texts("probe.chartTexts()")).contains(HOSTILE, HOSTILE + 1);
    assertThat(texts("probe.tooltips()"))
        .filteredOn(text -> text.contains(HOSTILE))
        .hasSize(3)
        .anyMatch(text -> text.startsWith("<b>row 0Row 1"));
    assertThat(browser.run("document.querySelectorAll('b, i, img').length").asInt()).isZero();
    assertThat(browser.run("document.scripts.length").asInt()).isEqualTo(3);

    assertThat(SavedCharts.svgTexts(save("scatter", "SVG")))
        .contains(HOSTILE, HOSTILE + 1, "Component", "1σ")
        .anyMatch(text -> text.startsWith("0: </script><b>{a}"));
    assertThat(SavedCharts.svgTexts(save("profiles", "SVG"))).contains("{b}", "<i>");
    Path png = save("histogram", "PNG");
    assertThat(png.getFileName().toString()).matches("[a-z0-9-]+-histogram-[a-z0-9-]+\\.png");
    BufferedImage image = SavedCharts.printablePng(png);
    assertThat(image.getWidth()).isGreaterThan(7 * 300);
    for (int curveOrBars : new int[] {0x0072b2, 0xd55e00, 0xd9dde3}) {
      assertThat(SavedCharts.pixelsOf(image, curveOrBars)).isGreaterThan(2000);
    }
  }

  @Test
  void theNamesOfPredictorsCovariatesAndTheirLevelsStayText() throws Exception {
    Columns columns =
        Columns.of(HOSTILE, HOSTILE + 1, HOSTILE + 2, HOSTILE + 3)
            .withLevels(HOSTILE + 3, List.of("<i>", "{b}", "{a|x}"));
    Covariates<?> experts =
        Covariates.of(Regressions.linear(HOSTILE), HOSTILE + 3).sharing(HOSTILE + 3);
    open("experts", fitted(experts, 2, Pages.survey(columns)));

    browser.run("probe.choose('regression-x', 2)");
    assertThat(texts("probe.chartTexts()"))
        .contains(HOSTILE, HOSTILE + 3)
        .containsSubsequence("<i>", "{b}", "{a|x}", "<i>", "{b}", "{a|x}");
    assertThat(texts("probe.tooltips()").subList(0, 2))
        .allMatch(text -> text.contains(HOSTILE + 3));
    assertThat(browser.run("document.querySelectorAll('b, i, img').length").asInt()).isZero();
  }

  @Test
  void thePredictorAndTheAdjustmentMoveThePoints() throws Exception {
    Columns columns = Columns.of("a", "b", "y");
    Parameters plane = vector("coefficients", 1, 10).with("intercept", 0).with("variance", 1);
    Data rows = Data.of(columns, new double[][] {{1, 7, 70}, {2, 5, 52}, {4, 6, 64}});
    open("adjusted", Report.of(mixture(Regressions.linear("y"), columns, plane), rows));
    String first = "probe.charts()[0].getOption().series[0].data[0].value";

    assertThat(numbers(browser.run(first))).containsExactly(1, 70);
    browser.run("document.querySelector('#regression input').click()");
    assertThat(numbers(browser.run(first))).containsExactly(1, 60);
    browser.run("probe.choose('regression-x', 1)");
    assertThat(numbers(browser.run(first))).containsExactly(7, 71);
  }

  @Test
  void thePolicyStopsAScriptThatIsNotThePagesOwn() throws Exception {
    open("policy", sampled(mixture(Poissons.independent(), Columns.of("x"), vector("rate", 2)), 5));
    browser.run(
        "document.body.appendChild(document.createElement('script')).text = 'window.ran = true'");
    assertThat(browser.run("'ran' in window").asBoolean()).isFalse();
    assertThat(browser.complaints).singleElement().asString().contains("Content Security Policy");
    browser.complaints.clear();
  }

  /** Returns each vertex's Mahalanobis distance under the marginal of c and a, worked by hand. */
  private static List<Double> distances(String series) throws Exception {
    return browser
        .run("probe.series('" + series + "').filter(([x]) => x != null)")
        .valueStream()
        .map(Pages::numbers)
        .map(p -> new double[] {p[0] - 3, p[1] - 1})
        .map(p -> Math.sqrt((4 * p[0] * p[0] + 4 * p[0] * p[1] + 5 * p[1] * p[1]) / 16))
        .toList();
  }

  private static Consumer<Double> near(double expected, double tolerance) {
    return value -> assertThat(value).isCloseTo(expected, within(tolerance));
  }

  private static Path save(String section, String format) throws Exception {
    return browser.download(
        "probe.save('" + section + "', '" + format + "')", folder.resolve("saved"));
  }

  private static List<String> texts(String script) throws Exception {
    return browser.run(script).valueStream().map(JsonNode::asText).toList();
  }

  private static void open(String name, Report report) throws Exception {
    browser.open(Files.writeString(folder.resolve(name + ".html"), report.html()));
    try (InputStream probe = BrowserTest.class.getResourceAsStream("probe.js")) {
      browser.run(new String(probe.readAllBytes(), UTF_8));
    }
    String screenshots = System.getProperty("mixtura.screenshots");
    if (screenshots != null) {
      Files.write(
          Files.createDirectories(Path.of(screenshots)).resolve(name + ".png"),
          browser.screenshot());
    }
  }
}
