package io.mixtura.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Regressions and covariates on the command line. */
class ConditionalModelsTest extends CommandLineTestBase {
  /** The mean count is 2 at site a and 6 at site b. */
  private static final String COUNTS = "id,Site,Count\n1,a,1\n2,a,3\n3,b,5\n4,b,7\n5,,9\n";

  @Test
  void textPredictorsAreSavedAndPredictNeedsNoResponse() throws IOException {
    JsonNode fit =
        json("fit - -k 1 --family poisson-regression --response count -o tmp/m.json", COUNTS);
    assertThat(fit.at("/terms/0").asText()).isEqualTo("Site=b");
    assertThat(number(fit, "/components/0/coefficients/0")).isCloseTo(Math.log(3), within(1e-7));
    assertThat(fit.get("notices").toString()).contains("1 row is left out");
    assertThat(read("m.json")).contains("\"version\": 1");

    Outcome predicted = succeed("predict tmp/m.json -", "Site,note\nb,x\n,y\n");
    int expected = predicted.table().get(0).indexOf("expected");
    assertThat(Double.parseDouble(predicted.table().get(1).get(expected)))
        .isCloseTo(6, within(1e-6));
    assertThat(predicted.table().get(2).subList(2, expected + 1)).containsOnly("");
    assertThat(predicted.err()).contains("no prediction: 1");

    List<List<String>> filled = succeed("impute tmp/m.json -", "Site,Count\na,\n,\n,4\n").table();
    assertThat(Double.parseDouble(filled.get(1).get(1))).isCloseTo(2, within(1e-6));
    assertThat(filled.get(3)).containsExactly("", "4");
    assertThat(number(json("describe tmp/m.json --given Site=a"), "/mean/0"))
        .isCloseTo(2, within(1e-6));
  }

  @Test
  void samplingNeedsThePredictors() {
    succeed("fit - -k 1 --family poisson-regression --response Count -o tmp/m.json", COUNTS);
    assertThat(run("sample tmp/m.json -n 5", "").err()).contains("sample MODEL FILE");
    assertThat(succeed("sample tmp/m.json -", "Site\nb\na\n").out())
        .matches("Site,Count\nb,\\d+\na,\\d+\n");
  }

  /** Far apart in x; the second group has 1 of 4 rows at "no" and 2 of 3 at "yes": odds ratio 6. */
  private static String groups() {
    return IntStream.range(0, 140)
        .mapToObj(
            i ->
                (i % 7 < 4 ? "no," : "yes,") + ((i % 7 == 0 || i % 7 > 4 ? 100 : 0) + i % 11 / 7.0))
        .collect(Collectors.joining("\n", "smokes,x\n", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-k 2",
        "-k 2 --stream",
        "-k 2 --family mixed",
        "-k 2 --part gaussian=x",
        "--start tmp/plain.json --fix all"
      })
  void covariatesGiveOddsRatios(String flags) throws IOException {
    succeed("fit - -k 2 -o tmp/plain.json", groups());
    JsonNode fit = json("fit - --covariates smokes -o tmp/m.json " + flags, groups());
    assertThat(fit.at("/logitTerms/1").asText()).isEqualTo("smokes=yes");
    assertThat(numbers(fit, "/oddsRatios/1"))
        .containsExactly(new double[] {1 / 3.0, 6}, within(1e-5));
    assertThat(number(fit, "/weights/1")).isCloseTo(3 / 7.0, within(1e-9));
    assertThat(fit.get("freeParameters").asInt()).isEqualTo(flags.contains("--fix") ? 2 : 6);
    assertThat(number(json("fit - --start tmp/m.json", groups()), "/logLikelihood"))
        .isCloseTo(number(fit, "/logLikelihood"), within(1e-6));
  }

  @Test
  void theBootstrapGivesIntervalsOfOddsRatios() throws IOException {
    JsonNode intervals =
        json("fit - -k 2 --covariates smokes --bootstrap 199", groups())
            .at("/bootstrap/oddsRatios");
    // Woolf's interval, from the table 60, 20, 20, 40, runs from 2.9 to 12.5.
    assertThat(number(intervals, "/lower/1/1")).isBetween(2.2, 3.7);
    assertThat(number(intervals, "/upper/1/1")).isBetween(10.0, 17.0);
  }

  @Test
  void selectNeverRanksAConditionalBesideAJointLikelihood() {
    Outcome outcome =
        run(
            "select examples/faithful.csv --family linear-regression,gaussian --response waiting",
            "");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("cannot be compared");
  }
}
