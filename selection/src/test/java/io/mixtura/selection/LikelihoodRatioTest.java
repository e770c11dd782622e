package io.mixtura.selection;

import static io.mixtura.selection.Tables.FAITHFUL;
import static io.mixtura.selection.Tables.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.expfamilies.Multinomials;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LikelihoodRatioTest {
  private static final Em<Gaussian> TIED = Em.of(Gaussians.tied()).tolerance(1e-7);

  @Test
  void oldFaithfulAgreesWithMclust() {
    LikelihoodRatio<Gaussian> test = Bootstrap.of(TIED).replicates(49).likelihoodRatio(FAITHFUL, 2);
    // mclust 6.0.0: EEE has log-likelihoods -1140.186759 and -1126.315928, and its p is the least.
    assertThat(test.statistic()).isCloseTo(27.74166, within(1e-3));
    assertThat(test.failed()).isZero();
    assertThat(test.pValue()).isEqualTo(1.0 / 50);
  }

  @Test
  void underTheNullPValuesAreUniform() {
    double sum = 0;
    for (int seed = 0; seed < 40; seed++) {
      var bootstrap = Bootstrap.of(TIED.seed(seed).tolerance(1e-5)).replicates(9).restarts(2);
      sum += bootstrap.likelihoodRatio(Data.of(Tables.clusters(1, 60, 0, seed)), 1).pValue();
    }
    // Uniform on 0.1, 0.2, ..., 1 has mean 0.55; the margin is 3.3 standard errors (1 in 1,000).
    assertThat(sum / 40).isCloseTo(0.55, within(0.15));
  }

  @Test
  void aFrequencyTableNeedsTwoPoissonsAndNoThirdOnAnyThreads() {
    Data data = Tables.deathNotices();
    var em = Em.of(Poissons.independent()).tolerance(1e-7);
    var first = Bootstrap.of(em.threads(1)).replicates(19).likelihoodRatio(data, 1);
    var again = Bootstrap.of(em.threads(3)).replicates(19).likelihoodRatio(data, 1);
    assertThat(first.pValue()).isEqualTo(0.05);
    assertThat(again.replicateStatistics()).isEqualTo(first.replicateStatistics());
    assertThat(Bootstrap.of(em).replicates(19).likelihoodRatio(data, 2).pValue())
        .isGreaterThan(0.2);
  }

  @Test
  void drawnTablesKeepWeightsAndMissingCells() {
    Data data =
        Data.of(new double[][] {{1, Double.NaN}, {2, 3}, {4, 5}, {Double.NaN, 6}})
            .withWeights(2, 0, 0.5, 1.5);
    Mixture<Gaussian> mixture = TIED.components(1).fit(Tables.clusters(1, 20, 0, 1)).mixture();
    Data drawn = new Simulation(mixture, data).draw(new Random(1));
    assertThat(
            IntStream.range(0, drawn.rows())
                .mapToObj(
                    i ->
                        drawn.weight(i)
                            + (Double.isNaN(drawn.get(i, 0)) ? "-" : "x")
                            + (Double.isNaN(drawn.get(i, 1)) ? "-" : "x")))
        .containsExactly("1.0x-", "1.0x-", "0.5xx", "0.75-x", "0.75-x");
  }

  @Test
  void aRowOfKnownClassIsDrawnFromItsComponent() {
    Mixture<Gaussian> mixture =
        Mixture.of(
            Gaussians.full(), new double[] {0.999, 0.001}, List.of(normal(0, 1), normal(100, 1)));
    Data data = Tables.column(0, 0, 0).withLabels(Arrays.asList("a", "b", null));
    Data drawn = new Simulation(mixture, data).draw(new Random(1));
    assertThat(IntStream.range(0, 3).map(drawn::label)).containsExactly(0, 1, -1);
    assertThat(drawn.get(1, 0)).isCloseTo(100, within(6.0));
  }

  @Test
  void whatCannotBeTestedIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bootstrap.of(Em.of(KMeans.euclidean())).likelihoodRatio(FAITHFUL, 2))
        .withMessageContaining("no likelihood");
    Data ties = Tables.column(1, 1, 1, 2, 2, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bootstrap.of(Em.of(Gaussians.full())).likelihoodRatio(ties, 1))
        .withMessageContaining("2 components is not sound");
    Data counts = Data.of(new double[][] {{1, 9}, {30, 2}, {2, 5}, {11, 1}});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bootstrap.of(Em.of(Multinomials.ofCounts())).likelihoodRatio(counts, 1))
        .withMessageContaining("totals");
    assertThatIllegalArgumentException().isThrownBy(() -> Bootstrap.of(TIED).replicates(1));
  }
}
