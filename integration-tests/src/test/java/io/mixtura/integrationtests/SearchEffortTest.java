package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mixtura.core.Agreement;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Progress;
import io.mixtura.core.Start;
import io.mixtura.core.StopReason;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** How long a search goes on, and what it says of its result. */
class SearchEffortTest {
  private static final Em<Gaussian> TWO = Em.of(Gaussians.full()).components(2);

  @Test
  void anEasyProblemEndsOnceThreeStartsAgree() {
    Fit<Gaussian> fit = TWO.fit(pair(300, 6));
    assertThat(fit.attempts()).hasSize(3);
    assertThat(fit.agreement()).contains(new Agreement(3, 3, false));
  }

  @Test
  void startsThatEndApartAreSaidToBeDoubtful() {
    Data noise = Planted.of(300, 20, i -> 0, 1, (random, cell) -> random.nextGaussian()).data();
    Fit<?> fit = Em.of(KMeans.euclidean()).components(12).restarts(5).fit(noise);
    assertThat(fit.agreement()).contains(new Agreement(5, 1, true));
  }

  @Test
  void oneRunClaimsNoAgreement() {
    assertThat(TWO.restarts(1).fit(pair(300, 6)).agreement()).isEmpty();
  }

  @Test
  void largeDataStopsWithinSamplingNoiseUnlessAToleranceIsGiven() {
    Data data = pair(40_000, 2);
    Em<Gaussian> plain = TWO.accelerate(false);
    Fit<Gaussian> byDefault = plain.fit(data);
    Fit<Gaussian> asTold = plain.tolerance(1e-9).fit(data);
    double limit = limit(asTold, data);
    // One rule allows p / 1000, and the other the tolerance for each row.
    assertThat(limit - byDefault.objective()).isBetween(5e-4, 5e-3);
    assertThat(byDefault.converged()).isTrue();
    double[] trace = asTold.trace();
    assertThat(aitken(trace, trace.length - 1)).isLessThanOrEqualTo(4e-5);
    assertThat(aitken(trace, trace.length - 2)).isGreaterThan(4e-5);
  }

  @Test
  void aLongCrawlEndsWithinTheToleranceOfItsLimit() {
    Data data = pair(40_000, 2);
    int[] sides = new int[data.rows()];
    Arrays.setAll(sides, i -> data.row(i)[0] > 1 ? 1 : 0);
    Fit<Gaussian> fit = TWO.accelerate(false).tolerance(1e-9).start(Start.labels(sides)).fit(data);
    assertThat(limit(fit, data) - fit.objective()).isLessThan(4e-5);
  }

  private static double limit(Fit<Gaussian> fit, Data data) {
    return TWO.start(fit.mixture()).tolerance(0).maxIterations(20).fit(data).objective();
  }

  private static double aitken(double[] trace, int iteration) {
    double gain = trace[iteration] - trace[iteration - 1];
    return gain / (1 - gain / (trace[iteration - 1] - trace[iteration - 2]));
  }

  @Test
  void aListenerEndsASearchOfLargeDataWithAModelOfAllRows() {
    Data data = pair(40_000, 6);
    Fit<Gaussian> fit = TWO.listener(Progress::cancel).fit(data);
    assertThat(fit.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(fit.attempts()).hasSize(1);
    assertThat(fit.logLikelihood())
        .isEqualTo(TWO.start(fit.mixture()).maxIterations(0).fit(data).logLikelihood());
  }

  @Test
  void whatAListenerThrowsIsNotTakenForAFailedStart() {
    RuntimeException own = new IllegalStateException("the listener's own");
    Em<Gaussian> em =
        TWO.listener(
            progress -> {
              if (progress.searching()) {
                throw own;
              }
            });
    assertThatThrownBy(() -> em.fit(pair(300, 6))).isSameAs(own);
  }

  private static Data pair(int rows, double distance) {
    return Planted.of(
            rows,
            1,
            i -> i % 2,
            7,
            (random, cell) -> distance * cell.cluster() + random.nextGaussian())
        .data();
  }
}
