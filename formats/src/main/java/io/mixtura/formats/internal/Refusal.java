package io.mixtura.formats.internal;

/** A problem that has better advice than "the file is damaged". {@link Guard} adds the file. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String problem;

  public Refusal(String problem) {
    super(problem);
    this.problem = problem;
  }

  String problem() {
    return problem;
  }
}
