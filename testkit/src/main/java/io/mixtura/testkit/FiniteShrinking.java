package io.mixtura.testkit;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/**
 * The same values, shrunk for a limited number of rounds. On nested generators jqwik's shrinking
 * may never end, and its own time limit leaves the thread running.
 */
final class FiniteShrinking<T> implements Arbitrary<T> {
  private static final int ROUNDS = 500;

  private final Arbitrary<T> values;

  FiniteShrinking(Arbitrary<T> values) {
    this.values = values;
  }

  @Override
  public RandomGenerator<T> generator(int genSize) {
    RandomGenerator<T> generator = values.generator(genSize);
    return random -> new Limited<>(generator.next(random), new AtomicInteger(ROUNDS));
  }

  @Override
  public EdgeCases<T> edgeCases(int maxEdgeCases) {
    return EdgeCases.none();
  }

  /** All that is shrunk from one value shares its count of rounds. */
  private record Limited<T>(Shrinkable<T> inner, AtomicInteger rounds) implements Shrinkable<T> {
    @Override
    public T value() {
      return inner.value();
    }

    @Override
    public Stream<Shrinkable<T>> shrink() {
      return rounds.getAndDecrement() > 0
          ? inner.shrink().map(smaller -> new Limited<>(smaller, rounds))
          : Stream.empty();
    }

    @Override
    public ShrinkingDistance distance() {
      return inner.distance();
    }
  }
}
