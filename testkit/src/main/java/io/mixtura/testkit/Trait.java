package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** A difficulty that a case may have. Shrinking drops those that a failure does not need. */
enum Trait {
  OVERLAP,
  DUPLICATES,
  ROW_WEIGHTS,
  TINY_OR_HUGE_WEIGHTS,
  HARD_START,
  RANDOM_START,
  MISSING_CELLS,
  KNOWN_LABELS,
  FIXED_PARAMETERS,
  HARD_ASSIGNMENT,
  TEMPERED_ASSIGNMENT,
  FIXED_WEIGHT,
  PRIOR_ON_WEIGHTS,
  NOISE;

  static final List<Trait> OF_ROWS = List.copyOf(EnumSet.range(OVERLAP, RANDOM_START));
  static final List<Trait> OF_TABLES = List.copyOf(EnumSet.range(OVERLAP, MISSING_CELLS));

  boolean suits(Family<?> family, Columns columns) {
    boolean likelihood = !(family instanceof Partitioning<?>);
    return switch (this) {
      case MISSING_CELLS -> family.handlesMissing();
      case TEMPERED_ASSIGNMENT -> likelihood;
      case FIXED_WEIGHT, PRIOR_ON_WEIGHTS -> likelihood && !(family instanceof Gating<?>);
      case NOISE ->
          likelihood
              && columns.names().stream()
                  .allMatch(n -> family.support(n) == Support.REAL && !family.isGiven(n));
      default -> true;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
