package io.mixtura.selection;

import com.google.common.util.concurrent.AtomicDouble;
import io.mixtura.core.Em;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Component;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the fits of one call side by side, with its progress and cancellation. */
final class Tasks {
  /** With this many, the tasks keep all threads busy and each can run on one. */
  private static final int TASKS_PER_THREAD = 4;

  private final Thread caller = Thread.currentThread();
  private final Workers workers;
  private final Consumer<? super SelectionProgress> listener;
  private final AtomicDouble done = new AtomicDouble();
  private volatile boolean cancelled;
  private @Nullable RuntimeException listenerFailure;

  Tasks(Workers workers, Consumer<? super SelectionProgress> listener) {
    this.workers = workers;
    this.listener = listener;
  }

  /**
   * Runs tasks 0 to count - 1 unless cancelled first, handing each the threads that it may use.
   *
   * @param progress what fraction of the whole call these tasks are
   */
  void each(int count, double progress, BiConsumer<Integer, Workers> task) {
    Workers inner = count / TASKS_PER_THREAD >= workers.threads() ? Workers.of(1) : workers;
    workers.map(
        count,
        i -> {
          if (!cancelled) {
            task.accept(i, inner);
            done.addAndGet(progress / count);
            report();
          }
          return i;
        });
    rethrow();
  }

  /** Returns settings under which a long fit reports, and ends when the call is cancelled. */
  <C extends Component> Em<C> watch(Em<C> em, Workers threads) {
    return em.workers(threads)
        .listener(
            progress -> {
              report();
              if (cancelled) {
                progress.cancel();
              }
            });
  }

  /** Makes the last report, and returns whether the work was cut short. */
  boolean finish() {
    boolean cutShort = cancelled;
    done.set(1);
    report();
    rethrow();
    return cutShort;
  }

  boolean isCancelled() {
    return cancelled;
  }

  private void report() {
    if (!cancelled && Thread.currentThread().equals(caller)) {
      try {
        listener.accept(new SelectionProgress(Math.min(1, done.get()), () -> cancelled = true));
      } catch (RuntimeException thrown) {
        // Thrown from inside a fit, it would pass for a failure of that fit.
        listenerFailure = thrown;
        cancelled = true;
      }
    }
  }

  private void rethrow() {
    if (listenerFailure != null) {
      throw listenerFailure;
    }
  }
}
