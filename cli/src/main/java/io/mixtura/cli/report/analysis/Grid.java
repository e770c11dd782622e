package io.mixtura.cli.report.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The evenly spaced values on which a column was recorded, such as whole numbers or tenths.
 *
 * @param origin one of those values
 */
public record Grid(double origin, double step) {
  public static final Grid WHOLE_NUMBERS = new Grid(0, 1);

  // In steps. It admits thirds that were written to three decimals, and single precision.
  private static final double TOLERANCE = 0.01;
  // As a share of the range: values closer than this differ only by rounding, like 0.1 + 0.2 and
  // 0.3.
  private static final double ROUNDING = 1e-9;
  // The closest two values may be several steps apart. A grid finer still cannot show in a chart.
  private static final int MOST_STEPS_IN_A_GAP = 10;

  /** Returns the coarsest grid that holds all values but NaN; nothing if they are all equal. */
  public static Optional<Grid> of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().distinct().toArray();
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .filter(gap -> gap > ROUNDING * (sorted[sorted.length - 1] - sorted[0]))
        .min()
        .stream()
        .boxed()
        .flatMap(
            gap ->
                IntStream.rangeClosed(1, MOST_STEPS_IN_A_GAP)
                    .mapToObj(n -> refined(sorted, gap / n)))
        .filter(grid -> Arrays.stream(sorted).allMatch(grid::holds))
        .findFirst();
  }

  /** Returns how many steps a value lies above the origin. */
  public double stepsTo(double value) {
    return (value - origin) / step;
  }

  /** Corrects the step at each value, as the error of a guess would add up over many steps. */
  private static Grid refined(double[] sorted, double guess) {
    double step = guess;
    for (double value : sorted) {
      double steps = Math.rint((value - sorted[0]) / step);
      step = steps > 0 ? (value - sorted[0]) / steps : step;
    }
    return new Grid(sorted[0], step);
  }

  private boolean holds(double value) {
    return Math.abs(stepsTo(value) - Math.rint(stepsTo(value))) <= TOLERANCE;
  }
}
