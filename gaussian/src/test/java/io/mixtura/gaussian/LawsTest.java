package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LawsTest {
  @Property(tries = 30, seed = "1")
  void objectiveNeverFalls(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int d,
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll Twist twist,
      @ForAll boolean accelerate) {
    double[][] rows = Tables.clusters(seed, 60, d, 3, 1.5);
    for (Covariance structure : Tables.STRUCTURES) {
      Em<Gaussian> em =
          twist
              .apply(Gaussians.of(structure), d)
              .components(k)
              .seed(seed)
              .restarts(1)
              .accelerate(accelerate)
              .maxIterations(20);
      Fit<Gaussian> fit = em.fit(twist.apply(rows));
      Tables.assertClimbs(fit.trace(), fit.stopReason());
    }
  }

  enum Twist {
    NONE,
    GAPS,
    TIES,
    PRIOR,
    RIDGE,
    FIXED_MEAN,
    FIXED_COVARIANCE;

    Em<Gaussian> apply(Gaussians family, int d) {
      return switch (this) {
        case PRIOR -> Em.of(family.prior(NormalInverseWishart.defaults()));
        case RIDGE -> Em.of(family.ridge(0.3));
        case FIXED_MEAN -> Em.of(family).fix(0, Parameters.empty().with("mean", new double[d]));
        case FIXED_COVARIANCE ->
            Em.of(family.prior(NormalInverseWishart.defaults()))
                .fix(0, Parameters.empty().with("covariance", 2));
        default -> Em.of(family);
      };
    }

    double[][] apply(double[][] rows) {
      return switch (this) {
        case GAPS, FIXED_COVARIANCE -> Tables.withGaps(1, Tables.map(rows, double[]::clone));
        case TIES -> Tables.map(rows, row -> Arrays.stream(row).map(Math::rint).toArray());
        default -> rows;
      };
    }
  }

  @Property(tries = 4, seed = "2")
  void weightsEqualRepeatedRows(@ForAll long seed, @ForAll boolean prior) {
    double[][] rows = Tables.withGaps(seed, Tables.clusters(seed, 120, 3, 4, 2));
    int[] times = new Random(seed).ints(rows.length, 0, 4).toArray();
    double[][] repeated =
        IntStream.range(0, rows.length)
            .boxed()
            .flatMap(i -> Stream.generate(() -> rows[i]).limit(times[i]))
            .toArray(double[][]::new);
    Data weighted = Data.of(rows).withWeights(Arrays.stream(times).asDoubleStream().toArray());
    for (Covariance structure : Tables.STRUCTURES) {
      Gaussians family =
          prior
              ? Gaussians.of(structure).prior(NormalInverseWishart.defaults())
              : Gaussians.of(structure);
      Em<Gaussian> em = Tables.plainSteps(family, 3).start(start(family, rows, 4));
      Tables.assertClose(em.fit(weighted).mixture(), em.fit(repeated).mixture(), 1e-7);
    }
  }

  @Property(tries = 4, seed = "3")
  void iterationsAddUp(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int a, @ForAll boolean accelerate) {
    double[][] rows = Tables.clusters(seed, 160, 3, 4, 0.7);
    for (Covariance structure : Tables.STRUCTURES) {
      Gaussians family = Gaussians.of(structure);
      Em<Gaussian> em =
          Em.of(family).tolerance(0).accelerate(accelerate).start(start(family, rows, 4));
      Mixture<Gaussian> halfway = em.maxIterations(a).fit(rows).mixture();
      assertThat(em.start(halfway).maxIterations(2).fit(rows).mixture().components())
          .isEqualTo(em.maxIterations(a + 2).fit(rows).mixture().components());
    }
  }

  @Property(tries = 2, seed = "4")
  void threadsChangeNoBit(@ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int threads) {
    double[][] rows = Tables.clusters(seed, 20_000, 3, 4, 1);
    Tables.withGaps(seed, Arrays.copyOf(rows, 500));
    for (String structure : List.of("full", "diag", "tied", "spherical")) {
      Em<Gaussian> em =
          Tables.plainSteps(Gaussians.of(structure), 2).start(Tables.inTurn(rows.length, 4));
      assertThat(em.threads(threads).fit(rows).mixture().components())
          .isEqualTo(em.threads(1).fit(rows).mixture().components());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EEI", "VEI", "EVI", "VVI", "EEE", "VEE", "EVV", "VVV"})
  void unitsAndOriginChangeNothingElse(Covariance structure) {
    Em<Gaussian> em = Em.of(Gaussians.of(structure)).components(3).restarts(1).tolerance(1e-13);
    double[][] rows = Tables.clusters(5, 150, 2, 3, 3);
    Fit<Gaussian> plain = em.fit(rows);
    Fit<Gaussian> changed =
        em.fit(Tables.map(rows, row -> new double[] {1e-9 * row[0], 1e7 * row[1] + 1e11}));
    assertThat(changed.logLikelihood())
        .isCloseTo(plain.logLikelihood() - 150 * Math.log(1e-2), within(1e-7));
    assertThat(changed.mixture().weights())
        .containsExactly(plain.mixture().weights(), within(1e-5));
  }

  /** Online EM does this. The two sides also differ in whether they use the common centre. */
  @ParameterizedTest
  @EnumSource(names = {"EII", "VVI", "EEE", "VVV"})
  void mergeRecentresMomentsOfOtherComponents(Covariance structure) {
    double[][] rows = Tables.clusters(6, 80, 3, 4, 2);
    Data data = Data.of(rows);
    Block block = data.blocks().get(0);
    Family<Gaussian> family = Em.of(Gaussians.of(structure)).components(4).steps(data).family();
    double[][] weights = new double[4][];
    Arrays.setAll(weights, k -> new Random(k).doubles(Block.CAPACITY).toArray());
    double[] counts =
        Arrays.stream(weights).mapToDouble(w -> Arrays.stream(w, 0, 80).sum()).toArray();
    List<Moments<Gaussian>> moments = new ArrayList<>();
    for (double variance : new double[] {4, 1e-6, 9}) {
      int from = 10 * moments.size();
      moments.add(
          family.moments(
              IntStream.range(from, from + 4)
                  .mapToObj(i -> Gaussian.spherical(rows[i], variance))
                  .toList()));
      moments.get(moments.size() - 1).add(block, weights);
    }
    List<Gaussian> alone = moments.get(0).maximize(counts).components();
    moments.get(1).merge(moments.get(2));
    moments.get(0).merge(moments.get(1));
    moments.get(0).scale(1.0 / 3);
    List<Gaussian> merged = moments.get(0).maximize(counts).components();
    for (int k = 0; k < 4; k++) {
      assertThat(merged.get(k).parameters().toArray())
          .containsExactly(alone.get(k).parameters().toArray(), within(1e-11));
    }
  }

  private static Mixture<Gaussian> start(Gaussians family, double[][] rows, int k) {
    return Em.of(family).start(Tables.inTurn(rows.length, k)).steps(Data.of(rows)).start();
  }
}
