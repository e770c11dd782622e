package io.mixtura.selection;

import io.mixtura.core.Workers;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;

/** The results of the replicates that succeeded, in order, and the count of those that failed. */
record Replicates<T>(List<T> values, int failed) {
  /** Runs replicates, each with its own random stream; one fails by throwing. */
  static <T> Replicates<T> run(
      int count, long seed, Tasks tasks, BiFunction<RandomGenerator, Workers, T> replicate) {
    Map<Integer, T> values = new ConcurrentSkipListMap<>();
    NavigableMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
    tasks.each(
        count,
        1,
        (number, threads) -> {
          try {
            T value = replicate.apply(RandomDraws.stream(seed, number), threads);
            // After a cancellation its fits may have been cut short.
            if (!tasks.isCancelled()) {
              values.put(number, value);
            }
          } catch (CancellationException interrupted) {
            throw interrupted;
          } catch (RuntimeException thrown) {
            if (!tasks.isCancelled()) {
              failures.put(number, thrown);
            }
          }
        });
    boolean cancelled = tasks.finish();
    if (values.size() < 2) {
      if (cancelled) {
        throw new CancellationException("cancelled before two replicates were finished");
      }
      RuntimeException first = failures.firstEntry().getValue();
      throw new IllegalArgumentException(
          failures.size() + " of " + count + " replicates failed: " + Entry.message(first), first);
    }
    return new Replicates<>(List.copyOf(values.values()), failures.size());
  }
}
