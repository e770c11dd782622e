package io.mixtura.core;

/**
 * Something about a fit that its user should know.
 *
 * @param kind what happened
 * @param component the component concerned, or -1 if there is none
 * @param detail the cause and a remedy; it does not name the component, whose number may change
 */
public record Warning(Kind kind, int component, String detail) {
  /** The kinds of warning. Later releases may add more. */
  public enum Kind {
    /** A component shrank onto its floor or onto one rounded value; the fit is degenerate. */
    COLLAPSED_COMPONENT,
    /** A component lost all its rows; the fit is degenerate. */
    EMPTY_COMPONENT,
    /** A component fits a handful of nearly coplanar or tied rows; the fit is degenerate. */
    SPURIOUS_COMPONENT,
    /** A column has one value only. */
    CONSTANT_COLUMN,
    /** A column is a linear function of others. */
    DEPENDENT_COLUMN,
    /** A parameter rests on one of its documented bounds. */
    PARAMETER_AT_BOUND,
    /** The run reached its iteration limit first. */
    NOT_CONVERGED,
    /** An iteration lowered the objective, which is a fault of the family. */
    OBJECTIVE_FELL,
    /** The given start broke the family's constraints, and was moved inside them. */
    START_ADJUSTED,
    /** Some starts failed and were skipped. */
    FAILED_STARTS,
    /**
     * A continuous family is fitted to a column of few distinct values.
     *
     * @since 0.2.0
     */
    FEW_VALUES,
    /**
     * The weights do not look like frequencies, so their sum is no sample size.
     *
     * @since 0.2.0
     */
    RELATIVE_WEIGHTS,
    /**
     * The model has more parameters than the table has free cells, so its estimates are arbitrary.
     *
     * @since 0.2.0
     */
    NOT_IDENTIFIED,
    /**
     * Some rows lack a predictor or a covariate, or have nothing else, and were not fitted.
     *
     * @since 0.2.0
     */
    ROWS_LEFT_OUT
  }

  /** Returns a warning about the fit as a whole. */
  public static Warning of(Kind kind, String detail) {
    return new Warning(kind, -1, detail);
  }

  /** Returns whether this warning makes a fit degenerate. */
  public boolean degenerate() {
    return kind == Kind.COLLAPSED_COMPONENT
        || kind == Kind.EMPTY_COMPONENT
        || kind == Kind.SPURIOUS_COMPONENT;
  }

  /** Returns the whole message, with the component's number. */
  @Override
  public String toString() {
    return component < 0 ? detail : "component " + component + ": " + detail;
  }
}
