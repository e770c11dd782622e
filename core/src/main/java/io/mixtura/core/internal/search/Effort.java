package io.mixtura.core.internal.search;

import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.spi.Component;

/**
 * The one rule for how long a search goes on. It ends when the best optimum is confirmed, or when
 * patience runs out with no gain. Work is counted in passes and never by a clock, so that results
 * are the same on any machine.
 */
final class Effort {
  // How many agreeing starts confirm an optimum: one that looks beyond improvement and that most
  // starts lead to, one that only looks so, and any other.
  static final int CONFIRMING_STARTS = 3;
  private static final int CONFIRMING_IF_DISPUTED = 8;
  private static final int CONFIRMING_IF_IMPROVABLE = 24;

  // The attempts without gain that are allowed: the more optima have shown up, the more there are
  // still to find.
  private static final int PATIENCE_PER_OPTIMUM = 20;
  private static final int MOST_PATIENCE = 400;
  private static final int PATIENCE_PER_RESTART = 2;
  private static final int PATIENCE_PER_REDRAWN_COMPONENT = 20;

  // The work without gain that is allowed: about a second, and a pass more for data that takes
  // long to read anyway.
  private static final double BUDGET_NANOS = 1e9;

  /** What an attempt is taken to cost before any has been made. */
  private static final int USUAL_PASSES = 20;

  // An optimum that looks beyond improvement gets a part of the budget. One that does not, and that
  // hardly any other start has led to, gets more, unless the search will go on beyond this sample.
  private static final double PART_FOR_CONFIRMING = 0.25;
  private static final double PART_IF_UNCONFIRMED = 2;

  /** Gains renew the budget, up to this many times its size in all. */
  private static final int RENEWALS = 3;

  /** Larger rounds would use more threads, but their attempts learn nothing from each other. */
  private static final int LARGEST_ROUND = 8;

  // The nominal nanoseconds of a pass, measured on the vector kernels.
  private static final double NANOS_PER_ROW_AND_COMPONENT = 10;
  private static final double NANOS_PER_ROW_AND_PARAMETER = 0.25;
  private static final double NANOS_PER_COMPONENT = 3_000;
  private static final double NANOS_PER_PARAMETER = 60;
  private static final double FACTOR_FOR_MISSING_CELLS = 4;

  /** The work without gain that is allowed, in passes. */
  final double budget;

  private final int restarts;
  private final boolean sampled;
  private int attempts;
  private long passes;
  private int idleAttempts;
  private long idlePasses;

  /** Takes how many rows the search works on, and the starts that the caller asked for, or 0. */
  <C extends Component> Effort(Problem<C> problem, long rows, int restarts) {
    this.restarts = restarts;
    this.sampled = problem.summary.isSampled();
    this.budget =
        (BUDGET_NANOS + passNanos(problem, problem.summary.rows())) / passNanos(problem, rows);
  }

  /**
   * What the search has seen so far.
   *
   * @param agreeing how many of the starts led to the best optimum
   * @param optima how many different sound optima runs have converged to
   * @param improvable whether the best optimum looks as if it could be improved
   */
  record Evidence(int starts, int agreeing, int optima, boolean improvable) {}

  void record(int passesUsed, boolean gained) {
    attempts++;
    passes += passesUsed;
    idleAttempts = gained ? 0 : idleAttempts + 1;
    idlePasses = gained ? 0 : idlePasses + passesUsed;
  }

  /** Returns how many attempts to make in the next round; 0 ends the search. */
  int nextRound(Evidence seen) {
    // Rounds grow, so that an easy problem ends after few attempts.
    int round = Math.min(attempts + 1, LARGEST_ROUND);
    if (seen.starts < restarts) {
      return Math.min(round, restarts - seen.starts);
    }
    boolean undisputed = !seen.improvable && 2 * seen.agreeing > seen.starts;
    if (restarts > 0) {
      return undisputed
          ? 0
          : Math.max(0, Math.min(round, PATIENCE_PER_RESTART * restarts - idleAttempts));
    }
    int needed =
        seen.improvable
            ? CONFIRMING_IF_IMPROVABLE
            : undisputed ? CONFIRMING_STARTS : CONFIRMING_IF_DISPUTED;
    int patience = Math.min(MOST_PATIENCE, PATIENCE_PER_OPTIMUM * (seen.optima + 1));
    int wanted = Math.min(needed - seen.agreeing, patience - idleAttempts);
    double part =
        !seen.improvable
            ? PART_FOR_CONFIRMING
            : seen.agreeing < CONFIRMING_STARTS && !sampled ? PART_IF_UNCONFIRMED : 1;
    return Math.max(0, Math.min(Math.min(round, wanted), affordable(part)));
  }

  /** Forgets the attempts without gain, before those of another kind begin. */
  void renewPatience() {
    idleAttempts = 0;
    idlePasses = 0;
  }

  /** Returns how many components to redraw in the next round; 0 ends the search. */
  int nextRedraws(int components) {
    int wanted =
        restarts > 0
            ? restarts * components - idleAttempts
            : Math.min(
                PATIENCE_PER_REDRAWN_COMPONENT * components - idleAttempts,
                affordable(PART_FOR_CONFIRMING));
    return Math.max(0, Math.min(LARGEST_ROUND, wanted));
  }

  /** Returns how many more attempts of the usual size a part of the budget allows. */
  int affordable(double part) {
    double allowed = part * budget;
    double left = Math.min(allowed - idlePasses, RENEWALS * allowed - passes);
    return (int) (left / (attempts == 0 ? USUAL_PASSES : (double) passes / attempts));
  }

  double fractionDone() {
    return restarts > 0
        ? attempts / (1.0 + PATIENCE_PER_RESTART) / restarts
        : passes / budget / RENEWALS;
  }

  private static <C extends Component> double passNanos(Problem<C> problem, long rows) {
    int parameters = problem.family.freeParameters(problem.initial.components);
    double perCell =
        NANOS_PER_ROW_AND_PARAMETER * (problem.summary.isComplete() ? 1 : FACTOR_FOR_MISSING_CELLS);
    return problem.components * (NANOS_PER_COMPONENT + (double) rows * NANOS_PER_ROW_AND_COMPONENT)
        + parameters * (NANOS_PER_PARAMETER + (double) rows * perCell);
  }
}
