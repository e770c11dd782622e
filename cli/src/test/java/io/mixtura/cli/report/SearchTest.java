package io.mixtura.cli.report;

import static io.mixtura.cli.report.Pages.column;
import static io.mixtura.cli.report.Pages.data;
import static io.mixtura.cli.report.Pages.example;
import static io.mixtura.cli.report.Pages.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Start;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.gaussian.VariationalBayes;
import io.mixtura.gaussian.VariationalFit;
import io.mixtura.io.FitSummary;
import io.mixtura.selection.Criterion;
import io.mixtura.selection.ModelSearch;
import io.mixtura.selection.Selection;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The convergence, restart and selection charts. */
class SearchTest {
  @Test
  void theElboOfOneStepIsTheTextbooks() throws IOException {
    double[] xs = {-1, 0, 1, 2, 4, 5};
    Data rows = Data.of(Arrays.stream(xs).mapToObj(x -> new double[] {x}).toArray(double[][]::new));
    Family<Gaussian> family = Gaussians.spherical();
    Parameters left = Pages.vector("mean", 0).with("covariance", 1);
    Em<Gaussian> em =
        Em.of(family)
            .start(Pages.mixture(family, rows.columns(), left, left.with("mean", new double[] {3})))
            .accelerate(false)
            .tolerance(0)
            .maxIterations(1);

    // At the M-step's maximum a component adds n (log(n / N) - log(2 pi e variance) / 2) to Q.
    double elbo = 0;
    for (int sign : new int[] {1, -1}) {
      double[] r = Arrays.stream(xs).map(x -> 1 / (1 + Math.exp(sign * (3 * x - 4.5)))).toArray();
      double n = Arrays.stream(r).sum();
      double mean = IntStream.range(0, 6).mapToDouble(i -> r[i] * xs[i]).sum() / n;
      double variance =
          IntStream.range(0, 6).mapToDouble(i -> r[i] * Math.pow(xs[i] - mean, 2)).sum() / n;
      elbo += n * (Math.log(n / 6) - Math.log(2 * Math.PI * Math.E * variance) / 2);
      elbo -= Arrays.stream(r).map(p -> p * Math.log(p)).sum();
    }
    assertThat(data(Report.of(em.fit(rows), em, rows)).at("/climbs/0/elbo/1").asDouble())
        .isCloseTo(elbo, within(1e-9));
  }

  @Test
  void theElboLiesBetweenConsecutiveLogLikelihoodsEvenWithLeaps() throws IOException {
    Data rows = example("faithful", 2);
    Em<Gaussian> em = Em.of(Gaussians.full()).components(3).restarts(1).start(Start.randomRows());
    Fit<Gaussian> fit = em.fit(rows);
    JsonNode climbs = data(Report.of(fit, em, rows)).get("climbs");
    assertThat(climbs).hasSize(1);
    double[] trace = numbers(climbs.at("/0/values"));
    double[] elbo = numbers(climbs.at("/0/elbo"));
    assertThat(trace).hasSizeGreaterThan(3).containsExactly(fit.trace()).hasSameSizeAs(elbo);
    for (int t = 1; t < trace.length; t++) {
      assertThat(elbo[t]).isBetween(trace[t - 1] - 1e-6, trace[t] + 1e-6);
    }
    assertThat(Replay.of(fit, em, rows, 2).logLikelihood())
        .containsExactly(Arrays.copyOf(trace, 3), within(1e-6));
  }

  @Test
  void theElboStaysFiniteWhenProbabilitiesReachZeroAndOne() throws IOException {
    Function<Double, double[]> all =
        value -> DoubleStream.generate(() -> value).limit(300).toArray();
    Data rows = Data.of(new double[][] {all.apply(0.0), all.apply(1.0)});
    Family<ExponentialComponent> family = Bernoullis.independent();
    Mixture<ExponentialComponent> start =
        Pages.mixture(
            family,
            rows.columns(),
            Pages.vector("probability", all.apply(0.9)),
            Pages.vector("probability", all.apply(0.1)));
    Em<ExponentialComponent> em = Em.of(family).start(start);
    // Each row becomes certain under its own component, which has the weight 1/2.
    assertThat(numbers(data(Report.of(em.fit(rows), em, rows)).at("/climbs/0/elbo"))[1])
        .isCloseTo(2 * Math.log(0.5), within(1e-9));
  }

  @Test
  void anObjectiveThatIsNotTheLogLikelihoodHasItsOwnChart() throws IOException {
    Data rows = example("faithful", 2);
    Em<Gaussian> em = Em.of(Gaussians.full()).components(2).restarts(1).mixing(Mixing.dirichlet(5));
    Fit<Gaussian> fit = em.fit(rows);
    JsonNode climbs = data(Report.of(fit, em, rows)).get("climbs");
    assertThat(climbs.findValuesAsText("name")).containsExactly("Objective", "Log-likelihood");
    assertThat(climbs.at("/1/values/" + fit.iterations()).asDouble())
        .isCloseTo(fit.logLikelihood(), within(1e-6));
  }

