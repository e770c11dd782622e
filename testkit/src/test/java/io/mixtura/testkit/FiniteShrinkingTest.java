package io.mixtura.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

class FiniteShrinkingTest {
  private record Endless(Integer value) implements Shrinkable<Integer> {
    @Override
    public Stream<Shrinkable<Integer>> shrink() {
      return Stream.of(new Endless(value + 1));
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(1);
    }
  }

  @Example
  void aValueThatShrinksForeverStops() {
    Arbitrary<Integer> endless = Arbitraries.fromGenerator(random -> new Endless(0));
    Shrinkable<Integer> first = new FiniteShrinking<>(endless).generator(1).next(new Random(1));
    Stream<Integer> path =
        Stream.iterate(first, Objects::nonNull, last -> last.shrink().findFirst().orElse(null))
            .limit(10_000)
            .map(Shrinkable::value);
    assertThat(path).startsWith(0, 1, 2).hasSizeLessThan(10_000);
  }
}
