package io.mixtura.bernoulli;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Sample;
import io.mixtura.core.Start;
import io.mixtura.core.spi.ExponentialComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BernoullisTest {
  private static final Bernoullis FAMILY = Bernoullis.independent();
  private static final double[][] ROWS = {{1, 0, 1, 1}, {1, 0, 0, NaN}, {1, 0, 0, 0}, {1, 0, 0, 1}};

  @Test
  void oneComponentHasEachColumnsObservedShare() {
    Fit<ExponentialComponent> fit = Em.of(FAMILY).components(1).fit(ROWS);
    assertThat(fit.mixture().mean()).containsExactly(1, 0, 0.25, 2.0 / 3);
    assertThat(fit.logLikelihood()).isCloseTo(Math.log(27.0 / 256 * 4 / 27), within(1e-14));
    assertThat(fit.freeParameters()).isEqualTo(4);
    assertThat(fit.degenerate()).isFalse();
  }

  @Test
  void priorGivesThePosteriorMode() {
    Fit<ExponentialComponent> fit = Em.of(FAMILY.prior(2, 3)).components(1).fit(ROWS);
    assertThat(fit.mixture().mean())
        .containsExactly(new double[] {5.0 / 7, 1.0 / 7, 2.0 / 7, 3.0 / 6}, within(1e-15));
    // The Beta(2, 3) density is 12 p (1 - p)^2.
    double logPrior =
        Arrays.stream(fit.mixture().mean()).map(p -> Math.log(12 * p * (1 - p) * (1 - p))).sum();
    assertThat(fit.objective() - fit.logLikelihood()).isCloseTo(logPrior, within(1e-13));
  }

  @Test
  void oneSidedPriorAllowsTheOtherEdge() {
    assertThat(FAMILY.prior(2, 1).logPrior(List.of(component(1))))
        .isCloseTo(Math.log(2), within(1e-15));
  }

  @Test
  void settingsRoundTrip() {
    Map<String, String> settings = FAMILY.prior(1.1, 3).settings();
    assertThat(settings).isEqualTo(Map.of("prior", "1.1,3.0"));
    assertThat(Families.create("bernoulli", settings).settings()).isEqualTo(settings);
    assertThat(Families.create("bernoulli", Map.of()).settings()).isEmpty();
    assertThat(Families.create("bernoulli", Map.of("prior", "default")).settings())
        .isEqualTo(FAMILY.prior(2, 2).settings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2", "2,2,2", "a,b", "0.5,2", "2,NaN", "Infinity,2"})
  void badPriorIsRefused(String prior) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Families.create("bernoulli", Map.of("prior", prior)))
        .withMessageContaining("prior");
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, -1, 0.5, 1e-320, 1e200, 1 + 0x1p-52})
  void otherValuesAreRefusedWithRowAndColumn(double value) {
    double[][] rows = new double[300][2];
    rows[270][1] = value;
    rows[280][0] = value;
    Data data = Data.of(Columns.of("a", "b"), rows);
    assertThatThrownBy(() -> Em.of(FAMILY).components(1).fit(data))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 271: column 'b' holds");
  }

  @Test
  void probabilityOutOfRangeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> component(0.5, 1.5))
        .withMessageContaining("probability");
  }

  @Test
  void unseenPatternGoesToTheComponentThatRulesOutLeast() {
    Mixture<ExponentialComponent> mixture = evenly(component(1, 1, 1), component(0, 0, 0));
    double[] unseen = {1, 0, 1};
    assertThat(mixture.logDensity(unseen)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(mixture.responsibilities(unseen)).containsExactly(1, 0);
    assertThat(mixture.logLikelihood(Data.of(new double[][] {unseen})))
        .isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void rowOfNegligibleWeightStaysPossible() {
    Data data = Data.of(new double[][] {{1}, {0}}).withWeights(1, 1e-30);
    Fit<ExponentialComponent> fit = Em.of(FAMILY).components(1).fit(data);
    assertThat(fit.logLikelihood()).isCloseTo(0, within(1e-15));
  }

  @Test
  void thousandsOfColumnsGiveTheClassesOwnShares() {
    SplittableRandom random = new SplittableRandom(1);
    Sample sample =
        evenly(component(random.doubles(3001).toArray()), component(random.doubles(3001).toArray()))
            .sample(300, 2);
    Em<ExponentialComponent> em = Em.of(FAMILY).components(2);
    Fit<ExponentialComponent> known = em.start(Start.labels(sample.labels())).fit(sample.data());
    Fit<ExponentialComponent> found = em.restarts(2).fit(sample.data());
    assertThat(found.logLikelihood()).isCloseTo(known.logLikelihood(), within(1e-6));
    double[] ones = new double[3001];
    double members = 0;
    int[] labels = sample.labels();
    for (int i = 0; i < labels.length; i++) {
      members += labels[i];
      for (int j = 0; j < ones.length; j++) {
        ones[j] += labels[i] * sample.data().get(i, j);
      }
    }
    double count = members;
    assertThat(known.mixture().component(1).mean())
        .isEqualTo(Arrays.stream(ones).map(sum -> sum / count).toArray());
  }

  @Test
  void threadsDoNotChangeTheBits() {
    SplittableRandom random = new SplittableRandom(3);
    double[] first = random.doubles(200, 0.4, 0.6).toArray();
    double[] second = random.doubles(200, 0.4, 0.6).toArray();
    Data data = evenly(component(first), component(second)).sample(3000, 4).data();
    Em<ExponentialComponent> em = Em.of(FAMILY).components(3).restarts(1).maxIterations(5);
    double[] trace = em.threads(1).fit(data).trace();
    assertThat(trace).isSorted().containsExactly(em.threads(3).fit(data).trace());
  }

  @Test
  void momentsAndDistributionFunction() {
    ExponentialComponent coin = component(0.25);
    assertThat(coin.covariance()[0]).containsExactly(0.1875);
    assertThat(Arrays.stream(new double[] {-0.1, 0, 0.9, 1}).map(coin::cdf).toArray())
        .containsExactly(0, 0.75, 0.75, 1);
  }

  private static ExponentialComponent component(double... probability) {
    return FAMILY.component(Parameters.empty().with("probability", probability));
  }

  private static Mixture<ExponentialComponent> evenly(
      ExponentialComponent first, ExponentialComponent second) {
    return Mixture.of(FAMILY, new double[] {0.5, 0.5}, List.of(first, second));
  }
}
