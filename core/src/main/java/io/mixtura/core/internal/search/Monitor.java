package io.mixtura.core.internal.search;

import io.mixtura.core.internal.em.Run;
import io.mixtura.core.spi.Component;
import org.jspecify.annotations.Nullable;

/**
 * Tells the listener of a search's progress, on the calling thread, and remembers a cancellation.
 */
final class Monitor<C extends Component> {
  private final FitSettings.Listener<C> listener;
  private boolean cancelled;
  private @Nullable RuntimeException failure;

  Monitor(FitSettings.Listener<C> listener) {
    this.listener = listener;
  }

  /** Reports the best run so far, and returns whether the search may go on. */
  boolean goesOn(Run<C> best, double fraction) {
    try {
      cancelled = cancelled || listener.cancels(true, best, fraction);
    } catch (RuntimeException thrown) {
      // Thrown from inside an attempt, it would pass for a failed start.
      failure = thrown;
      cancelled = true;
    }
    return !cancelled;
  }

  /** Returns whether the listener cancelled, and throws what it threw. */
  boolean isCancelled() {
    if (failure != null) {
      throw failure;
    }
    return cancelled;
  }
}
