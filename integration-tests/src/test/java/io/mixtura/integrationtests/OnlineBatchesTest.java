package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.OnlineEm;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.integrationtests.Specimen.Extra;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For every family, a batch is checked as a fit's data is, and is applied whole or not at all. */
class OnlineBatchesTest {
  private static final int ROWS = 40;

  /** A batch of this many rows, whose last one has this cell and this weight. */
  record Damage(int rows, int column, double cell, double weight) {
    Data in(Specimen specimen) {
      Data sound = specimen.data(rows, 2);
      Data.Builder batch = Data.builder(sound.columns());
      IntStream.range(0, rows - 1).forEach(i -> batch.add(sound.row(i)));
      double[] last = sound.row(rows - 1);
      // The table itself refuses a level that its column lacks.
      last[column] = sound.columns().levels(column).isEmpty() ? cell : last[column];
      batch.add(last, weight, null);
      return batch.build();
    }
  }

  @Provide
  Arbitrary<Damage> damages() {
    return Combinators.combine(
            Arbitraries.of(1, 2, ROWS),
            Arbitraries.integers().between(0, 3),
            Arbitraries.of(
                1e200,
                -1e200,
                Double.MAX_VALUE,
                1e154,
                1e153,
                1e100,
                1e20,
                1e15,
                1e-200,
                0.0,
                -1.0,
                1.0),
            Arbitraries.of(1.0, 1.0, 1.0, 0.0, Double.MIN_VALUE, 1e20, 1e300, Double.MAX_VALUE))
        .as(Damage::new);
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyBatchIsRefusedWithoutATraceOrLeavesAModelThatGoesOn(@ForAll("damages") Damage damage) {
    for (Specimen specimen : Specimen.all()) {
      OnlineEm<?> online = begin(specimen);
      Data batch = damage.in(specimen);
      Throwable refusal = catchThrowable(() -> online.update(batch));
      if (refusal != null) {
        assertThat(refusal).as("%s", specimen).isInstanceOf(IllegalArgumentException.class);
        assertUntouched(online, specimen);
        continue;
      }
      for (int seed = 3; seed < 6; seed++) {
        Data next = specimen.data(ROWS, seed);
        assertThat(catchThrowable(() -> online.update(next))).as("%s", specimen).isNull();
      }
      assertThat(online.totalWeight()).as("%s", specimen).isFinite();
    }
  }

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#all")
  void aCellThatAFitRefusesIsNamed(Specimen specimen) {
    // Both for a batch's own spread and for its distance from the batches before it.
    for (int rows : new int[] {ROWS, 1}) {
      Data batch = new Damage(rows, 0, 1e200, 1).in(specimen);
      if (batch.columns().levels(0).isEmpty()) {
        OnlineEm<?> online = begin(specimen);
        assertThatThrownBy(() -> online.update(batch))
            .isInstanceOf(DataException.class)
            .hasMessageStartingWith("row " + rows + ":");
        assertUntouched(online, specimen);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#all")
  void weightsThatOverflowAreRefused(Specimen specimen) {
    OnlineEm<?> online = begin(specimen);
    Data heavy = specimen.data(2, 2).withWeights(new double[] {1e308, 1e308});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> online.update(heavy))
        .withMessageContaining("weights sum to infinity");
    assertUntouched(online, specimen);
  }

  @Test
  void aGrossOutlierIsTakenUntilItsRoundingOutweighsTheEarlierRows() {
    Em<?> em = Em.of(Gaussians.diagonal()).components(1);
    OnlineEm<?> online = em.online(Data.of(new double[][] {{-1}, {1}}));
    assertThatThrownBy(() -> online.update(Data.of(new double[][] {{0}, {1e17}})))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 2: column 'x1' holds 1.0E17");
    assertThat(online.update(Data.of(new double[][] {{1e15}})).mean()[0]).isGreaterThan(1e14);
  }

  @Test
  void aFailedMaximizationChangesNothing() {
    UncheckedExponentials family = new UncheckedExponentials();
    Em<?> em = Em.of(family).components(1).threads(1);
    OnlineEm<?> online = em.online(Data.of(new double[][] {{1}, {3}}));
    OnlineEm<?> twin = em.online(Data.of(new double[][] {{1}, {3}}));
    assertThatThrownBy(() -> online.update(Data.of(new double[][] {{1e-320}, {5e9}})))
        .hasMessageContaining("rate must be");
    Data next = Data.of(new double[][] {{2}, {5}});
    assertThat(online.update(next)).hasToString(twin.update(next).toString());
    assertThat(online.totalWeight()).isEqualTo(twin.totalWeight());
  }

  private static OnlineEm<?> begin(Specimen specimen) {
    Em<?> em = Em.of(specimen.family()).components(2).restarts(1).maxIterations(2).threads(1);
    return em.online(specimen.data(ROWS, 1));
  }

  /** The running sums are hidden, so the next step must have the bits of a twin's. */
  private static void assertUntouched(OnlineEm<?> online, Specimen specimen) {
    OnlineEm<?> twin = begin(specimen);
    assertThat(online.mixture()).hasToString(twin.mixture().toString());
    Data next = specimen.data(ROWS, 3, Extra.WEIGHTS);
    assertThat(online.update(next)).as("%s", specimen).hasToString(twin.update(next).toString());
    assertThat(online.totalWeight()).isEqualTo(twin.totalWeight());
  }
}
