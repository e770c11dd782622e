package io.mixtura.integrationtests;

import io.mixtura.core.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Numbers and vectors for the generators of components. */
final class Generators {
  private Generators() {}

  /** Generates 1 to 3 columns' worth of something. */
  static <T> Arbitrary<T> inAnyDimension(IntFunction<Arbitrary<T>> generator) {
    return Arbitraries.of(1, 2, 3).flatMap(generator::apply);
  }

  static Arbitrary<double[]> vectors(int length, Arbitrary<Double> entries) {
    return entries.array(double[].class).ofSize(length);
  }

  static Arbitrary<Double> between(double low, double high) {
    return Arbitraries.doubles().between(low, high);
  }

  /** Generates 10^x: half of them of the order of 1, and the rest with x anywhere in the range. */
  static Arbitrary<Double> magnitudes(double lowest, double highest) {
    return Arbitraries.oneOf(between(Math.max(lowest, -1), 1), between(lowest, highest))
        .map(exponent -> Math.pow(10, exponent));
  }

  /** Generates probabilities that sum to 1, some of them tiny or exactly 0. */
  static Arbitrary<double[]> probabilities(int length) {
    Arbitrary<Double> parts =
        Arbitraries.oneOf(between(0.1, 1), between(0.1, 1), Arbitraries.of(0.0, 1e-9, 1e-3));
    return vectors(length, parts)
        .filter(values -> Arrays.stream(values).sum() > 0)
        .map(values -> Arrays.stream(values).map(v -> v / Arrays.stream(values).sum()).toArray());
  }

  static Arbitrary<Parameters> named(String name, Arbitrary<double[]> vectors) {
    return vectors.map(vector -> Parameters.empty().with(name, vector));
  }

  /** Generates a regression's intercept and coefficients, none larger than the reach. */
  static Arbitrary<Parameters> lines(int terms, double reach) {
    return Combinators.combine(between(-reach, reach), vectors(terms, between(-reach, reach)))
        .as(
            (intercept, slopes) ->
                Parameters.empty().with("intercept", intercept).with("coefficients", slopes));
  }

  static Arbitrary<Parameters> joined(List<Arbitrary<Parameters>> parts) {
    return Combinators.combine(parts)
        .as(all -> all.stream().reduce(Parameters.empty(), Parameters::withAll));
  }
}
