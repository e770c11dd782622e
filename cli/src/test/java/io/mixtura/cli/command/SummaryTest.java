package io.mixtura.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Doubles;
import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The summary is for people. */
class SummaryTest extends CommandLineTestBase {
  private static final List<String> SCALE = List.of("Disagree", "Neutral", "Agree");

  /** Six questions, which each of three rows answers with one level throughout. */
  private static String survey() {
    return SCALE.stream()
        .map(answer -> String.join(",", Collections.nCopies(6, answer)) + "\n")
        .collect(Collectors.joining("", "q1,q2,q3,q4,q5,q6\n", ""));
  }

  @Test
  void aCovarianceIsShownAsDeviationsAndCorrelations() {
    // The variances are 1 and 5, and the covariance is 2.
    String table = "x,y\n-1,-3\n-1,-1\n1,1\n1,3\n";
    assertThat(succeed("fit - -k 1 -o tmp/m.json", table).out())
        .containsPattern("standard deviation\n  x +1\n  y +2.2361\ncorrelation\n  x, y +0.894\n")
        .doesNotContain("\ncovariance");
    assertThat(succeed("describe tmp/m.json").out())
        .containsPattern("(?s)the whole mixture.*x, y +0.894");
    assertThat(succeed("fit - -k 1 --covariance diag", table).out())
        .contains("2.2361")
        .doesNotContain("correlation");
  }

  @Test
  void ofManyCorrelationsTheStrongestAreShown() {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("a,b,c,d,e,f,g\n");
    for (int i = 0; i < 100; i++) {
      double[] row = random.doubles(7).toArray();
      row[5] = 0.1 * row[5] - row[2];
      table.append(Doubles.join(",", row)).append('\n');
    }
    assertThat(succeed("fit - -k 1", table.toString()).out())
        .containsPattern("the strongest of 21\n  c, f +-0.99");
  }

  @Test
  void aScaleIsRootedOnlyWhereItIsASquare() throws IOException {
    for (String family : List.of("student-t", "weibull")) {
      String command = "fit examples/galaxies.csv -k 1 --family " + family;
      JsonNode scale = json(command).at("/components/0/scale/0");
      double expected = scale.isArray() ? Math.sqrt(scale.get(0).asDouble()) : scale.asDouble();
      Matcher shown = Pattern.compile("\nscale\n +\\S+ +(\\S+)").matcher(succeed(command).out());
      assertThat(shown.find()).isTrue();
      assertThat(Double.parseDouble(shown.group(1))).isCloseTo(expected, withinPercentage(0.01));
    }
  }

  @Test
  void aSurveyIsShownWholeInTheOrderGiven() throws IOException {
    String command = "fit - -k 1 --header --family categorical";
    assertThat(succeed(command + " --levels disagree,Neutral,Agree -o tmp/m.json", survey()).out())
        .containsPattern("q6: Disagree +0.333\n  q6: Neutral +0.333\n  q6: Agree +0.333\n")
        .doesNotContain("more;");
    assertThat(json("describe tmp/m.json").at("/levels/q1"))
        .hasToString("[\"Disagree\",\"Neutral\",\"Agree\"]");
    assertThat(json(command, survey()).at("/levels/q1"))
        .hasToString("[\"Agree\",\"Disagree\",\"Neutral\"]");
  }

  @Test
  void whatEmHasAllButZeroedIsShownAsZero() {
    String table = "a,b,w\n0,0,1\n1,9,1e-104\n";
    assertThat(succeed("fit - -k 1 --columns a --weights w --family bernoulli", table).out())
        .containsPattern("probability\n  a +0.000\n");
    assertThat(succeed("fit - -k 1 --columns b --weights w --family poisson", table).out())
        .containsPattern("rate\n  b +0\n");
    assertThat(succeed("fit - -k 1 --weights w --family bernoulli", "a,w\n0,9998\n1,2\n").out())
        .containsPattern("probability\n  a +0.00020\n");
  }

  @Test
  void theBootstrapGivesOneTable() {
    String summary = succeed("fit examples/faithful.csv -k 1 --bootstrap 400").out();
    Matcher line =
        Pattern.compile("eruptions, waiting +(\\S+) +(\\S+) +(\\S+) +(\\S+)").matcher(summary);
    assertThat(line.find()).isTrue();
    // R's cor, and the delta method's standard error from the sample's fourth moments.
    assertThat(line.group(1)).isEqualTo("0.901");
    assertThat(Double.parseDouble(line.group(2))).isCloseTo(0.0088, within(0.0015));
    assertThat(Double.parseDouble(line.group(3))).isCloseTo(0.901 - 1.96 * 0.0088, within(0.005));
    assertThat(Double.parseDouble(line.group(4))).isCloseTo(0.901 + 1.96 * 0.0088, within(0.005));
    assertThat(summary).containsOnlyOnce("standard deviation");
  }

  @Test
  void levelsThatTheListLacksOrTheTableLacksArePointedOut() {
    String command = "fit - -k 1 --header --family categorical --levels ";
    assertThat(succeed(command + "Disagree,Agree,Maybe", survey()).err())
        .contains("lists 'Maybe', which no column has", "does not list 'Neutral'");
    assertThat(succeed(command + "Neutral", survey()).err()).isEmpty();
  }

  @Test
  void anIntervalOnTheBoundIsNotTakenAtItsWord() {
    String command = "fit - -k 1 --family bernoulli --bootstrap 9";
    assertThat(succeed(command, "a,b\n1,0\n1,1\n1,1\n").out()).contains("too narrow");
    assertThat(succeed(command, "a,b\n0,0\n1,1\n1,1\n").out()).doesNotContain("too narrow");
  }

  @Test
  void aTestSaysWhatItFound() {
    String deaths = "fit examples/death-notices.csv --family poisson --weights days --lrt 19 -k ";
    assertThat(succeed(deaths + 1).out())
        .contains("does not explain the table", "fits better than chance");
    assertThat(succeed(deaths + 2).out())
        .contains("agrees with the model", "no evidence for a further component.");
  }
}
