package io.mixtura.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SelectCommandTest extends CommandLineTestBase {
  @Test
  void printsAndSavesTheWinnerWithEveryCandidate() throws IOException {
    JsonNode result =
        json("select examples/iris.csv -k 1..3 --restarts 8 -o tmp/m.json --report tmp/p.html");
    // mclust 6.0.0 picks VEV with two components.
    assertThat(number(result, "/bic")).isCloseTo(561.7285, within(0.01));
    assertThat(result.get("candidates")).hasSize(3 * 14);
    assertThat(result.at("/candidates/0/score")).isEqualTo(result.get("bic"));
    assertThat(json("describe tmp/m.json").at("/settings/covariance").asText()).isEqualTo("VEV");
    assertThat(read("p.html")).contains("iris.csv");
  }

  @Test
  void aSettingGoesOnlyToTheFamiliesThatHaveIt() throws IOException {
    JsonNode result =
        json(
            "select examples/faithful.csv -k 1,2 --family gaussian,student-t --dof 4 --covariance"
                + " tied,diag --restarts 2 --criterion cv --folds 3 --leaders 1");
    assertThat(result.get("criterion").asText()).isEqualTo("cv");
    assertThat(result.get("candidates"))
        .hasSize(8)
        .allMatch(
            row ->
                row.get("settings").has("dof") == row.get("family").asText().equals("student-t"));
  }

  @Test
  void warnsFirstOfAWinnerAtTheEdgeAndListsAllOnRequest() {
    String command = "select examples/faithful.csv -k 1..2 --restarts 2";
    assertThat(succeed(command).out())
        .startsWith("warning: ")
        .contains("edge", "--all")
        .doesNotContain("EII");
    assertThat(succeed(command + " --all").out()).contains("EII");
  }

  @Test
  void aCandidateThatFailsKeepsItsRowWithANullScore() throws IOException {
    JsonNode result = json("select - -k 1,5 --family poisson", "x\n1\n2\n3\n");
    assertThat(result.at("/candidates/1/status").asText()).isEqualTo("failed");
    assertThat(result.at("/candidates/1/score").isNull()).isTrue();
    assertThat(result.at("/candidates/1/reason").asText()).contains("5");
  }

  @Test
  void kMeansCanBeRankedByCalinskiHarabasz() throws IOException {
    JsonNode result =
        json("select examples/iris.csv -k 2..4 --family kmeans --restarts 20 --criterion ch");
    assertThat(result.get("criterion").asText()).isEqualTo("ch");
    // scikit-learn's calinski_harabasz_score at k = 3
    assertThat(number(result, "/candidates/0/score")).isCloseTo(561.6278, within(1e-3));
  }
}
