package io.mixtura.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Parameters;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A plug-in that borrows all but its cost from k-means gets none of the shortcuts of k-means. */
class BorrowingFamilyTest {
  private static final double STRETCH = 8;

  @Test
  void itsOwnCostIsWhatFallsAndWhatPredicts() {
    double[][] rows = Tables.clusters(5_000, 3, 4, 3, 0, 1);
    for (int i = 0; i < rows.length; i += 7) {
      rows[i][i % 3] = Double.NaN;
    }
    double[][] stretched =
        Arrays.stream(rows)
            .map(r -> new double[] {STRETCH * r[0], r[1], r[2]})
            .toArray(double[][]::new);
    Em<Centroid> em =
        Em.of(KMeans.euclidean())
            .components(4)
            .start(Start.labels(IntStream.range(0, rows.length).map(i -> i % 4).toArray()))
            .tolerance(0)
            .maxIterations(10);
    Fit<Centroid> expected = em.fit(stretched);
    Fit<Centroid> actual = em.family(new Stretched()).fit(rows);
    assertThat(actual.trace())
        .containsExactly(expected.trace(), within(-1e-11 * expected.objective()));
    assertThat(actual.mixture().predict(rows).labels())
        .isEqualTo(expected.mixture().predict(stretched).labels());
  }

  @Test
  void aSearchLetsItsMomentsScoreEachBlockBeforeTheyAddIt() {
    Stretched strict =
        new Stretched() {
          @Override
          public Moments<Centroid> moments(List<Centroid> current) {
            return new ScoredFirst(super.moments(current), negativeCosts(current));
          }
        };
    Fit<Centroid> fit = Em.of(strict).components(6).fit(Tables.clusters(600, 3, 6, 3, 0, 2));
    assertThat(fit.warnings()).isEmpty();
  }

  /** K-means with the first column stretched. It takes one pattern of missing cells at a time. */
  private static class Stretched implements Partitioning<Centroid> {
    private final KMeans lender = KMeans.euclidean();

    @Override
    public Scorer negativeCosts(List<Centroid> components) {
      return (block, out) -> {
        for (int k = 0; k < components.size(); k++) {
          double[] centre = components.get(k).mean();
          Arrays.fill(out[k], 0, block.rows(), 0);
          for (int j = 0; j < centre.length; j++) {
            for (int i = 0; block.isObserved(j) && i < block.rows(); i++) {
              out[k][i] -= Math.pow((j == 0 ? STRETCH : 1) * (block.column(j)[i] - centre[j]), 2);
            }
          }
        }
      };
    }

    @Override
    public String name() {
      return "stretched";
    }

    @Override
    public boolean handlesMissing() {
      return true;
    }

    @Override
    public Centroid component(Parameters parameters) {
      return lender.component(parameters);
    }

    @Override
    public Centroid initial(Summary data) {
      return lender.initial(data);
    }

    @Override
    public Scorer scorer(List<Centroid> components) {
      return lender.scorer(components);
    }

    @Override
    public Moments<Centroid> moments(List<Centroid> current) {
      return lender.moments(current);
    }

    @Override
    public int freeParameters(List<Centroid> components) {
      return lender.freeParameters(components);
    }

    @Override
    public Centroid moveTo(Centroid component, double[] row) {
      return lender.moveTo(component, row);
    }
  }

  private static final class ScoredFirst implements Moments<Centroid> {
    private final Moments<Centroid> inner;
    private final Scorer costs;
    private Block scored;

    ScoredFirst(Moments<Centroid> inner, Scorer costs) {
      this.inner = inner;
      this.costs = costs;
    }

    @Override
    public Optional<Scorer> scorer() {
      return Optional.of(
          (block, out) -> {
            scored = block;
            costs.score(block, out);
          });
    }

    @Override
    public void add(Block block, double[][] weights) {
      assertThat(block).isSameAs(scored);
      inner.add(block, weights);
    }

    @Override
    public double[][] sums() {
      return inner.sums();
    }

    @Override
    public Estimate<Centroid> maximize(double[] counts) {
      return inner.maximize(counts);
    }
  }
}
