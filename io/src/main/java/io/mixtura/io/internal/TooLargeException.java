package io.mixtura.io.internal;

/** The refusal of a table that the heap cannot hold, for callers with remedies of their own. */
public final class TooLargeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String problem;

  /** Takes what is wrong, without a remedy. */
  public TooLargeException(String problem) {
    super(problem + "; stream it from disk, or give Java more with -Xmx");
    this.problem = problem;
  }

  /** Returns what is wrong, without a remedy. */
  public String problem() {
    return problem;
  }
}
