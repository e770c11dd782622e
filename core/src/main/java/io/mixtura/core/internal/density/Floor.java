package io.mixtura.core.internal.density;

/**
 * Keeps a continuous distribution from shrinking onto tied values, where its likelihood has no
 * maximum. It bounds the {@linkplain Draws#width width}, which exists even where a variance does
 * not. A probability is bounded as it is.
 *
 * @param width the least width, in the column's units
 */
public record Floor(double width) {
  /**
   * Steps stop short of the floor, so within this factor a distribution counts as resting on it.
   */
  private static final double REACH = 2;

  public boolean holds(Distribution distribution) {
    return !distribution.density.isDiscrete() && distribution.draws().width() < REACH * width;
  }

  boolean allows(Distribution distribution) {
    Draws draws = distribution.draws();
    return draws.values.length > 0 && (distribution.density.isDiscrete() || draws.width() >= width);
  }

  /** A start may lie below the floor, and is then free to widen. */
  boolean allows(Distribution from, Distribution to) {
    return allows(to) || (holds(from) && to.draws().width() > from.draws().width());
  }
}
