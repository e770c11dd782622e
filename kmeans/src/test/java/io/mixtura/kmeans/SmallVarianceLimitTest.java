package io.mixtura.kmeans;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** K-means is the limit of Gaussian EM with equal weights and covariance eps I. */
class SmallVarianceLimitTest {
  private static final int ITERATIONS = 10;

  @Property(tries = 25, seed = "1")
  void gaussianCentresTendToThoseOfKMeans(
      @ForAll @IntRange(min = 1, max = 8) int d,
      @ForAll @IntRange(min = 2, max = 5) int k,
      @ForAll long seed) {
    double[][] rows = Tables.clusters(120, d, k, 4, 0, seed);
    double[][] start = Arrays.copyOf(rows, k);
    Mixture<Centroid> hard =
        Em.of(KMeans.euclidean())
            .start(Tables.startAt(start))
            .tolerance(0)
            .maxIterations(ITERATIONS)
            .fit(rows)
            .mixture();
    double wide = distance(hard, soft(rows, start, 10));
    assertThat(wide).isGreaterThan(0.1);
    assertThat(distance(hard, soft(rows, start, 1e-3))).isLessThan(wide);
    assertThat(distance(hard, soft(rows, start, 1e-7))).isLessThan(1e-10);
  }

  private static Mixture<Gaussian> soft(double[][] rows, double[][] start, double eps) {
    Gaussians family = Gaussians.spherical();
    Parameters covariance = Parameters.empty().with("covariance", eps);
    Em<Gaussian> em = Em.of(family).accelerate(false).tolerance(0).maxIterations(ITERATIONS);
    List<Gaussian> components = new ArrayList<>();
    for (int c = 0; c < start.length; c++) {
      em = em.fix(c, covariance).fixWeight(c, 1.0 / start.length);
      components.add(family.component(covariance.with("mean", start[c])));
    }
    return em.start(Mixture.of(family, Tables.even(start.length), components)).fit(rows).mixture();
  }

  private static double distance(Mixture<Centroid> hard, Mixture<Gaussian> soft) {
    double largest = 0;
    for (int c = 0; c < hard.size(); c++) {
      largest = Math.max(largest, Math.sqrt(hard.component(c).cost(soft.component(c).mean())));
    }
    return largest;
  }
}
