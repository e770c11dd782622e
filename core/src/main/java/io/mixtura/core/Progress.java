package io.mixtura.core;

import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.search.FitSettings;
import io.mixtura.core.spi.Component;
import java.util.function.Consumer;

/**
 * What a {@linkplain Em#listener listener} is told as the search advances and after each iteration
 * of the final run.
 *
 * @param <C> the component type
 */
public final class Progress<C extends Component> {
  private final boolean searching;
  private final int iteration;
  private final double fraction;
  private final double objective;
  private final Mixture<C> mixture;
  private boolean cancelled;

  private Progress(boolean searching, Run<C> run, double fraction) {
    this.searching = searching;
    this.iteration = run.trace().iterations();
    this.fraction = Math.max(0, Math.min(1, fraction));
    this.objective = run.objective();
    this.mixture = new Mixture<>(run.current().model());
  }

  static <C extends Component> FitSettings.Listener<C> to(Consumer<? super Progress<C>> listener) {
    return (searching, run, fraction) -> {
      Progress<C> progress = new Progress<>(searching, run, fraction);
      listener.accept(progress);
      return progress.cancelled;
    };
  }

  /** Returns whether the search among starts is still going on. */
  public boolean searching() {
    return searching;
  }

  /** Returns how many iterations the best run so far has made. */
  public int iteration() {
    return iteration;
  }

  /** Returns a rough share, 0 to 1, of the search or of the final run that is done. */
  public double fraction() {
    return fraction;
  }

  /** Returns the best run's objective; while searching large data, an estimate from a sample. */
  public double objective() {
    return objective;
  }

  /** Returns the best model so far. */
  public Mixture<C> mixture() {
    return mixture;
  }

  /** Ends the fit, which then returns the best model so far as {@link StopReason#CANCELLED}. */
  public void cancel() {
    cancelled = true;
  }
}
