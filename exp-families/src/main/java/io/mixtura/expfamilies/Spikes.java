package io.mixtura.expfamilies;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.ExponentialComponent;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Finds components that sit on a few rows which happen to be nearly tied. */
final class Spikes {
  // Chance can bring so few rows this close together; a real cluster has more rows or more spread.
  private static final double FEW_ROWS = 10;
  private static final double SHARPNESS = 1000;

  private Spikes() {}

  /** {@code sharpness} says how many times as concentrated one component is as another. */
  static List<Warning> among(
      List<ExponentialComponent> components,
      double[] rows,
      ToDoubleBiFunction<ExponentialComponent, ExponentialComponent> sharpness) {
    ExponentialComponent largest = components.get(Doubles.indexOf(rows, Doubles.max(rows)));
    String detail = "it fits a handful of nearly tied rows; fit fewer components";
    return IntStream.range(0, rows.length)
        .filter(k -> rows[k] < FEW_ROWS)
        .filter(k -> sharpness.applyAsDouble(components.get(k), largest) > SHARPNESS)
        .mapToObj(k -> new Warning(Warning.Kind.SPURIOUS_COMPONENT, k, detail))
        .toList();
  }
}
