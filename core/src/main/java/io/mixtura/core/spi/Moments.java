package io.mixtura.core.spi;

import io.mixtura.core.internal.kernel.Matrices;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The weighted sums from which one M-step makes all K components: mutable, mergeable and scalable.
 *
 * <p>Moments are made from the current components, so they may centre their sums on the current
 * means, weigh by latent variables, and fill missing cells with conditional moments. They cover all
 * K components because tied structures couple them. One thread uses them at a time; a pass makes
 * one for each chunk of rows, so making them should be cheap.
 *
 * @param <C> the component type
 */
public interface Moments<C extends Component> {
  /**
   * Returns the live arrays that hold the whole state, all 0 at first. Their shapes may depend only
   * on the family's settings and the current components: the arrays are what travels between
   * machines.
   */
  double[][] sums();

  /**
   * Adds a block.
   *
   * @param weights {@code [k][i]}: row i's weight times its responsibility for component k. There
   *     is exactly one array for each component; do not write to them.
   */
  void add(Block block, double[][] weights);

  /**
   * Adds a block in which each row belongs to one component, if that can be done faster than with
   * {@link #add}, and returns whether it did.
   *
   * @param assigned each row's component; the weight is the block's own
   */
  default boolean addAssigned(Block block, int[] assigned) {
    return false;
  }

  /**
   * Returns whether these moments take blocks with a missing cell anywhere. A pass uses such blocks
   * if {@linkplain Scorer#handlesMixedPatterns its scorer} takes them too. A row with no observed
   * cell has the weight 0.
   *
   * @since 0.2.0
   */
  default boolean handlesMixedPatterns() {
    return false;
  }

  /**
   * Adds moments of the same family. The default adds the sums. Online EM merges moments that were
   * made from earlier components, so override it if the sums are taken about the current ones.
   */
  default void merge(Moments<C> other) {
    double[][] mine = sums();
    double[][] theirs = other.sums();
    for (int a = 0; a < mine.length; a++) {
      Matrices.add(theirs[a], mine[a].length, mine[a]);
    }
  }

  /** Multiplies the weight of everything added so far. */
  default void scale(double factor) {
    for (double[] sums : sums()) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] *= factor;
      }
    }
  }

  /**
   * The M-step: returns components that do not lower Q plus the log prior, leaving the sums as they
   * are. A component whose count is 0 keeps whatever parameters it does not share with others.
   *
   * @param counts the total weight that each component was given
   */
  Estimate<C> maximize(double[] counts);

  /**
   * The M-step when the rows are still at hand, as they are except in online EM. A family without
   * sufficient statistics overrides it to try a bolder step than {@link #maximize(double[])} could
   * vouch for, and to halve that step if Q fell.
   *
   * @param again makes moments from other components and adds to them the same rows with the same
   *     responsibilities; each call costs a pass
   * @since 0.2.0
   */
  default Estimate<C> maximize(double[] counts, Function<List<C>, Moments<C>> again) {
    return maximize(counts);
  }

  /**
   * Returns a scorer whose intermediate results {@link #add} reuses. If there is one, it scores
   * every block immediately before that block is added. It may subtract a penalty, which then is
   * part of the objective but not of the log-likelihood.
   */
  default Optional<Scorer> scorer() {
    return Optional.empty();
  }
}
