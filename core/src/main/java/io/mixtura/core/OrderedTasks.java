package io.mixtura.core;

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
final class OrderedTasks<T> {
  private final int count;
  private final int window;
  private final IntFunction<T> task;
  private final Consumer<T> sink;

  // All guarded by this.
  private final Map<Integer, T> waiting = new HashMap<>();
  private final Set<Thread> running = new HashSet<>();
  private int next;
  private int delivered;
  private int failedTask = Integer.MAX_VALUE;
  private @Nullable Throwable failure;
  private boolean cancelled;

  /** At most {@code window} results exist at a time, so memory does not grow with the count. */
  OrderedTasks(int count, int window, IntFunction<T> task, Consumer<T> sink) {
    this.count = count;
    this.window = window;
    this.task = task;
    this.sink = sink;
  }

  static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
  }

  void run(Executor executor, int threads) {
    Thread caller = Thread.currentThread();
    ClassLoader loader = caller.getContextClassLoader();
    try {
      for (int helper = 1; helper < Math.min(threads, count); helper++) {
        executor.execute(() -> help(caller, loader));
      }
    } catch (RejectedExecutionException full) {
      // The calling thread does whatever is left.
    }
    work();
    awaitHelpers();
    checkInterrupt();
    synchronized (this) {
      if (failure != null) {
        Throwables.throwIfUnchecked(failure);
        throw new IllegalStateException(failure);
      }
    }
  }

  /** Families are found through the context class loader, so helpers borrow the caller's. */
  private void help(Thread caller, ClassLoader loader) {
    Thread self = Thread.currentThread();
    ClassLoader own = self.getContextClassLoader();
    self.setContextClassLoader(loader);
    try {
      work();
    } finally {
      self.setContextClassLoader(own);
      synchronized (this) {
        if (cancelled && !self.equals(caller)) {
          Thread.interrupted();
        }
      }
    }
  }

  private void work() {
    for (int index = claim(); index >= 0; index = claim()) {
      try {
        checkInterrupt();
        deliver(index, task.apply(index));
      } catch (Throwable thrown) {
        fail(index, thrown);
      } finally {
        release();
      }
    }
  }

  private synchronized int claim() {
    while (failure == null && next < count && next - delivered >= window) {
      try {
        wait();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        fail(next, new CancellationException("the thread was interrupted"));
      }
    }
    if (failure != null || next >= count) {
      return -1;
    }
    running.add(Thread.currentThread());
    return next++;
  }

  private synchronized void deliver(int index, T result) {
    waiting.put(index, result);
    for (T ready = waiting.remove(delivered); ready != null; ready = waiting.remove(delivered)) {
      sink.accept(ready);
      delivered++;
    }
  }

  private synchronized void fail(int index, Throwable thrown) {
    if (index < failedTask) {
      failedTask = index;
      failure = thrown;
    }
    notifyAll();
  }

  private synchronized void release() {
    running.remove(Thread.currentThread());
    notifyAll();
  }

  private synchronized void awaitHelpers() {
    while (!running.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException interrupted) {
        cancelled = true;
        running.forEach(Thread::interrupt);
      }
    }
    if (cancelled) {
      Thread.currentThread().interrupt();
    }
  }
}
