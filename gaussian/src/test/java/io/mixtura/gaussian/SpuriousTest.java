package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Start;
import io.mixtura.core.Warning;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpuriousTest {
  private static final Gaussian BULK = Gaussian.spherical(new double[] {0, 0}, 1);

  @ParameterizedTest
  @CsvSource({
    "full, 3, 1, 1, true",
    "full, 4, 1, 1, false",
    "diag, 3, 1, 1, false",
    "diag, 2, 1, 1, true",
    "full, 14, 1e-3, 1, true",
    "full, 15, 1e-3, 1, false",
    "full, 14, 1e-2, 1, false",
    "full, 6, 2e-2, 1, true",
    "full, 6, 3e-2, 1, false",
    "diag, 14, 1e-3, 1, true",
    "diag, 14, 3e-3, 1, false",
    "full, 3, 1e-3, 7.3, true",
    "full, 3, 1e-3, 7.5, false",
    "tied, 1, 1, 1, false"
  })
  void ruleWeighsRowsThinnessAndIsolation(
      String structure, double rows, double variance, double distance, boolean spurious) {
    Gaussian small = Gaussian.diagonal(new double[] {distance, 0}, new double[] {1, variance});
    assertThat(Gaussians.of(structure).spurious(List.of(BULK, small), new double[] {200, rows}))
        .extracting(Warning::component)
        .isEqualTo(spurious ? List.of(1) : List.of());
  }

  @Test
  void outlyingGalaxiesSurvive() {
    Fit<Gaussian> fit = Em.of(Gaussians.full()).components(3).fit(Tables.read("galaxies", 1));
    assertThat(fit.degenerate()).isFalse();
    assertThat(fit.mixture().weights())
        .containsExactly(new double[] {72 / 82.0, 7 / 82.0, 3 / 82.0}, within(1e-3));
  }

  @Test
  void sixCoplanarIrisesDoNot() {
    int[] labels = IntStream.range(0, 150).map(i -> i < 50 ? 0 : 1).toArray();
    IntStream.of(23, 25, 44, 84, 97, 135).forEach(row -> labels[row - 1] = 2);
    Fit<Gaussian> fit = Em.of(Gaussians.full()).start(Start.labels(labels)).fit(Tables.IRIS);
    assertThat(fit.logLikelihood()).isCloseTo(-179.7, within(0.05));
    assertThat(fit.warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.SPURIOUS_COMPONENT);
  }
}
