package io.mixtura.selection;

/** What the listener of a {@link ModelSearch} or a {@link Bootstrap} is told. */
public final class SelectionProgress {
  private final double fraction;
  private final Runnable cancel;

  SelectionProgress(double fraction, Runnable cancel) {
    this.fraction = fraction;
    this.cancel = cancel;
  }

  /** Returns a rough share, 0 to 1, of the work that is done. It never falls. */
  public double fraction() {
    return fraction;
  }

  /** Ends the work, which then returns what it has found so far. */
  public void cancel() {
    cancel.run();
  }
}
