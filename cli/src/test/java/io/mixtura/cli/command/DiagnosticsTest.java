package io.mixtura.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest extends CommandLineTestBase {
  private static final String NAMED =
      "name,x,kind\nann,0,b\n\nbob,1,b\n,,\ncy,2,\n=dee,100,a\neve,101,a\nfay,109,b\n";

  @Test
  void knownClassesAreComparedAndTakeNoPartInTheFit() throws IOException {
    JsonNode fit = json("fit examples/iris.csv -k 3 --compare Species");
    // scikit-learn's adjusted_rand_score, and mclust's log-likelihood without labels.
    assertThat(number(fit, "/adjustedRand")).isCloseTo(0.903874, within(1e-6));
    assertThat(number(fit, "/logLikelihood")).isCloseTo(-180.1855, within(1e-3));
    assertThat(fit.get("classes")).isEmpty();
    assertThat(fit.get("sizes")).hasToString("[55,50,45]");
    assertThat(fit.at("/crossTable/counts")).hasToString("[[0,50,0],[5,0,45],[50,0,0]]");
    assertThat(fit.at("/profiles/0/column").asText()).isEqualTo("Petal.Length");
    assertThat(numbers(fit, "/profiles/0/components/1"))
        .containsExactly(new double[] {1.462}, within(1e-9));
  }

  @Test
  void kMeansHasASilhouetteAndNoEntropy() throws IOException {
    JsonNode fit = json("fit examples/iris.csv -k 3 --family kmeans");
    assertThat(number(fit, "/silhouette")).isCloseTo(0.552819, within(1e-6)); // scikit-learn's.
    assertThat(fit.get("entropy").isNull()).isTrue();
    assertThat(fit.has("adjustedRand")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit - -k 2", "fit - -k 2 --stream", "select - -k 2"})
  void rowsKeepTheirNamesLinesAndClassesPastEmptyLines(String command) throws IOException {
    String flags = command + " --family kmeans --id name --compare kind";
    JsonNode fit = json(flags, NAMED);
    assertThat(fit.get("columns")).hasToString("[\"x\"]");
    assertThat(fit.at("/unusualRows/0/id").asText()).isEqualTo("fay");
    assertThat(number(fit, "/unusualRows/0/line")).isEqualTo(9);
    int far = fit.at("/unusualRows/0/component").asInt();
    assertThat(number(fit, "/crossTable/counts/0/" + far)).isEqualTo(2);
    assertThat(number(fit, "/crossTable/counts/1/" + far)).isEqualTo(1);
    assertThat(number(fit, "/crossTable/counts/1/" + (1 - far))).isEqualTo(2);
    assertThat(succeed(flags, NAMED).out()).contains("fay (line 9)");
  }

  @Test
  void theRowNamesThatRWritesAreUsedWithoutAFlag() throws IOException {
    JsonNode fit = json("fit - -k 1", "\"\",\"x\"\n\"Fiat\",1\n\"Volvo\",2\n\"Lotus\",9\n");
    assertThat(fit.at("/unusualRows/0/id").asText()).isEqualTo("Lotus");
  }

  @Test
  void labelsAndTheClassesToCompareWithMayDiffer() throws IOException {
    JsonNode fit =
        json(
            "fit - --labels given --compare true",
            "x,given,true\n0,l,p\n1,l,p\n2,,q\n50,r,q\n52,r,q\n");
    assertThat(fit.at("/crossTable/classes")).hasToString("[\"p\",\"q\"]");
    assertThat(fit.at("/crossTable/counts")).hasToString("[[2,0],[1,2]]");
  }

  @Test
  void aComponentThatWinsNoRowIsPointedOut() throws IOException {
    JsonNode fit =
        json(
            "fit - -k 2 --fix 0.weight=0.9 --fix all.mean=0 --fix 0.covariance=1 --fix"
                + " 1.covariance=2",
            "x\n-1\n0\n1\n");
    assertThat(fit.get("sizes")).hasToString("[3,0]");
    assertThat(fit.get("notices").toString()).contains("no row is most probable in component 1");
    assertThat(fit.at("/meanPosteriors/1/1").isNull()).isTrue();
  }

  @Test
  void aVariationalFitIsJudgedByTheComponentsInUse() throws IOException {
    String command = "fit examples/faithful.csv -k 6 --variational process";
    JsonNode fit = json(command + " -o tmp/m.json");
    double entropy = 0;
    for (List<String> row :
        Iterables.skip(succeed("predict tmp/m.json examples/faithful.csv").table(), 1)) {
      entropy -=
          row.subList(3, 9).stream()
              .mapToDouble(Double::parseDouble)
              .map(p -> p > 0 ? p * Math.log(p) : 0)
              .sum();
    }
    assertThat(number(fit, "/entropy")).isCloseTo(1 - entropy / 272 / Math.log(2), within(1e-5));
    assertThat(fit.get("notices")).isEmpty();
    assertThat(succeed(command).out()).containsPattern("\ncomponent +0 +1\nweight");
  }

  @Test
  void aTableOfAnswersIsTestedOrCalledSparse() throws IOException {
    String command = "fit - -k 1 --family bernoulli --weights n";
    String table = "a,b,n\n0,0,30\n0,1,10\n1,0,10\n1,1,30\n";
    JsonNode fit = json(command, table);
    // Each cell expects 20 rows, and is 10 off.
    assertThat(number(fit, "/chiSquared")).isCloseTo(20, within(1e-9));
    assertThat(number(fit, "/gSquared"))
        .isCloseTo(120 * Math.log(1.5) + 40 * Math.log(0.5), within(1e-9));
    assertThat(fit.get("degreesOfFreedom")).hasToString("1");
    assertThat(fit.at("/bivariateResiduals/0/columns")).hasToString("[\"a\",\"b\"]");
    assertThat(succeed(command, table).out()).containsPattern("chi-squared +20.000 +1 +<0.001");

    String few = table.replace("30", "3").replace("10", "1");
    assertThat(json(command, few).get("gSquaredPValue").isNull()).isTrue();
    assertThat(succeed(command, few).out()).contains("too sparse for a p-value");
  }

  @Test
  void selectShowsHowFarEachCandidateIsBehind() throws IOException {
    String command = "select examples/faithful.csv -k 1..2 --covariance full --criterion caic";
    // mclust's BIC, plus one for each parameter.
    double behind = 2607.6225 + 5 - (2322.19174 + 11);
    assertThat(number(json(command), "/candidates/1/difference")).isCloseTo(behind, within(1e-3));
    assertThat(succeed(command).out()).containsPattern("2612.62. +279.431");
  }

  @Test
  void aTableOfFrequenciesIsNotTakenForARowCounter() {
    String command = "fit examples/death-notices.csv -k 1 --family poisson";
    assertThat(succeed(command + " --weights days").err()).isEmpty();
    assertThat(succeed(command).err()).contains("'deaths' runs like a row counter");
  }

  @Test
  void thePageHasTheDiagnosticsAndTheResampling() throws IOException {
    succeed(
        "fit examples/iris.csv -k 2 --compare Species --bootstrap 9 --lrt 3 -o tmp/m.json --report"
            + " tmp/fit.html");
    succeed("report tmp/m.json examples/iris.csv --compare Species -o tmp/saved.html");
    // The setosas form one component, which gives the index 0.568.
    String[] both = {"The adjusted Rand index is 0.568", "The relative entropy is 1.000"};
    assertThat(read("fit.html"))
        .contains(both)
        .contains("uncertainty from 9 resamples", "2 against 3");
    assertThat(read("saved.html")).contains(both);
  }

  @Test
  void aRefusedBootstrapStillLeavesThePage() throws IOException {
    Outcome outcome = run("fit - -k 2 --bootstrap 9 --report tmp/fit.html", "x\n0\n0\n0\n9\n9\n");
    assertThat(outcome.err()).contains("has no standard errors");
    assertThat(read("fit.html")).contains("The fit is degenerate");
  }
}
