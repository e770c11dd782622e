package io.mixtura.selection;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Refuses to rank numbers that do not measure the same thing. */
final class Comparability {
  private Comparability() {}

  /** Returns the criterion that ranks these families: the one asked for, or else their default. */
  static Criterion criterion(List<? extends Family<?>> families, @Nullable Criterion asked) {
    for (Family<?> family : families) {
      if (family instanceof Partitioning<?>) {
        checkArgument(
            families.size() == 1,
            "%s minimises a cost of its own, which cannot be ranked against another family or"
                + " setting; select its k on its own",
            Candidate.label(family));
        checkArgument(
            asked == null || asked.isForCosts(),
            "%s minimises a cost and has no likelihood for %s; leave the criterion out to use the"
                + " silhouette, or choose a mixture family",
            family.name(),
            asked == null ? "" : asked.label());
        return asked == null ? Criterion.SILHOUETTE : asked;
      }
    }
    Criterion chosen = asked == null ? Criterion.BIC : asked;
    checkArgument(
        !chosen.isForCosts(),
        "the %s is for families that minimise a cost, as k-means does; rank likelihoods by BIC,"
            + " AIC, ICL or cross-validation",
        chosen.label());
    return chosen;
  }

  /**
   * Refuses families whose likelihoods of some column are of different kinds, and returns the test
   * for the columns that they all condition on.
   */
  static Predicate<String> check(List<? extends Family<?>> families, Columns columns) {
    List<Family<?>> bound = new ArrayList<>();
    for (Family<?> family : families) {
      try {
        Family<?> own = family.forColumns(columns);
        columns.names().forEach(own::support);
        bound.add(own);
      } catch (IllegalArgumentException unfit) {
        // Its fits will fail in the same way, and its rows of the table will say so.
      }
    }
    for (Family<?> family : bound) {
      for (String column : columns.names()) {
        String first = kind(bound.get(0), column);
        String other = kind(family, column);
        checkArgument(
            first.equals(other),
            "the likelihoods cannot be compared: for column '%s', %s gives %s and %s gives %s;"
                + " select among families of one kind",
            column,
            Candidate.label(bound.get(0)),
            first,
            Candidate.label(family),
            other);
      }
    }
    return column -> !bound.isEmpty() && bound.get(0).isGiven(column);
  }

  private static String kind(Family<?> family, String column) {
    if (family.isGiven(column)) {
      return "none, since it conditions on it";
    }
    return switch (family.support(column)) {
      case REAL -> "a continuous density";
      case PROPORTION -> "a density on the simplex";
      case COUNT, BINARY, CATEGORY -> "a discrete probability";
      case COUNT_OF_TOTAL -> "a probability given the row's total";
    };
  }
}
