package io.mixtura.core.internal.threads;

import com.google.common.base.Throwables;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on several threads and hands their results to a sink in order. */
public final class OrderedTasks<T extends @Nullable Object> {
  private final int count;
  private final int window;
  private final IntFunction<T> task;
  private final Consumer<T> sink;

  // All guarded by this.
  private final Map<Integer, T> undelivered = new HashMap<>();
  private final Set<Thread> helpers = new HashSet<>();
  private int helpersNotStarted;
  private boolean callerWaits;
  private int next;
  private int delivered;
  private int failedTask = Integer.MAX_VALUE;
  private @Nullable Throwable failure;
  private boolean cancelled;

  /** At most {@code window} results exist at a time, so memory does not grow with the count. */
  public OrderedTasks(int count, int window, IntFunction<T> task, Consumer<T> sink) {
    this.count = count;
    this.window = window;
    this.task = task;
    this.sink = sink;
  }

  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
  }

  /** Runs the tasks on the calling thread and up to {@code threads - 1} of the executor's. */
  public void run(Executor executor, int threads) {
    ThreadBudget budget = new ThreadBudget(threads);
    Thread caller = Thread.currentThread();
    ClassLoader loader = caller.getContextClassLoader();
    try {
      for (int hired = 1; hired < count && hire(budget); hired++) {
        executor.execute(() -> help(budget, caller, loader));
      }
    } catch (RejectedExecutionException full) {
      // The calling thread does whatever is left.
    }
    budget.enclose(this::work);
    awaitHelpers(budget);
    checkInterrupt();
    synchronized (this) {
      if (failure != null) {
        Throwables.throwIfUnchecked(failure);
        throw new IllegalStateException(failure);
      }
    }
  }

  private synchronized boolean hire(ThreadBudget budget) {
    boolean hired = next < count && budget.tryAcquire();
    helpersNotStarted += hired ? 1 : 0;
    return hired;
  }

  /** Families are found through the context class loader, so helpers borrow the caller's. */
  private void help(ThreadBudget budget, Thread caller, ClassLoader loader) {
    Thread self = Thread.currentThread();
    synchronized (this) {
      if (helpersNotStarted == 0 || self.equals(caller) || !helpers.add(self)) {
        return;
      }
      helpersNotStarted--;
    }
    ClassLoader own = self.getContextClassLoader();
    self.setContextClassLoader(loader);
    try {
      budget.enclose(this::work);
    } finally {
      self.setContextClassLoader(own);
      leave(budget);
    }
  }

  private synchronized void leave(ThreadBudget budget) {
    helpers.remove(Thread.currentThread());
    // The last helper hands its place in the budget to the waiting caller.
    if (!callerWaits || !helpers.isEmpty()) {
      budget.release();
    }
    if (cancelled) {
      Thread.interrupted();
    }
    notifyAll();
  }

  private void work() {
    for (int index = claim(); index >= 0; index = claim()) {
      try {
        checkInterrupt();
        deliver(index, task.apply(index));
      } catch (Throwable thrown) {
        fail(index, thrown);
      }
    }
  }

  /** Returns the next task, or -1 if there is none left or one has failed. */
  private synchronized int claim() {
    while (failure == null && next < count && next - delivered >= window) {
      try {
        wait();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        fail(next, new CancellationException("the thread was interrupted"));
      }
    }
    return failure != null || next >= count ? -1 : next++;
  }

  private synchronized void deliver(int index, T result) {
    undelivered.put(index, result);
    for (; undelivered.containsKey(delivered); delivered++) {
      sink.accept(undelivered.remove(delivered));
    }
    notifyAll();
  }

  private synchronized void fail(int index, Throwable thrown) {
    if (index < failedTask) {
      failedTask = index;
      failure = thrown;
    }
    notifyAll();
  }

  private synchronized void awaitHelpers(ThreadBudget budget) {
    for (; helpersNotStarted > 0; helpersNotStarted--) {
      budget.release();
    }
    callerWaits = !helpers.isEmpty();
    if (callerWaits) {
      // The idle caller's place can serve a parallel call inside the last tasks.
      budget.release();
    }
    while (!helpers.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException interrupted) {
        cancelled = true;
        helpers.forEach(Thread::interrupt);
      }
    }
    if (cancelled) {
      Thread.currentThread().interrupt();
    }
  }
}
