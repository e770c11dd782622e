package io.mixtura.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest extends CommandLineTestBase {
  private static final String FAITHFUL = "fit examples/faithful.csv -k 2 --restarts 4";
  private static final double FAITHFUL_BY_MCLUST = -1130.26396;
  private static final String TWO_GROUPS = "x,group\n1,a\n2,a\n3,a\n101,b\n103,b\n";
  private static final String SURVEY =
      "mass,Smokes,colour,visits,car\n1,yes,red,0,1\n2,no,blue,2,0\n3,no,red,1,1\n6,no,red,5,1\n";

  @Test
  void printsTheSameSummaryInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      Outcome outcome = succeed("fit examples/faithful.csv -k 2");
      assertThat(outcome.out())
          .containsPattern("log-likelihood +-1130\\.264\n")
          .contains("waiting");
      assertThat(outcome.err()).isEmpty();
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void saysHowSureTheSearchIs() throws IOException {
    assertThat(succeed("fit examples/faithful.csv -k 2").out())
        .contains("3 of 3 starts led to this fit");
    String hard = "fit examples/crabs.csv -k 30 --family kmeans --restarts 4";
    assertThat(succeed(hard).err()).contains("kept ending apart", "--restarts 40");
    assertThat(json(hard).get("doubtful").asBoolean()).isTrue();
  }

  @Test
  void jsonHasEveryPromisedField() throws IOException {
    JsonNode fit = json(FAITHFUL);
    assertThat(fit.fieldNames())
        .toIterable()
        .contains("family", "k", "rows", "columns", "freeParameters", "aic", "iterations")
        .contains("converged", "degenerate", "warnings", "trace", "passes", "stopReason");
    // mclust 6.0.0
    assertThat(number(fit, "/bic")).isCloseTo(2322.191743, within(1e-3));
    assertThat(numbers(fit, "/weights"))
        .containsExactly(new double[] {0.644127, 0.355873}, within(1e-4));
    assertThat(fit.at("/components/0/covariance/1")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    // mclust 6.0.0, me()
    "examples/iris.csv --covariance VEV --start-labels Species, /logLikelihood, -186.073283",
    // NumPy EM on SciPy's t density
    "examples/iris.csv --family student-t --dof 4 --start-labels Species, /logLikelihood,"
        + " -190.989751",
    // Hasselblad 1969
    "examples/death-notices.csv -k 2 --family poisson --weights days --restarts 4, /logLikelihood,"
        + " -1989.94586",
    // Direct maximisation with SciPy
    "examples/airquality.csv -k 1, /logLikelihood, -2326.697383",
    // scikit-learn 1.2.1
    "examples/iris.csv -k 3 --family kmeans --restarts 20, /inertia, 78.851441",
    // Standardised columns each have a sum of squares of n.
    "examples/iris.csv -k 1 --family kmeans --standardize, /inertia, 600"
  })
  void reachesOutsideValues(String flags, String field, double expected) throws IOException {
    assertThat(number(json("fit " + flags), field)).isCloseTo(expected, within(2e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmeans", "kmeans++", "random-rows", "random-responsibilities"})
  void everyStartMethodFindsOldFaithful(String method) throws IOException {
    assertThat(number(json(FAITHFUL + " --start-method " + method), "/logLikelihood"))
        .isCloseTo(FAITHFUL_BY_MCLUST, within(1e-3));
  }

  @Test
  void stoppingFlagsReachTheDriver() throws IOException {
    String plain = "fit examples/faithful.csv -k 2 --restarts 1 --no-accelerate --tol 0";
    JsonNode limited = json(plain + " --max-iter 40");
    assertThat(limited.get("trace")).hasSize(41);
    assertThat(limited.get("stopReason").asText()).isEqualTo("iteration-limit");
    assertThat(json(plain + " --param-tol 1e-3").get("stopReason").asText())
        .isEqualTo("parameters-settled");
  }

  @Test
  void hardAndTemperedObjectivesLieOnEitherSideOfTheLikelihood() throws IOException {
    JsonNode hard = json(FAITHFUL + " --hard");
    JsonNode warm = json(FAITHFUL + " --temperature 1.5");
    assertThat(number(hard, "/objective")).isLessThan(number(hard, "/logLikelihood"));
    assertThat(number(warm, "/objective")).isGreaterThan(number(warm, "/logLikelihood"));
  }

  @Test
  void labelsNameTheComponentsAndAPriorSmoothsTheWeights() throws IOException {
    JsonNode fit = json("fit - --labels group --weight-prior 3 --ridge 0.5", TWO_GROUPS);
    assertThat(fit.get("classes").toString()).isEqualTo("[\"a\",\"b\"]");
    assertThat(number(fit, "/weights/0")).isCloseTo((3 + 2) / (5 + 4.0), within(1e-12));
    assertThat(number(fit, "/components/1/covariance/0/0")).isCloseTo(1 + 0.5, within(1e-9));
  }

  @Test
  void fixedValuesComeBackAndAreNotCounted() throws IOException {
    JsonNode fit =
        json(
            "fit - --labels group --fix all.weight=0.5 --fix 0.mean=0 --fix 1.covariance=[[4]]",
            TWO_GROUPS);
    assertThat(numbers(fit, "/weights")).containsExactly(0.5, 0.5);
    assertThat(number(fit, "/components/0/covariance/0/0")).isCloseTo(14 / 3.0, within(1e-12));
    assertThat(number(fit, "/components/1/covariance/0/0")).isEqualTo(4);
    assertThat(number(fit, "/freeParameters")).isEqualTo(2);
  }

  @Test
  void aSavedModelIsResumedInPlaceAndCanBeHeld() throws IOException {
    JsonNode early = json("fit examples/faithful.csv -k 2 --restarts 1 --max-iter 1 -o tmp/m.json");
    JsonNode held = json("fit examples/faithful.csv --start tmp/m.json --fix 1 --fix 1.weight");
    assertThat(held.at("/components/1")).isEqualTo(early.at("/components/1"));
    assertThat(held.at("/weights/1")).isEqualTo(early.at("/weights/1"));
    assertThat(number(held, "/freeParameters")).isEqualTo(5);

    JsonNode resumed = json("fit examples/faithful.csv --start tmp/m.json -o tmp/m.json");
    assertThat(number(resumed, "/trace/0"))
        .isCloseTo(number(early, "/logLikelihood"), within(1e-9));
    assertThat(number(resumed, "/logLikelihood")).isCloseTo(FAITHFUL_BY_MCLUST, within(1e-3));
    assertThat(
            number(
                json("fit examples/faithful.csv --start tmp/m.json --covariance diag"),
                "/freeParameters"))
        .isEqualTo(9);
  }

  @Test
  void binarizesAndSmoothsBernoulliColumns() throws IOException {
    JsonNode fit =
        json(
            "fit - -k 1 --family bernoulli --binarize 5 --prior 2,2 -o tmp/m.json",
            "x\n9\n7\n6\n5\n");
    assertThat(number(fit, "/components/0/probability/0"))
        .isCloseTo((3 + 1) / (4 + 2.0), within(1e-12));
    assertThat(Double.parseDouble(succeed("predict tmp/m.json -", "x\n2\n").table().get(1).get(3)))
        .isCloseTo(Math.log(1 / 3.0), within(1e-12));
  }

  @Test
  void mixedPicksAFamilyForEachColumnAndSaysSo() throws IOException {
    String command = "fit - -k 1 --family mixed --part poisson=Visits --covariance diag";
    JsonNode component = json(command, SURVEY).at("/components/0");
    assertThat(numbers(component, "/gaussian.mean")).containsExactly(3);
    assertThat(numbers(component, "/poisson.rate")).containsExactly(2);
    assertThat(numbers(component, "/bernoulli.probability")).containsExactly(0.25, 0.75);
    Outcome outcome = succeed(command, SURVEY);
    assertThat(outcome.err()).contains("bernoulli for [Smokes, car]", "categorical for [colour]");
    assertThat(outcome.out()).containsPattern("colour: red +0.75");
  }

  @Test
  void partsAloneChooseTheColumns() throws IOException {
    assertThat(
            json("fit - -k 1 --part poisson=visits --part bernoulli=Smokes", SURVEY)
                .get("columns")
                .toString())
        .isEqualTo("[\"visits\",\"Smokes\"]");
  }

  @Test
  void noiseTakesAGrossOutlier() throws IOException {
    String rows = IntStream.range(0, 99).mapToObj(i -> i % 10 + "\n").collect(Collectors.joining());
    JsonNode fit = json("fit - -k 1 --noise --restarts 8", "x\n" + rows + "1e6\n");
    assertThat(number(fit, "/noise/weight")).isCloseTo(0.01, within(1e-3));
  }

  @Test
  void streamingGivesTheSameResultAndLeavesNoFile() throws IOException {
    String command = FAITHFUL + " --anomaly 0.9 --report tmp/page.html";
    assertThat(json(command + " --stream --temp-dir tmp/")).isEqualTo(json(command));
    assertThat(files()).containsExactly("page.html");
  }

  @Test
  void onlineEmAtDecayOneAveragesAllRows() throws IOException {
    String rows = IntStream.range(0, 10_001).mapToObj(i -> i + "\n").collect(Collectors.joining());
    JsonNode fit = json("fit - -k 1 --online --decay 1 -o tmp/m.json", "x\n" + rows);
    assertThat(number(fit, "/rows")).isEqualTo(10_001);
    assertThat(number(fit, "/components/0/mean/0")).isCloseTo(5000, within(1e-6));
    assertThat(json("describe tmp/m.json").get("components")).isEqualTo(fit.get("components"));
  }

  @Test
  void onlineEmKeepsItsModelWhenALaterLineIsBad() throws IOException {
    Outcome outcome =
        run(
            "fit - -k 1 --online --family poisson -o tmp/m.json",
            "x\n" + "1\n3\n".repeat(5000) + "-4\n");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("line 10002");
    assertThat(number(json("describe tmp/m.json"), "/mean/0")).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"process", "dirichlet --weight-prior 0.01"})
  void variationalBayesEmptiesSurplusComponents(String weights) throws IOException {
    JsonNode fit = json("fit examples/faithful.csv -k 5 --restarts 4 --variational " + weights);
    // Bishop 2006, figure 10.6: two components survive.
    assertThat(number(fit, "/effectiveComponents")).isEqualTo(2);
    assertThat(number(fit, "/elbo")).isLessThan(number(fit, "/logLikelihood"));
  }

  @Test
  void resamplingGivesTheErrorOfAMeanAndRejectsOneComponent() throws IOException {
    JsonNode fit = json("fit examples/faithful.csv -k 1 --bootstrap 300 --level 0.9 --lrt 9");
    double textbook = Math.sqrt(number(fit, "/components/0/covariance/1/1") / 272);
    assertThat(number(fit, "/bootstrap/standardErrors/components/0/mean/1"))
        .isCloseTo(textbook, within(0.15 * textbook));
    assertThat(number(fit, "/components/0/mean/1"))
        .isStrictlyBetween(
            number(fit, "/bootstrap/lower/components/0/mean/1"),
            number(fit, "/bootstrap/upper/components/0/mean/1"));
    // Twice the gap between mclust's log-likelihoods.
    assertThat(number(fit, "/likelihoodRatio/statistic"))
        .isCloseTo(2 * (1289.796745 - 1130.26396), within(1e-2));
    assertThat(number(fit, "/likelihoodRatio/pValue"))
        .isEqualTo(1 / (1 + number(fit, "/likelihoodRatio/replicates")));
  }

  @Test
  void dialectFlagsReachTheReader() throws IOException {
    JsonNode fit =
        json(
            "fit - -k 1 --skip 1 --no-header --delimiter semicolon --decimal comma --encoding UTF-8"
                + " --exclude x2",
            "7;7\n1,500;1\n2,500;2\n");
    assertThat(numbers(fit, "/components/0/mean")).containsExactly(2);
  }

  @Test
  void aQuotedNameMayHoldAComma() throws IOException {
    assertThat(
            numbers(
                json(
                    "fit - -k 1 --covariance diag --columns c,\"a,b\"",
                    "\"a,b\",c,d\n1,5,0\n3,7,1\n"),
                "/components/0/mean"))
        .containsExactly(6, 2);
  }

  @Test
  void theSummaryPutsWarningsFirstAndStaysShortForManyColumns() {
    String row = ",0".repeat(783);
    String table = "0" + row + "\n1" + row + "\n2" + row + "\n";
    String summary = succeed("fit - -k 1 --covariance diag", table).out();
    assertThat(summary).startsWith("warning: ").contains("774 more");
    assertThat(summary.lines()).hasSizeLessThan(60);
  }

  @Test
  void theSummaryResolvesLargeOffsetsAndTinyUnits() {
    assertThat(
            succeed(
                    "fit - -k 1 --covariance diag",
                    "far,tiny\n1000000000.25,1e-12\n1000000001.25,2e-12\n")
                .out())
        .contains("1000000000.75", "1.5e-12", "5e-13");
  }

  @Test
  void textFromAFileCannotDriveTheTerminal() {
    assertThat(succeed("fit - -k 1", "a\u001b[2Jb\n1\n2\n").out())
        .contains("[2Jb")
        .doesNotContain("\u001b");
  }
}
