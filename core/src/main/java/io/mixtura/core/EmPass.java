package io.mixtura.core;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Scorer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fused E-step: log densities, responsibilities and moments, one block at a time. */
final class EmPass<C extends Component> implements Pass<Tally<C>> {
  private static final long serialVersionUID = 1;

  /**
   * How a pass shares out rows.
   *
   * @param offsets what is added to each log density
   * @param byCost whether to score with a {@link Partitioning} family's costs
   * @param obeyLabels whether a row's known class overrides everything else
   * @param guide given responsibilities, in place of the model's; the objective is then 0
   * @param blur the share of each row that is spread evenly over all components
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rules(
      double[] offsets,
      Assignment assignment,
      boolean byCost,
      boolean obeyLabels,
      @Nullable Guide guide,
      double blur)
      implements Serializable {}

  private final Mixture<C> mixture;
  private final Rules rules;
  private final @Nullable List<Parameters> fixed;

  /** With {@code fixed} null, the pass takes no moments. */
  EmPass(Mixture<C> mixture, Rules rules, @Nullable List<Parameters> fixed) {
    this.mixture = mixture;
    this.rules = rules;
    this.fixed = fixed;
  }

  Moments<C> emptyMoments() {
    return FixedParameters.moments(mixture.family(), mixture.components(), requireNonNull(fixed));
  }

  @Override
  public Tally<C> over(Iterable<Block> blocks) {
    Sweep sweep = new Sweep();
    for (Block block : blocks) {
      Patterns.forEachWeighted(block, (part, rows) -> sweep.add(block, part, rows));
    }
    return sweep.tally;
  }

  @Override
  public Tally<C> merge(Tally<C> earlier, Tally<C> later) {
    earlier.objective += later.objective;
    Arrays.setAll(earlier.counts, k -> earlier.counts[k] + later.counts[k]);
    if (fixed != null) {
      earlier.moments(this::emptyMoments).merge(later.moments(this::emptyMoments));
    }
    return earlier;
  }

  /** Rules out every component but its own for a row whose class is known. */
  static void obeyLabels(Block part, double[][] scores) {
    for (int i = 0; part.isLabelled() && i < part.rows(); i++) {
      for (int k = 0; part.label(i) >= 0 && k < scores.length; k++) {
        scores[k][i] = k == part.label(i) ? scores[k][i] : Double.NEGATIVE_INFINITY;
      }
    }
  }

  /** One thread's work on one chunk. */
  private final class Sweep {
    private final Kernels kernels = Kernels.get();
    private final int slots = rules.offsets.length;
    private final @Nullable Moments<C> moments = fixed == null ? null : emptyMoments();
    private final Tally<C> tally = new Tally<>(slots, moments);
    private final double[][] scores;
    private final double[][] componentWeights;
    private final double[] totals;
    private final double[] offsets = rules.offsets.clone();
    private final int[] assigned = new int[rules.assignment.isHard() ? Block.CAPACITY : 0];
    private final @Nullable Scorer scorer = chooseScorer();

    Sweep() {
      double[][] scratch = Scratch.DRIVER.get(slots + 1);
      scores = Arrays.copyOf(scratch, slots);
      componentWeights = Arrays.copyOf(scratch, mixture.size());
      totals = scratch[slots];
      if (!rules.assignment.isHard()) {
        Arrays.setAll(offsets, k -> offsets[k] / rules.assignment.temperature());
      }
    }

    private @Nullable Scorer chooseScorer() {
      Optional<Scorer> shared = moments == null ? Optional.empty() : moments.scorer();
      if (shared.isPresent() || rules.guide != null) {
        return shared.orElse(null);
      }
      return rules.byCost && mixture.family() instanceof Partitioning<C> family
          ? family.negativeCosts(mixture.components())
          : mixture.family().scorer(mixture.components());
    }

