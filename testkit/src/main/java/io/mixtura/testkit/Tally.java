package io.mixtura.testkit;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts the cases that exercised one law, and keeps the reasons why others did not. */
final class Tally {
  /** So many cases may be drawn for each one that is wanted. */
  private static final int DRAWS_PER_CASE = 20;

  /** A law is given up when its first so many cases all offer nothing to check. */
  private static final int PATIENCE = 25;

  private final int wanted;
  private final Map<String, Integer> reasons = new TreeMap<>();
  private int exercised;
  private int idle;
  private int discarded;
  private @Nullable String inapplicable;

  Tally(int wanted) {
    this.wanted = wanted;
  }

  /** Returns how many cases to draw at most. */
  int limit() {
    return (int) Math.min(Integer.MAX_VALUE, (long) DRAWS_PER_CASE * Math.max(wanted, 5));
  }

  void addExercised() {
    exercised++;
  }

  void add(Verdict.Kind kind, String reason) {
    switch (kind) {
      case INAPPLICABLE -> inapplicable = reason;
      case IDLE -> idle++;
      case DISCARDED -> discarded++;
    }
    reasons.merge(reason, 1, Integer::sum);
  }

  boolean isOver() {
    return isMet() || inapplicable != null || (exercised + discarded == 0 && idle >= PATIENCE);
  }

  boolean isMet() {
    return exercised >= wanted;
  }

  /** Returns whether the cases fell short for a reason that a better generator would remove. */
  boolean blamesTheGenerator() {
    return inapplicable == null && discarded > idle;
  }

  /** Says why the law was not exercised. */
  String shortfall() {
    if (inapplicable != null) {
      return inapplicable;
    }
    if (exercised + discarded == 0 && reasons.size() == 1) {
      return reasons.keySet().iterator().next();
    }
    return reasons.entrySet().stream()
        .map(reason -> "in " + reason.getValue() + ", " + reason.getKey())
        .collect(
            Collectors.joining(
                "; ",
                "%d of %d cases exercised it, and %d must: "
                    .formatted(exercised, exercised + idle + discarded, wanted),
                ""));
  }
}
