package io.mixtura.core.internal.em;

import io.mixtura.core.StopReason;
import java.util.Optional;
import java.util.function.Predicate;

/** Decides when a run ends. To add a rule, write a factory here and chain it in {@link #of}. */
@FunctionalInterface
public interface StoppingRule {
  /** Returns why the run should stop now, if it should. */
  Optional<StopReason> check(Trace trace);

  /** Returns all the rules that a problem's settings ask for, at this tolerance. */
  static StoppingRule of(Problem<?> problem, double tolerance) {
    return parametersSettled(problem.settings.parameterTolerance)
        .or(converged(new RemainingGain(problem), tolerance))
        .or(iterationLimit(problem.settings.iterationLimit()));
  }

  static StoppingRule parametersSettled(double tolerance) {
    return when(
        StopReason.PARAMETERS_SETTLED,
        trace -> tolerance > 0 && trace.parameterChange() <= tolerance);
  }

  static StoppingRule converged(RemainingGain remaining, double tolerance) {
    return when(
        StopReason.CONVERGED, trace -> tolerance > 0 && remaining.perUnit(trace) <= tolerance);
  }

  static StoppingRule iterationLimit(int limit) {
    return when(StopReason.ITERATION_LIMIT, trace -> trace.iterations() >= limit);
  }

  static StoppingRule when(StopReason reason, Predicate<Trace> condition) {
    return trace -> condition.test(trace) ? Optional.of(reason) : Optional.empty();
  }

  /** Returns a rule that asks this one first, and then the other. */
  default StoppingRule or(StoppingRule other) {
    return trace -> check(trace).or(() -> other.check(trace));
  }
}
