package io.mixtura.expfamilies;

import io.mixtura.core.Warning;
import io.mixtura.core.spi.ExponentialComponent;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Finds components that sit on a few rows which happen to be nearly tied. */
final class Spikes {
  private static final double FEW_ROWS = 10;
  private static final double SHARPNESS = 1000;

  private Spikes() {}

  /** {@code sharpness} says how many times as concentrated one component is as another. */
  static List<Warning> among(
      List<ExponentialComponent> components,
      double[] rows,
      ToDoubleBiFunction<ExponentialComponent, ExponentialComponent> sharpness) {
    int largest =
        IntStream.range(0, rows.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> rows[k]))
            .orElseThrow();
    return IntStream.range(0, rows.length)
        .filter(k -> rows[k] < FEW_ROWS)
        .filter(
            k -> sharpness.applyAsDouble(components.get(k), components.get(largest)) > SHARPNESS)
        .mapToObj(
            k ->
                new Warning(
                    Warning.Kind.SPURIOUS_COMPONENT,
                    k,
                    "it fits a handful of nearly tied rows; fit fewer components"))
        .toList();
  }
}
