package io.mixtura.core.internal.search.moves;

import io.mixtura.core.Assignment;
import io.mixtura.core.StopReason;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.RemainingGain;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.search.starts.FirstStep;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Mixing;
import java.util.random.RandomGenerator;

/**
 * One attempt of the search: its random numbers, and the work that it has used. Not thread-safe.
 */
public final class Trial<C extends Component> {
  /** A first M-step and its E-step, or a survey and the copying of its rows. */
  private static final int PASSES_TO_BEGIN = 2;

  /** The local fits of an appraisal score a row under about this many components. */
  private static final int SCORES_FOR_APPRAISAL = 80;

  /** Relaxing ends early once it gains less than this for each row. */
  private static final double RELAXED = 1e-5;

  public final RandomGenerator random;
  private int passes;

  public Trial(RandomGenerator random) {
    this.random = random;
  }

  /** Returns the work so far, in passes over the rows; at least one, so that any budget ends. */
  public int passes() {
    return Math.max(1, passes);
  }

  public long nextSeed() {
    return random.nextLong();
  }

  public Run<C> begin(Problem<C> problem, MStep<C> first) {
    passes += PASSES_TO_BEGIN;
    return new Run<>(problem, first);
  }

  /** Climbs until the rule is met, or for about this many more passes. */
  public Run<C> climb(Run<C> run, StoppingRule rule, int mostPasses) {
    int before = run.eSteps();
    run.climb(
        rule.or(
            StoppingRule.when(
                StopReason.ITERATION_LIMIT, trace -> run.eSteps() - before >= mostPasses)));
    passes += run.eSteps() - before;
    return run;
  }

  public void countAppraisal(Problem<C> problem) {
    passes += PASSES_TO_BEGIN + SCORES_FOR_APPRAISAL / problem.components;
  }

  /** Surveys a model, of which only a few prices will be asked. */
  Appraisal<C> appraise(Run<C> run) {
    passes += 2 * PASSES_TO_BEGIN;
    return new Appraisal<>(run, nextSeed());
  }

  /** Takes one EM step on other weights for the same rows. */
  Model<C> step(Problem<C> reweighted, Model<C> model) {
    passes++;
    return FirstStep.from(reweighted, model).model();
  }

  /**
   * Runs a few iterations of plain EM from a model of any size, so that its components make room
   * for each other. Known classes are ignored, since the components' numbers are in flux.
   */
  Run<C> relax(Problem<C> problem, Model<C> model, Assignment assignment, int iterations) {
    Problem<C> variant =
        problem.with(
            model,
            settings -> {
              settings.accelerate = false;
              settings.mixing = Mixing.free();
              settings.ignoresLabels = true;
              settings.assignment = assignment;
            });
    Run<C> run = begin(variant, FirstStep.from(variant, model));
    return climb(run, StoppingRule.converged(new RemainingGain(variant), RELAXED), iterations);
  }

  Run<C> relax(Problem<C> problem, Model<C> model, int iterations) {
    return relax(problem, model, problem.settings.assignment, iterations);
  }
}
