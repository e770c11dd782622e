package io.mixtura.core;

/** Why a run ended. */
public enum StopReason {
  /** The gain still to come fell below the tolerance. */
  CONVERGED,
  /** No parameter moved by more than the parameter tolerance. */
  PARAMETERS_SETTLED,
  /** The iteration limit came first. */
  ITERATION_LIMIT,
  /** The listener cancelled; the fit holds the best model so far. */
  CANCELLED,
  /** An iteration lowered the objective; the fit holds the model before it. */
  OBJECTIVE_FELL
}
