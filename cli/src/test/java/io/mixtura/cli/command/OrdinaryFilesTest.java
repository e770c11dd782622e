package io.mixtura.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Survey files as they come, from the fit to the filled table. */
class OrdinaryFilesTest extends CommandLineTestBase {
  /** In each column, three of the four answers are the second of the two values. */
  private static final String ANSWERS =
      "vote,Agree,bit,item\ny,Yes,1,2\ny,Yes,1,2\ny,No,0,2\nn,Yes,1,1\n?,?,?,?\n";

  @ParameterizedTest
  @ValueSource(strings = {"bernoulli", "mixed"})
  void imputeWritesEachColumnsOwnWords(String family) throws IOException {
    write("t.csv", ANSWERS);
    succeed("fit tmp/t.csv -k 1 -o tmp/m.json --family " + family);
    assertThat(succeed("impute tmp/m.json tmp/t.csv").table().get(5))
        .containsExactly("y", "Yes", "0.75", "2");
    succeed("impute tmp/m.json tmp/t.csv --most-probable -o tmp/full.csv");
    assertThat(read("full.csv")).endsWith("\ny,Yes,1,2\n");
    assertThat(
            numbers(json("fit tmp/full.csv -k 1 --family bernoulli"), "/components/0/probability"))
        .containsExactly(0.8, 0.8, 0.8, 0.8);
    assertThat(succeed("impute tmp/m.json tmp/t.csv --draw").out())
        .containsPattern("\n[yn],(Yes|No),[01],[12]\n$");
    assertThat(succeed("impute tmp/m.json -", "vote,Agree,bit,item\nN,?,1,1\n").table().get(1))
        .containsExactly("N", "Y", "1", "1");
  }

  @Test
  void theCodingIsShownSavedAndUnderstood() throws IOException {
    assertThat(succeed("fit - -k 1 -o tmp/m.json --family bernoulli", ANSWERS).out())
        .containsPattern("item: 2 +0.75");
    assertThat(read("m.json")).contains("\"version\": 1");
    assertThat(succeed("sample tmp/m.json -n 50").table().stream().map(row -> row.get(3)))
        .containsOnly("item", "1", "2");
    assertThat(numbers(json("describe tmp/m.json --given vote=y,item=2"), "/mean"))
        .containsExactly(0.75, 0.75);
  }

  @Test
  void theSummaryCountsWhatWasNotWhole() throws IOException {
    String text = "a,b\n1.5,2\n-999,3\n# gone\n2.5,-999\n,\n3.5,7\n-999,-999\n";
    JsonNode fit = json("fit - -k 1 --covariance diag --missing -999", text);
    assertThat(numbers(fit, "/components/0/mean"))
        .containsExactly(new double[] {2.5, 4}, within(1e-6));
    assertThat(
            Stream.of("rows", "incompleteRows", "emptyRows", "linesPassedOver")
                .map(name -> fit.get(name).asInt()))
        .containsExactly(4, 2, 2, 2);
    Outcome outcome = succeed("fit - -k 1 --covariance diag --missing -999 -o tmp/m.json", text);
    assertThat(outcome.out())
        .containsPattern("incomplete rows +2")
        .containsPattern("empty rows +2");
    assertThat(outcome.err()).contains("does not keep --missing");
  }

  @Test
  void relativeWeightsNameTheirRemedy() throws IOException {
    String text = "x,w\n1,0.1\n2,0.2\n3,0.3\n5,0.4\n";
    assertThat(json("fit - -k 1 --weights w", text).at("/warnings/0").asText())
        .contains("--rescale-weights");
    JsonNode fit = json("fit - -k 1 --weights w --rescale-weights", text);
    assertThat(fit.get("warnings")).isEmpty();
    assertThat(number(fit, "/totalWeight")).isCloseTo(4, within(1e-12));
  }

  @Test
  void imputeWritesOnlyLettersThatTheColumnHas() throws IOException {
    write("t.csv", "tissue,bit\nN,1\nT,0\nT,1\nT,1\n?,0\n");
    succeed("fit tmp/t.csv -k 1 -o tmp/m.json --family bernoulli");
    assertThat(succeed("impute tmp/m.json tmp/t.csv").table().get(5)).containsExactly("T", "0");
  }
}