  @Test
  void aSampleOfStreamedDataIsSaidToBeOne() throws IOException {
    JsonNode page =
        data(Pages.fitted(Gaussians.full(), 2, example("faithful", 2)).sampleOf(1_000_000));
    assertThat(page.at("/overview/notices").toString()).contains("272 of 1,000,000 rows");
    assertThat(page.at("/climbs/1/note").asText()).contains("on the sample alone");
  }

  @Test
  void aSavedFitIsKeptApartFromTheRowsAtHand() throws IOException {
    Fit<Gaussian> fit = Em.of(Gaussians.full()).components(1).fit(new double[][] {{-1}, {1}});
    JsonNode page =
        data(Report.of(fit.mixture(), Data.of(new double[][] {{2}})).saved(FitSummary.of(fit)));
    // Under a standard normal: -log(2 pi) - 1 for the fit, and -log(2 pi) / 2 - 2 for the new row.
    assertThat(page.at("/overview/facts").findValuesAsText("value"))
        .containsSubsequence("2", "-2.838", "1", "-2.919");
    assertThat(numbers(page.at("/climbs/0/values"))).containsExactly(fit.trace());
  }

  @Test
  void aSelectionHasOneLineForEachStructure() throws IOException {
    Data rows = example("faithful", 2);
    Em<?> em = Em.of(Gaussians.full()).restarts(4);
    Selection<?> selection =
        ModelSearch.of(List.of(Gaussians.spherical(), Gaussians.full()))
            .components(1, 2)
            .settings(em)
            .run(rows);
    JsonNode criteria =
        data(Report.of(selection.fit(), em, rows).selection(selection)).get("criteria");
    assertThat(criteria.get("structures")).hasSize(2);
    // The BIC of the full model for k = 1 and 2, from scikit-learn 1.2.1.
    JsonNode best = criteria.at("/structures/0/scores");
    assertThat(best.valueStream().mapToDouble(score -> score.get("value").asDouble()).toArray())
        .containsExactly(new double[] {2607.623, 2322.192}, within(1e-3));
    assertThat(criteria.findValuesAsText("winner"))
        .containsExactly("false", "true", "false", "false");
    assertThat(column(criteria.get("ranking"), "k")).containsExactly("2", "1", "2", "1");
    assertThat(column(criteria.get("ranking"), "Behind the winner")).startsWith("0.000", "285.431");
  }

  @Test
  void theSummaryGivesTheCriterionThatChoseTheWinner() throws IOException {
    Data rows = example("faithful", 2);
    Em<?> em = Em.of(Gaussians.full()).restarts(2);
    Selection<?> selection =
        ModelSearch.of(List.of(Gaussians.full()))
            .components(1, 2)
            .criterion(Criterion.SABIC)
            .settings(em)
            .run(rows);
    JsonNode page = data(Report.of(selection.fit(), em, rows).selection(selection));
    // 2 * 1130.264 + 11 ln(274 / 24).
    assertThat(page.at("/overview/facts").toString()).contains("\"SABIC\",\"value\":\"2287.314\"");
    assertThat(column(page.at("/criteria/ranking"), "SABIC")).startsWith("2287.314");
  }

  @Test
  void aVariationalFitIsCalledOneAndShowsOnlyTheComponentsInUse() throws IOException {
    Data rows = example("faithful", 2);
    VariationalFit fit =
        VariationalBayes.of(Gaussians.full()).components(6).dirichlet(0.01).restarts(1).fit(rows);
    JsonNode page = data(Report.of(fit.mixture(), rows).variational(fit));
    assertThat(page.at("/overview/model").asText()).endsWith("by variational Bayes");
    // Six components on Old Faithful shrink to the two kinds of eruption.
    assertThat(page.at("/overview/facts").findValuesAsText("value")).contains("2 of 6", "272");
    assertThat(page.at("/overview/notices").toString()).contains("emptied 4 components");
    assertThat(column(page.get("parameters"), "Rows")).containsExactly("175", "97");
    assertThat(page.at("/scatter/spreads")).hasSize(2);
    assertThat(page.get("climbs").findValuesAsText("name")).containsExactly("ELBO");
    assertThat(numbers(page.at("/climbs/0/values"))).containsExactly(fit.trace());
  }

  @Test
  void theComponentsThatAreShownKeepTheirNumbersClassesAndWeights() {
    Parameters unit = Pages.vector("mean", 0).with("covariance", 1);
    Mixture<?> whole =
        Pages.mixture(Gaussians.spherical(), Columns.of("x"), unit, unit, unit, unit)
            .withClasses(List.of("a", "b", "c", "d"));
    Analysis analysis = new Analysis(whole, new int[] {0, 2}, Pages.draw(whole, 5));
    assertThat(analysis.name(1)).isEqualTo("2: c");
    assertThat(analysis.weight(1)).isEqualTo(0.25);
  }
}
