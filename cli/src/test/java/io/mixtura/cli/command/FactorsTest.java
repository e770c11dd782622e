package io.mixtura.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The flags and columns of factor analysers. */
class FactorsTest extends CommandLineTestBase {
  /** Given one cell x, a factor's mean is loading * (x - mean) / (loading^2 + noise). */
  @Test
  void predictAddsTheFactorScores() throws IOException {
    JsonNode fit = json("fit examples/crabs.csv -k 1 --family ppca -o tmp/m.json");
    double loading = number(fit, "/components/0/loadings/2/0");
    double variance = loading * loading + number(fit, "/components/0/noise");
    double expected = loading * (40 - number(fit, "/components/0/mean/2")) / variance;

    write("new.csv", "FL,RW,CL,CW,BD\n,,40,,\n");
    List<List<String>> table = succeed("predict tmp/m.json tmp/new.csv").table();
    assertThat(table.get(0)).endsWith("log_density", "factor_0");
    assertThat(Double.parseDouble(table.get(1).get(8))).isCloseTo(expected, within(1e-9));
  }

  @Test
  void noiseHasNoScores() throws IOException {
    succeed("fit examples/crabs.csv -k 1 --family ppca --factors 2 --noise -o tmp/m.json");
    write("new.csv", "FL,RW,CL,CW,BD\n8,20,15,54,21\n");
    assertThat(succeed("predict tmp/m.json tmp/new.csv").table().get(1))
        .contains("noise")
        .endsWith("", "");
  }

  @Test
  void selectRangesOverTheFactors() throws IOException {
    String select = "select examples/crabs.csv -k 1 --family ";
    assertThat(json(select + "ppca --factors 2..3").get("candidates")).hasSize(2);
    // Five columns identify two factors, or four with isotropic noise.
    assertThat(json(select + "factor-analysis,ppca").get("candidates")).hasSize(6);
  }
}