    void add(Block block, Block part, int[] rows) {
      int n = part.rows();
      boolean unconstrained =
          rules.byCost && rules.guide == null && !(rules.obeyLabels && part.isLabelled());
      boolean found = scorer != null && unconstrained && scorer.findBest(part, assigned, totals);
      if (scorer != null && !found) {
        Predictor.score(mixture, scorer, part, scores);
      }
      if (rules.guide != null) {
        follow(rules.guide, block, part, rows);
      } else {
        if (rules.obeyLabels) {
          obeyLabels(part, scores);
        }
        if (!rules.assignment.isHard()) {
          shareOut(block, part, rows);
        } else {
          if (!found) {
            kernels.argMax(scores, n, offsets, assigned, totals);
          }
          if (assign(block, part, rows)) {
            return;
          }
        }
      }
      if (rules.blur > 0) {
        blur(part);
      }
      for (int k = 0; k < slots; k++) {
        tally.counts[k] += kernels.sum(scores[k], n);
      }
      if (moments != null) {
        moments.add(part, componentWeights);
      }
    }

    private void shareOut(Block block, Block part, int[] rows) {
      int n = part.rows();
      double temperature = rules.assignment.temperature();
      for (int k = 0; temperature != 1 && k < slots; k++) {
        for (int i = 0; i < n; i++) {
          scores[k][i] /= temperature;
        }
      }
      kernels.softmax(scores, n, offsets, part.weights(), totals);
      double sum = kernels.dot(part.weights(), totals, n);
      tally.objective += Double.isFinite(sum) ? temperature * sum : rescue(block, part, rows);
    }

    /**
     * Gives each row to its assigned component, and returns whether the moments have taken the
     * block already.
     */
    private boolean assign(Block block, Block part, int[] rows) {
      int n = part.rows();
      double[] weights = part.weights();
      double sum = kernels.dot(weights, totals, n);
      boolean plain = Double.isFinite(sum) && rules.blur == 0 && slots == mixture.size();
      if (plain && (moments == null || moments.addAssigned(part, assigned))) {
        for (int i = 0; i < n; i++) {
          tally.counts[assigned[i]] += weights[i];
        }
        tally.objective += sum;
        return true;
      }
      for (double[] row : scores) {
        Arrays.fill(row, 0, n, 0);
      }
      for (int i = 0; i < n; i++) {
        scores[assigned[i]][i] = weights[i];
      }
      tally.objective += Double.isFinite(sum) ? sum : rescue(block, part, rows);
      return false;
    }

    /**
     * Shares rows that no component can produce evenly, so that the next model can produce them.
     */
    private double rescue(Block block, Block part, int[] rows) {
      for (int i = 0; i < part.rows(); i++) {
        if (!Double.isFinite(totals[i])) {
          for (C component : mixture.components()) {
            if (!(component.logDensity(part.row(i)) < Double.POSITIVE_INFINITY)) {
              throw Predictor.notANumber(mixture, block.firstRow() + rows[i]);
            }
          }
          for (int k = 0; k < slots; k++) {
            scores[k][i] = part.weights()[i] * obeying(part, i, k, 1.0 / slots);
          }
        }
      }
      return Double.NEGATIVE_INFINITY;
    }

    private void follow(Guide guide, Block block, Block part, int[] rows) {
      double[] weights = part.weights();
      for (int k = 0; k < slots; k++) {
        for (int i = 0; i < part.rows(); i++) {
          scores[k][i] = weights[i] * obeying(part, i, k, guide.responsibility(block, rows[i], k));
        }
      }
    }

    private void blur(Block part) {
      for (int k = 0; k < slots; k++) {
        for (int i = 0; i < part.rows(); i++) {
          double even = part.weights()[i] * obeying(part, i, k, 1.0 / slots);
          scores[k][i] += rules.blur * (even - scores[k][i]);
        }
      }
    }

    private double obeying(Block part, int i, int k, double otherwise) {
      int label = rules.obeyLabels ? part.label(i) : -1;
      return label < 0 ? otherwise : label == k ? 1 : 0;
    }
  }
}
