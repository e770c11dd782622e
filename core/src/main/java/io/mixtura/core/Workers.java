package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.threads.OrderedTasks;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The threads that a computation may use. The calling thread always works too, so nested use and a
 * busy executor cannot deadlock, and results never depend on the number of threads.
 *
 * <p>The number is a limit: work started inside a task, with these workers or any others, shares
 * the same threads.
 */
public final class Workers {
  // A chunk must outweigh making and merging its moments, and there should be enough chunks to
  // keep many threads busy. Their size cannot follow the threads, as that would change the bits.
  private static final int FEWEST_BLOCKS_PER_CHUNK = 4;
  private static final int MOST_BLOCKS_PER_CHUNK = 32;
  private static final int WANTED_CHUNKS = 64;

  /** Finished chunks wait for earlier ones; this many leave no thread idle and bound the memory. */
  private static final int WAITING_CHUNKS_PER_THREAD = 4;

  /** More threads than any machine has processors would only use up the operating system's. */
  private static final int MOST_THREADS = 1_024;

  /** Longer than the pause between passes, yet soon enough to let a host unload the library. */
  private static final long IDLE_SECONDS = 2;

  private static final Executor SHARED =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Workers::newSharedThread);

  private final Executor executor;
  private final int threads;

  private Workers(Executor executor, int threads) {
    checkArgument(threads >= 1, "threads must be 1 or more, not %s", threads);
    this.executor = executor;
    this.threads = threads;
  }

  /** Returns one thread for each processor. */
  public static Workers all() {
    return of(Runtime.getRuntime().availableProcessors());
  }

  /** Returns this many threads, the caller's included. */
  public static Workers of(int threads) {
    return new Workers(SHARED, threads);
  }

  /**
   * Returns this many threads: the caller's, and the rest from an executor that the caller owns.
   */
  public static Workers of(int threads, Executor executor) {
    return new Workers(executor, threads);
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /**
   * Runs tasks 0 to {@code count - 1} and returns their results in order. If some fail, the
   * exception of the first of them is thrown.
   *
   * @throws CancellationException if the calling thread is interrupted; its flag stays set
   */
  public <T extends @Nullable Object> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(count);
    new OrderedTasks<>(count, count, task, results::add).run(executor, usable());
    return results;
  }

  /** Runs a pass over numbered blocks, in chunks that depend only on how many there are. */
  public <T extends Serializable> T run(Pass<T> pass, int blocks, IntFunction<Block> block) {
    int size =
        Math.max(FEWEST_BLOCKS_PER_CHUNK, Math.min(MOST_BLOCKS_PER_CHUNK, blocks / WANTED_CHUNKS));
    IntFunction<T> chunk = c -> pass.over(range(c * size, Math.min(blocks, (c + 1) * size), block));
    int chunks = Math.max(1, (blocks + size - 1) / size);
    List<T> total = new ArrayList<>(1);
    Consumer<T> fold =
        next -> total.add(total.isEmpty() ? next : pass.merge(total.remove(0), next));
    new OrderedTasks<>(chunks, WAITING_CHUNKS_PER_THREAD * usable(), chunk, fold)
        .run(executor, usable());
    return total.get(0);
  }

  /** It goes on to serve other callers, so it takes no thread-locals or loader from this one. */
  private static Thread newSharedThread(Runnable task) {
    Thread thread = new Thread(null, task, "mixtura-worker", 0, /* inheritThreadLocals= */ false);
    thread.setContextClassLoader(Workers.class.getClassLoader());
    thread.setDaemon(true);
    return thread;
  }

  private int usable() {
    return Math.min(threads, MOST_THREADS);
  }

  private static Iterable<Block> range(int from, int to, IntFunction<Block> block) {
    return new AbstractList<>() {
      @Override
      public Block get(int index) {
        return block.apply(from + index);
      }

      @Override
      public int size() {
        return to - from;
      }
    };
  }
}
