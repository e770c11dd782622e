package io.mixtura.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a pass shares between its steps, and what it must not share with a family's own code. */
class PassSharingTest {
  private static final Mixture<ExponentialComponent> TRUTH = Normals.mixture(0.3, 0, 1, 0.7, 3, 2);
  private static final Data DATA = TRUTH.sample(600, 1).data();

  @Test
  void aFamilyMayPredictWithAnotherMixtureWhileItScores() {
    Mixture<ExponentialComponent> other = Normals.mixture(0.5, -9, 1, 0.5, 9, 1);
    Normals nesting = watched(block -> other.predict(DATA, Workers.of(1)), block -> {});
    double expected = 0;
    for (double x : DataSummary.cells(DATA, 0)) {
      expected += Math.log(0.3 * Normals.density(x, 0, 1) + 0.7 * Normals.density(x, 3, 2));
    }

    assertThat(Em.of(nesting).components(2).steps(DATA).expect(TRUTH).objective())
        .isCloseTo(expected, within(1e-9));
    assertThat(Mixture.of(nesting, TRUTH.weights(), TRUTH.components()).logLikelihood(DATA))
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void aThreadDoesNotKeepItsScratchArrays() {
    WeakReference<double[]> kernel = new WeakReference<>(Scratch.KERNEL.get(1)[0]);
    WeakReference<double[]> lent = Scratch.borrow(1, arrays -> new WeakReference<>(arrays[0]));
    System.gc();
    assertThat(kernel.get()).isNull();
    assertThat(lent.get()).isNull();
  }

  @Test
  void aPartOfAProductSeesTheSameBlockWhenScoredAddedAndScoredAgain() {
    List<Block> scored = new ArrayList<>();
    List<Block> added = new ArrayList<>();
    Steps<ProductComponent> steps =
        Em.of(Product.of(watched(scored::add, added::add), "x1"))
            .components(2)
            .threads(1)
            .steps(DATA);
    Mixture<ProductComponent> start = steps.start();
    scored.clear();
    added.clear();

    steps.expect(steps.maximize(steps.expect(start)));

    assertThat(added).hasSize(2 * DATA.blocks().size()).isEqualTo(scored);
    assertThat(new HashSet<>(added)).hasSameSizeAs(DATA.blocks());
  }

  /** Returns normals that report each block after scoring it, and before adding it. */
  private static Normals watched(Consumer<Block> scored, Consumer<Block> added) {
    return new Normals() {
      @Override
      public Scorer scorer(List<ExponentialComponent> components) {
        return (block, out) -> {
          super.scorer(components).score(block, out);
          scored.accept(block);
        };
      }

      @Override
      public Moments<ExponentialComponent> moments(List<ExponentialComponent> current) {
        Moments<ExponentialComponent> inner = super.moments(current);
        return new Moments<>() {
          @Override
          public double[][] sums() {
            return inner.sums();
          }

          @Override
          public void add(Block block, double[][] weights) {
            added.accept(block);
            inner.add(block, weights);
          }

          @Override
          public Estimate<ExponentialComponent> maximize(double[] counts) {
            return inner.maximize(counts);
          }
        };
      }
    };
  }
}
