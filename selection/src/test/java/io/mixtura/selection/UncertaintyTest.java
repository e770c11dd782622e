package io.mixtura.selection;

import static io.mixtura.selection.Tables.FAITHFUL;
import static io.mixtura.selection.Tables.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Collections2;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Workers;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/**
 * A standard error from 999 replicates is itself uncertain by 2.2%; 10% is over four times that.
 */
class UncertaintyTest {
  private static final Em<Gaussian> TWO = Em.of(Gaussians.full()).components(2).restarts(4);

  @Test
  void farApartGroupsInAFrequencyTableGiveTheClosedForms() {
    // Groups of 600,000 and 400,000 rows, with variances 2/3 and 2 and fourth moments 2/3 and 8.
    Data data = Tables.column(-1, 0, 1, 98, 100, 102).withWeights(2e5, 2e5, 2e5, 1e5, 2e5, 1e5);
    Em<Gaussian> em =
        TWO.start(
            Mixture.of(
                Gaussians.full(), new double[] {0.5, 0.5}, List.of(normal(0, 1), normal(100, 1))));
    Uncertainty uncertainty = Bootstrap.of(em).uncertainty(data, em.fit(data));
    Uncertainty.Values errors = uncertainty.standardErrors();
    assertThat(errors.weights()[0]).isCloseTo(Math.sqrt(0.6 * 0.4 / 1e6), withinPercentage(10));
    double ofMean = Math.sqrt(2 / 4e5);
    assertThat(errors.component(1).vector("mean")[0]).isCloseTo(ofMean, withinPercentage(10));
    assertThat(errors.component(0).matrix("covariance")[0][0])
        .isCloseTo(Math.sqrt((2.0 / 3 - 4.0 / 9) / 6e5), withinPercentage(10));
    assertThat(uncertainty.lower(0.95).component(1).vector("mean")[0])
        .isCloseTo(100 - 1.96 * ofMean, within(0.35 * ofMean));
    assertThat(uncertainty.upper(0.5).component(1).vector("mean")[0])
        .isCloseTo(100 + 0.674 * ofMean, within(0.2 * ofMean));
    assertThat(uncertainty.replicates()).isEqualTo(999);
    assertThatIllegalArgumentException().isThrownBy(() -> uncertainty.lower(95));
  }

  @Test
  void oldFaithfulAgreesWithMclust() {
    Uncertainty.Values errors =
        Bootstrap.of(TWO).uncertainty(FAITHFUL, TWO.fit(FAITHFUL)).standardErrors();
    double[] found = {
      errors.weights()[0],
      errors.component(0).vector("mean")[0],
      errors.component(1).vector("mean")[1],
      errors.component(0).matrix("covariance")[0][1],
      errors.component(1).matrix("covariance")[1][1]
    };
    // mclust 6.0.0, MclustBootstrap(nboot = 2000).
    double[] expected = {0.02888, 0.03275, 0.6024, 0.2746, 4.296};
    for (int i = 0; i < found.length; i++) {
      assertThat(found[i]).isCloseTo(expected[i], withinPercentage(10));
    }
  }

  @Test
  void fixedValuesDoNotVaryAndThreadsDoNotMatter() {
    Em<Gaussian> em = TWO.noise(true).fix(1, Parameters.empty().with("mean", new double[] {2, 54}));
    Fit<Gaussian> fit = em.fit(FAITHFUL);
    Uncertainty one = Bootstrap.of(em.threads(1)).replicates(20).uncertainty(FAITHFUL, fit);
    assertThat(one.standardErrors().component(1).vector("mean")).containsOnly(0);
    assertThat(one.standardErrors().component(0).vector("mean")[0]).isPositive();
    assertThat(one.standardErrors().weights()).hasSize(3);
    assertThat(Bootstrap.of(em.threads(4)).replicates(20).uncertainty(FAITHFUL, fit))
        .hasToString(one.toString());
  }

  @Test
  void replicatesThatLoseASmallGroupAreCounted() {
    double[] cells = new Random(1).doubles(43).toArray();
    Arrays.setAll(cells, i -> i < 3 ? 50 + 2 * i : cells[i]);
    List<String> labels = IntStream.range(0, 43).mapToObj(i -> i < 3 ? "rare" : "common").toList();
    Data data = Tables.column(cells).withLabels(labels);
    Uncertainty uncertainty = Bootstrap.of(TWO).replicates(400).uncertainty(data, TWO.fit(data));
    // At most one of the three rows is drawn with probability 3 (41/43)^43 - 2 (40/43)^43 = 0.298.
    assertThat(uncertainty.failed()).isBetween(83, 156);
    assertThat(uncertainty.replicates() + uncertainty.failed()).isEqualTo(400);
  }

  @Test
  void cancellingKeepsTheFinishedReplicates() {
    Uncertainty uncertainty =
        Bootstrap.of(TWO.threads(1))
            .replicates(100)
            .listener(
                progress -> {
                  if (progress.fraction() > 0.095) {
                    progress.cancel();
                  }
                })
            .uncertainty(FAITHFUL, TWO.fit(FAITHFUL));
    assertThat(uncertainty.replicates()).isEqualTo(10);
    assertThat(uncertainty.failed()).isZero();
  }

  @Test
  void aFitToOtherDataOrWithOtherSettingsIsRefused() {
    Fit<Gaussian> fit = TWO.fit(FAITHFUL);
    Data other = Rows.copy(FAITHFUL, i -> i % 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bootstrap.of(TWO).uncertainty(other, fit))
        .withMessageContaining("pass the data and the Em that made it");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bootstrap.of(Em.of(Gaussians.tied())).uncertainty(FAITHFUL, fit));
  }

  @Test
  void switchedLabelsAreUndoneUnlessAValueWasHeld() {
    Mixture<Gaussian> reference =
        Mixture.of(
            Gaussians.full(),
            new double[] {0.5, 0.3, 0.2},
            List.of(normal(0, 1), normal(4, 2), normal(9, 3)));
    Matching matching = new Matching(reference, reference.sample(200, 1).data());
    double[] weights = {0.25, 0.4, 0.35};
    List<Gaussian> turned = List.of(normal(8, 1.5), normal(0.5, 1.5), normal(4.4, 1.5));
    assertThat(matching.order(Mixture.of(Gaussians.full(), weights, turned), Workers.of(1)))
        .containsExactly(1, 2, 0);
    List<Gaussian> held = List.of(normal(8, 1.5), normal(0.5, 1.5), normal(4.4, 3));
    assertThat(matching.order(Mixture.of(Gaussians.full(), weights, held), Workers.of(1)))
        .containsExactly(1, 0, 2);
  }

  @Property(seed = "1", tries = 200)
  void theMatchingIsTheCheapestOfAllPermutations(
      @ForAll @IntRange(min = 1, max = 6) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] cost = new double[n][];
    Arrays.setAll(cost, i -> random.ints(n, -5, 6).asDoubleStream().toArray());
    double cheapest =
        Collections2.permutations(IntStream.range(0, n).boxed().toList()).stream()
            .mapToDouble(p -> IntStream.range(0, n).mapToDouble(i -> cost[i][p.get(i)]).sum())
            .min()
            .orElseThrow();
    int[] found = Matching.cheapest(cost);
    assertThat(found).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, n).mapToDouble(i -> cost[i][found[i]]).sum()).isEqualTo(cheapest);
  }
}
