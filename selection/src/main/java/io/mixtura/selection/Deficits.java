package io.mixtura.selection;

import io.mixtura.core.spi.Partitioning;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How far each candidate is behind the leader, in log-likelihood, and what effort that calls for: a
 * fit needs no precision that could not bring it near the top.
 */
final class Deficits {
  /** What a fit near the top may leave ungained: too little to change a ranking. */
  private static final double SLACK = 0.02;

  /** Further down, it may leave this part of its deficit. */
  private static final double PART_OF_DEFICIT = 0.02;

  // The tolerance for each row stays between these. The first is also that of a first fit.
  private static final double LOOSEST = 1e-3;
  private static final double TIGHTEST = 1e-7;

  /** A fit is taken further once it needs a tolerance this many times smaller. */
  private static final double WORTH_POLISHING = 3;

  /** A better optimum of a screened candidate seldom gains more for each parameter. */
  private static final double REACH_PER_PARAMETER = 0.5;

  private final Criterion criterion;
  private final double totalWeight;
  private final Optional<Entry<?>> leader;

  Deficits(List<? extends Entry<?>> entries, Criterion criterion, double totalWeight) {
    this.criterion = criterion;
    this.totalWeight = totalWeight;
    this.leader =
        entries.stream()
            .<Entry<?>>map(entry -> entry)
            .filter(Entry::isSound)
            .min(Comparator.comparingDouble(this::score));
  }

  /** Returns how many components the leader has, or 1 if no fit is sound. */
  int leadingSize() {
    return leader.map(entry -> entry.components).orElse(1);
  }

  /** Takes a candidate that has a fit. */
  double behind(Entry<?> entry) {
    return (score(entry) - leader.map(this::score).orElse(0.0)) / 2;
  }

  double tolerance(Entry<?> entry) {
    if (entry.family instanceof Partitioning<?>) {
      return TIGHTEST;
    }
    if (!entry.isSound()) {
      return LOOSEST;
    }
    double ungained = Math.max(SLACK, PART_OF_DEFICIT * behind(entry));
    return Math.max(TIGHTEST, Math.min(LOOSEST, ungained / totalWeight));
  }

  boolean isTooCoarse(Entry<?> entry) {
    return entry.tolerance() > WORTH_POLISHING * tolerance(entry);
  }

  /** Returns whether a further search could put a candidate in front, or nothing rules that out. */
  boolean isNear(Entry<?> entry) {
    return !criterion.isPenalized()
        || !entry.isSound()
        || behind(entry) <= REACH_PER_PARAMETER * entry.fit().orElseThrow().freeParameters();
  }

  private double score(Entry<?> entry) {
    return criterion.penalized(entry.fit().orElseThrow());
  }
}
