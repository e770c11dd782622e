package io.mixtura.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.cli.CommandLineTestBase;
import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.Models;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Expected values are closed forms for two unit Gaussians of correlation 1/2 at (0, 0), (3, 10).
 */
class SavedModelCommandsTest extends CommandLineTestBase {
  @BeforeEach
  void saveModel() throws IOException {
    double[][] covariance = {{1, 0.5}, {0.5, 1}};
    List<Gaussian> components =
        List.of(
            Gaussian.full(new double[] {0, 0}, covariance),
            Gaussian.full(new double[] {3, 10}, covariance));
    Models.write(
        directory.resolve("m.json"),
        Mixture.of(Gaussians.full(), Columns.of("x", "y"), new double[] {0.5, 0.5}, components)
            .withClasses(List.of("low", "höch")));
  }

  @Test
  void predictMatchesColumnsByNameAndTakesIncompleteRows() {
    List<List<String>> table =
        succeed("predict tmp/m.json -", "class,Y,x\n=1+1,NA,1.50\né,10,3\n").table();
    assertThat(table.get(0))
        .containsExactly("class", "Y", "x", "class_2", "p_low", "p_höch", "log_density");
    assertThat(table.get(1)).startsWith("'=1+1", "NA", "1.50");
    assertThat(Double.parseDouble(table.get(1).get(4))).isCloseTo(0.5, within(1e-12));
    assertThat(Double.parseDouble(table.get(1).get(6)))
        .isCloseTo(-1.125 - Math.log(2 * Math.PI) / 2, within(1e-12));
    assertThat(table.get(2)).startsWith("é", "10", "3", "höch");
  }

  @Test
  void predictFlagsTheShareOfRowsThatTheQuantileLeaves() {
    succeed("fit examples/galaxies.csv -k 1 --anomaly 0.9 -o tmp/g.json");
    // 0.9 of 82 rows rounds up to 74.
    assertThat(succeed("predict tmp/g.json examples/galaxies.csv").out().lines())
        .filteredOn(line -> line.endsWith(",true"))
        .hasSize(82 - 74);
  }

  @Test
  void aBadLineLeavesAnExistingOutputAsItWas() throws IOException {
    write("out.csv", "precious");
    Outcome outcome =
        run("predict tmp/m.json - -o tmp/out.csv", "x,y\n" + "1,2\n".repeat(9000) + "1,oops\n");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("line 9002");
    assertThat(read("out.csv")).isEqualTo("precious");
    assertThat(files()).containsExactlyInAnyOrder("m.json", "out.csv");
  }

  @Test
  void imputeFillsOnlyTheMissingCellsAndKeepsTheDialect() {
    List<String> lines =
        succeed("impute tmp/m.json -", "id;x;y\n007;1,50;?\n;2,0;3,25\n").out().lines().toList();
    assertThat(lines).hasSize(3).startsWith("id;x;y").endsWith(";2,0;3,25");
    assertThat(lines.get(1)).startsWith("007;1,50;");
    assertThat(Double.parseDouble(lines.get(1).substring(9).replace(',', '.')))
        .isCloseTo(5, within(1e-12));
  }

  @Test
  void drawsDependOnlyOnTheSeed() {
    String impute = "impute tmp/m.json - --draw --seed ";
    String rows = "x,y\n1,\n2,3\n";
    assertThat(succeed(impute + 1, rows))
        .isEqualTo(succeed(impute + 1, rows))
        .isNotEqualTo(succeed(impute + 2, rows));
    String sample = "sample tmp/m.json -n 3 --seed ";
    assertThat(succeed(sample + 1))
        .isEqualTo(succeed(sample + 1))
        .isNotEqualTo(succeed(sample + 2));
  }

  @Test
  void aLabelledSampleFitsBackToTheModel() throws IOException {
    String sample = succeed("sample tmp/m.json -n 40000 --labels class").out();
    assertThat(sample.lines()).hasSize(40_001).doesNotHaveDuplicates();
    JsonNode fit = json("fit - --labels class", sample);
    assertThat(fit.at("/classes/0").asText()).isEqualTo("höch");
    // Seven standard errors.
    assertThat(numbers(fit, "/components/0/mean"))
        .containsExactly(new double[] {3, 10}, within(0.05));
  }

  @Test
  void anOutputIsWrittenAsItsNameSays() throws IOException {
    succeed("sample tmp/m.json -n 2 -o tmp/s.tsv.gz");
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(directory.resolve("s.tsv.gz")))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).startsWith("x\ty\n").hasLineCount(3);
    }
  }

  @Test
  void describeGivesMomentsMarginalsAndConditionals() throws IOException {
    JsonNode whole = json("describe tmp/m.json");
    assertThat(numbers(whole, "/mean")).containsExactly(1.5, 5);
    assertThat(numbers(whole, "/covariance/0")).containsExactly(1 + 2.25, 0.5 + 7.5);

    JsonNode marginal = json("describe tmp/m.json --columns x --cdf 1.5 --quantile 0.5");
    assertThat(number(marginal, "/cdf/0/value")).isCloseTo(0.5, within(1e-12));
    assertThat(number(marginal, "/quantile/0/value")).isCloseTo(1.5, within(1e-9));

    succeed("describe tmp/m.json --given x=1.5 -o tmp/c.json");
    JsonNode conditional = json("describe -", read("c.json"));
    assertThat(number(conditional, "/components/1/mean/0")).isCloseTo(10 - 0.75, within(1e-12));
    assertThat(number(conditional, "/mean/0")).isCloseTo(5, within(1e-12));
  }

  @Test
  void describeLeavesOutMomentsThatDoNotExist() throws IOException {
    succeed("fit examples/galaxies.csv -k 1 --family student-t --dof 1.5 -o tmp/t.json");
    JsonNode result = json("describe tmp/t.json");
    assertThat(result.has("mean")).isTrue();
    assertThat(result.has("covariance")).isFalse();
    assertThat(result.get("notices").toString()).contains("no covariance");
  }

  @Test
  void describeTakesLevelsAndWordsAsGivenValues() throws IOException {
    String rows = "c,b,x,g\nred,yes,1,a\nred,yes,3,a\nblue,no,11,b\nblue,no,13,b\n";
    succeed("fit - --family mixed --labels g -o tmp/p.json", rows);
    assertThat(number(json("describe tmp/p.json --given c=blue,b=no"), "/mean/0"))
        .isCloseTo(12, within(1e-6));
  }

  @Test
  void reportWritesAPageOfASavedModel() {
    assertThat(succeed("report tmp/m.json - --weights w", "x,y,w\n0,0,1\n3,9,2\n1,2,1\n").out())
        .startsWithIgnoringCase("<!doctype html>")
        .contains("standard input");
  }
}
