package io.mixtura.expfamilies;

import static io.mixtura.expfamilies.Models.column;
import static io.mixtura.expfamilies.Models.dirichlet;
import static io.mixtura.expfamilies.Models.fitOne;
import static io.mixtura.expfamilies.Models.gamma;
import static io.mixtura.expfamilies.Models.row;
import static io.mixtura.expfamilies.Models.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Start;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Family;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollapseTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-100, 1e100})
  void exponentialOnZerosStopsAtAThousandthOfTheSmallestValue(double unit) {
    Fit<?> fit =
        collapse(Exponentials.independent(), column(0, 0, 0, 2 * unit, 9 * unit, 7 * unit));
    assertThat(1 / values(fit, 0, "rate")[0]).isCloseTo(0.002 * unit, withinPercentage(1e-10));
    assertThat(fit.warnings().get(0).detail()).contains("zeros in column 'x1'");
  }

  @Test
  void exponentialWithoutZerosIsNotBounded() {
    Fit<?> fit =
        Em.of(Exponentials.independent())
            .start(Start.labels(0, 0, 1, 1))
            .fit(column(1e-30, 3e-30, 1, 3));
    assertThat(fit.warnings()).isEmpty();
    assertThat(values(fit, 0, "rate")[0]).isCloseTo(5e29, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-100, 1e100})
  void gammaOnTiedValuesStopsAtTheLargestShapeAndKeepsTheMean(double unit) {
    Fit<?> fit =
        collapse(Gammas.independent(), column(unit, unit, unit, 5 * unit, 9 * unit, 7 * unit));
    assertThat(values(fit, 0, "shape")).containsExactly(1e8);
    assertThat(1e8 / values(fit, 0, "rate")[0]).isCloseTo(unit, withinPercentage(1e-10));
  }

  @Test
  void dirichletOnIdenticalRowsStopsAtTheBestPointOfTheBound() {
    double[] tied = {0.1, 0.2, 0.7};
    double[][] rows = {tied, tied, tied, {0.5, 0.3, 0.2}, {0.6, 0.1, 0.3}, {0.3, 0.4, 0.3}};
    // digamma(a) is log(a - 1/2) to within 1 / a^2, so a - 1/2 is in proportion to the share.
    double scale = 1e8 - 1.5;
    assertThat(values(collapse(Dirichlets.ofShares(), rows), 0, "concentration"))
        .containsExactly(
            row(0.1 * scale + 0.5, 0.2 * scale + 0.5, 0.7 * scale + 0.5), within(1e-4));
  }

  @Test
  void constantColumnIsTheDatasDoing() {
    for (Fit<?> fit :
        List.of(
            fitOne(Gammas.independent(), row(1, 3), row(2, 3)),
            fitOne(Exponentials.independent(), row(1, 0), row(2, 0)))) {
      assertThat(fit.warnings())
          .extracting(Warning::kind)
          .containsExactly(Warning.Kind.CONSTANT_COLUMN);
      assertThat(fit.warnings().get(0).detail()).contains("'x2'");
      assertThat(fit.logLikelihood()).isFinite();
    }
  }

  @Test
  void spikeOnAFewRowsIsSpuriousButASmallClusterIsNot() {
    List<Warning> gammas =
        Gammas.independent()
            .spurious(
                List.of(
                    gamma(2, 1), gamma(1e6, 1e6), gamma(1e6, 1e6), gamma(1e4, 10), gamma(2, 1e6)),
                row(200, 3, 30, 3, 3));
    assertThat(gammas).extracting(Warning::component).containsExactly(1);
    List<Warning> dirichlets =
        Dirichlets.ofShares()
            .spurious(
                List.of(dirichlet(9, 3), dirichlet(2, 2), dirichlet(1e5, 1e5)), row(3, 200, 3));
    assertThat(dirichlets).extracting(Warning::component).containsExactly(2);
  }

  /** Fits two components, of which the first starts on the first three rows. */
  private static Fit<?> collapse(Family<?> family, double[][] rows) {
    Fit<?> fit = Em.of(family).start(Start.labels(0, 0, 0, 1, 1, 1)).fit(rows);
    assertThat(fit.warnings())
        .extracting(Warning::kind, Warning::component)
        .containsExactly(tuple(Warning.Kind.COLLAPSED_COMPONENT, 0));
    assertThat(fit.converged()).isTrue();
    return fit;
  }
}
