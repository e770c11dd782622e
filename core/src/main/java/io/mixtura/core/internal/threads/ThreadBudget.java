package io.mixtura.core.internal.threads;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * How many more threads a parallel call may use. A call made inside a task also draws on the budget
 * of every call around it, so nesting never multiplies the threads.
 */
final class ThreadBudget {
  private static final ThreadLocal<@Nullable ThreadBudget> CURRENT = new ThreadLocal<>();

  private final @Nullable ThreadBudget enclosing = CURRENT.get();
  private final Semaphore spare;

  /** The calling thread is one of {@code threads}. */
  ThreadBudget(int threads) {
    spare = new Semaphore(threads - 1);
  }

  boolean tryAcquire() {
    if (!spare.tryAcquire()) {
      return false;
    }
    if (enclosing == null || enclosing.tryAcquire()) {
      return true;
    }
    spare.release();
    return false;
  }

  void release() {
    spare.release();
    if (enclosing != null) {
      enclosing.release();
    }
  }

  /** Does the work on this thread, with this budget around any parallel call that it makes. */
  void enclose(Runnable work) {
    ThreadBudget before = CURRENT.get();
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      CURRENT.set(before);
    }
  }
}
