package io.mixtura.expfamilies;

import static io.mixtura.expfamilies.Models.categorical;
import static io.mixtura.expfamilies.Models.dirichlet;
import static io.mixtura.expfamilies.Models.exponential;
import static io.mixtura.expfamilies.Models.gamma;
import static io.mixtura.expfamilies.Models.multinomial;
import static io.mixtura.expfamilies.Models.poisson;
import static io.mixtura.expfamilies.Models.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each comparison allows five standard errors; together they fail under 1 seed in 5,000. */
class SamplingTest {
  private static final int DRAWS = 10_000;

  static Stream<Component> components() {
    return Stream.of(
        poisson(0),
        poisson(0.3),
        poisson(75),
        poisson(3e12),
        exponential(1e-9),
        gamma(0.2, 3),
        gamma(5e6, 1e20),
        multinomial(2.3, 0.2, 0.3, 0.5),
        multinomial(100, 0, 0.01, 0.99, 0),
        multinomial(1e11, 0.3, 0.7),
        dirichlet(0.4, 2, 7.5),
        dirichlet(0.001, 0.002),
        categorical(row(0, 0.1, 0, 0.9, 0), row(0.5, 0.2, 0.3)));
  }

  @ParameterizedTest
  @MethodSource("components")
  void drawsArePossibleAndHaveTheStatedMoments(Component component) {
    double[][] rows = draw(component);
    assertThat(Arrays.stream(rows).mapToDouble(component::logDensity).sum()).isFinite();
    double[] mean = ((MeanAndCovariance) component).mean();
    double[][] covariance = ((MeanAndCovariance) component).covariance();
    for (int j = 0; j < mean.length; j++) {
      int a = j;
      checkMean(rows, x -> x[a] - mean[a], 0);
      for (int l = 0; l <= j; l++) {
        int b = l;
        checkMean(rows, x -> (x[a] - mean[a]) * (x[b] - mean[b]), covariance[a][b]);
      }
    }
  }

  @Test
  void splitBinomialHasTheRightProbabilities() {
    Component coin = multinomial(40, 0.3, 0.7);
    double[][] rows = draw(coin);
    for (int heads = 5; heads < 20; heads++) {
      double[] outcome = row(heads, 40 - heads);
      checkMean(rows, x -> Arrays.equals(x, outcome) ? 1 : 0, Math.exp(coin.logDensity(outcome)));
    }
  }

  private static double[][] draw(Component component) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> component.sample(random)).limit(DRAWS).toArray(double[][]::new);
  }

  private static void checkMean(double[][] rows, ToDoubleFunction<double[]> of, double expected) {
    double[] values = Arrays.stream(rows).mapToDouble(of).toArray();
    double mean = Arrays.stream(values).sum() / DRAWS;
    double error = Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum()) / DRAWS;
    assertThat(mean).isCloseTo(expected, within(5 * error));
  }
}
