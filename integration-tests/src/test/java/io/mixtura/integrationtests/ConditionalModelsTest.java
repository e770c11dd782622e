package io.mixtura.integrationtests;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Columns;
import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Covariates;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Family;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.Models;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.Tables;
import io.mixtura.kmeans.KMeans;
import io.mixtura.regression.Regression;
import io.mixtura.regression.Regressions;
import io.mixtura.selection.Bootstrap;
import io.mixtura.selection.Criterion;
import io.mixtura.selection.ModelSearch;
import io.mixtura.selection.Uncertainty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Regressions and covariates against R 4.2's lm, glm and nnet::multinom, and across modules. */
class ConditionalModelsTest {
  private static Data example(String name, Family<?> family, ReadOptions options)
      throws IOException {
    return Tables.read(
        Checkout.ROOT.resolve("examples/" + name + ".csv"),
        options.family(family).notices(notice -> {}));
  }

  private static void agree(
      Regressions family, Data data, double logLikelihood, double... parameters) {
    Fit<Regression> fit = Em.of(family).components(1).fit(data);
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-7));
    assertThat(fit.freeParameters())
        .isEqualTo(fit.mixture().component(0).parameters().toArray().length);
    assertThat(Arrays.copyOf(fit.mixture().component(0).parameters().toArray(), parameters.length))
        .containsExactly(parameters, within(1e-6));
  }

  @Test
  void oneLinearRegressionIsLeastSquaresOnTheCompleteRows() throws IOException {
    Regressions ozone = Regressions.linear("Ozone");
    Data air = example("airquality", ozone, ReadOptions.defaults());
    agree(
        ozone,
        air,
        -494.358551437,
        -64.3420789286,
        0.05982058997,
        -3.33359130551,
        1.65209291099,
        432.457571396);
    agree(
        ozone.withoutIntercept(),
        air.select(0, 2, 3),
        -525.351500096,
        -4.45288781316,
        1.11171637503);
    Regressions means = Regressions.linear("Sepal.Length").withoutIntercept();
    agree(
        means,
        example("iris", means, ReadOptions.defaults().columns("Sepal.Length", "Species")),
        -111.72597828,
        5.006,
        5.936,
        6.588);
  }

  @Test
  void onePoissonOrLogisticRegressionIsTheGlm() throws IOException {
    Regressions claims = Regressions.poisson("claims").offset("logYears");
    agree(
        claims,
        example("claims", claims, ReadOptions.defaults()),
        -1972.57213095,
        1.57723662,
        0.12150273938,
        0.18028302816,
        0.02695490295);
    Data doses =
        Data.of(
            new double[][] {
              {0, 20, 1}, {1, 20, 4}, {2, 20, 9}, {3, 20, 13}, {4, 20, 18}, {5, 20, 20}
            });
    agree(
        Regressions.logistic("x3").trials("x2"),
        doses,
        -8.11397564978,
        -2.81855496732,
        1.2589494242);
    Data iris = example("iris", Gaussians.full(), ReadOptions.defaults());
    Data versicolor =
        Data.of(
            IntStream.range(0, 150)
                .mapToObj(i -> new double[] {iris.get(i, 0), iris.get(i, 1), i / 50 == 1 ? 1 : 0})
                .toArray(double[][]::new));
    agree(
        Regressions.logistic("x3"),
        versicolor,
        -75.8252118927,
        8.092776976918,
        0.129425421607,
        -3.212763330384);
  }

  @Test
  void withKnownClassesTheWeightsAreAMultinomialLogit() throws IOException {
    Covariates<Gaussian> family = Covariates.of(Gaussians.full(), "Sepal.Width");
    Data iris =
        example(
            "iris",
            family,
            ReadOptions.defaults().columns("Sepal.Length", "Sepal.Width").labels("Species"));
    Fit<CovariateComponent<Gaussian>> fit = Em.of(family).fit(iris);
    assertThat(fit.mixture().component(0).logit()).containsExactly(0, 0);
    assertThat(fit.mixture().component(1).logit())
        .containsExactly(new double[] {18.8584370927, -6.11896168713}, within(1e-4));
    assertThat(fit.mixture().component(2).logit())
        .containsExactly(new double[] {12.9973246778, -4.07909819063}, within(1e-4));
    Fit<Gaussian> plain = Em.of(Gaussians.full()).fit(iris.select(0));
    assertThat(fit.logLikelihood() - plain.logLikelihood())
        .isCloseTo(-126.268479404 - 150 * Math.log(1 / 3.0), within(1e-6));
    assertThat(fit.freeParameters()).isEqualTo(plain.freeParameters() + 2);
  }

  /** Two experts, of which the second takes over as z rises: its log odds are 2 z - 1. */
  private static Data experts(int rows) {
    Random random = new Random(3);
    Data.Builder table = Data.builder(Columns.of("z", "y"));
    for (int i = 0; i < rows; i++) {
      double z = random.nextGaussian();
      boolean second = random.nextDouble() < 1 / (1 + Math.exp(1 - 2 * z));
      table.add(z, (second ? 4 - z : 2 * z) + 0.5 * random.nextGaussian());
    }
    return table.build();
  }

  @Test
  void aMixtureOfExpertsIsRecoveredSavedAndScoredAsDefined(@TempDir Path directory)
      throws IOException {
    Data data = experts(2000);
    Em<CovariateComponent<Regression>> em =
        Em.of(Covariates.of(Regressions.linear("y"), "z").sharing("z")).components(2);
    Fit<CovariateComponent<Regression>> fit = em.fit(data);
    CovariateComponent<Regression> second = fit.mixture().component(1);
    assertThat(second.inner().coefficients()[0]).isCloseTo(-1, within(0.1));
    Uncertainty spread = Bootstrap.of(em).replicates(39).uncertainty(data, fit);
    double[] errors = spread.standardErrors().component(1).vector("logit");
    assertThat(errors[1]).isBetween(0.05, 0.2);
    assertThat(second.logit()[0]).isCloseTo(-1, within(3 * errors[0]));
    assertThat(second.logit()[1]).isCloseTo(2, within(3 * errors[1]));

    double logLikelihood = 0;
    double average = 0;
    for (int i = 0; i < data.rows(); i++) {
      double[] row = data.row(i);
      double weight = 1 / (1 + Math.exp(-second.logit()[0] - second.logit()[1] * row[0]));
      average += weight / data.rows();
      logLikelihood +=
          Math.log(
              weight * Math.exp(second.logDensity(row))
                  + (1 - weight) * Math.exp(fit.mixture().component(0).logDensity(row)));
    }
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-8));
    assertThat(fit.mixture().weight(1)).isCloseTo(average, within(1e-6));

    Path file = directory.resolve("experts.json");
    Models.write(file, fit.mixture());
    assertThat(Files.readString(file)).contains("\"version\": 2");
    assertThat(Models.read(file).mixture().logLikelihood(data))
        .isCloseTo(logLikelihood, within(1e-8));
  }

  @Test
  void fixedComponentsGiveTheTwoStepEstimate() {
    Data data = experts(500);
    Mixture<Gaussian> first = Em.of(Gaussians.full()).components(2).fit(data.select(1)).mixture();
    Fit<CovariateComponent<Gaussian>> second =
        Em.of(Covariates.of(Gaussians.full(), "z"))
            .components(2)
            .fix(0, first.component(0).parameters())
            .fix(1, first.component(1).parameters())
            .fit(data);
    assertThat(second.freeParameters()).isEqualTo(2);
    assertThat(second.mixture().component(1).inner().parameters())
        .isEqualTo(first.component(1).parameters());
    // The logit's score: responsibilities less weights are orthogonal to z.
    double score = 0;
    for (int i = 0; i < data.rows(); i++) {
      double z = data.get(i, 0);
      score +=
          z
              * (second.mixture().responsibilities(data.row(i))[1]
                  - second.mixture().responsibilities(new double[] {z, NaN})[1]);
    }
    assertThat(score).isCloseTo(0, within(1e-2));
  }

  @Test
  void selectionAndTheRatioTestConditionOnThePredictors() {
    Data data = experts(300);
    Regressions lines = Regressions.linear("y");
    for (Criterion criterion : List.of(Criterion.BIC, Criterion.ICL)) {
      assertThat(
              ModelSearch.of(Covariates.of(lines, "z").sharing("z"))
                  .components(1, 3)
                  .criterion(criterion)
                  .run(data)
                  .fit()
                  .mixture()
                  .size())
          .isEqualTo(2);
    }
    assertThat(
            Bootstrap.of(Em.of(lines)).replicates(9).restarts(2).likelihoodRatio(data, 1).pValue())
        .isEqualTo(0.1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelSearch.of(List.of(lines, Gaussians.full())).run(data))
        .withMessageContainingAll("cannot be compared", "'z'", "conditions on");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Covariates.of(KMeans.euclidean(), "z"))
        .withMessageContaining("likelihood");
  }

  @Test
  void aCovariateThatSeparatesTheComponentsGetsAWarning() {
    Random random = new Random(4);
    Data data =
        Data.of(
            IntStream.range(0, 60)
                .mapToObj(i -> new double[] {i, (i < 30 ? 0 : 20) + random.nextGaussian()})
                .toArray(double[][]::new));
    Fit<?> fit = Em.of(Covariates.of(Gaussians.full(), "x1")).components(2).fit(data);
    assertThat(fit.warnings()).singleElement().asString().contains("separate");
    assertThat(fit.converged()).isTrue();
  }
}
