package io.mixtura.core.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Newton's method for several objectives side by side, with one pass over the rows for all. */
public final class StepHalving {
  /** EM needs a gain and not the optimum, and a first M-step comes close within these. */
  private static final int MOST_PASSES = 6;

  private StepHalving() {}

  /**
   * Tries each step that is not known to be safe, and halves it rather than go down.
   *
   * @param stepsFrom makes a pass, and returns the steps from these coefficients
   * @return the last step of each objective, whose safe fraction the caller takes
   */
  public static List<NewtonStep> climb(
      List<NewtonStep> first, Function<List<double[][]>, List<NewtonStep>> stepsFrom) {
    List<NewtonStep> steps = new ArrayList<>(first);
    double[] fractions = new double[steps.size()];
    Arrays.fill(fractions, 1);
    for (int pass = 0; pass < MOST_PASSES && steps.stream().anyMatch(NewtonStep::isBold); pass++) {
      List<NewtonStep> tried =
          stepsFrom.apply(
              IntStream.range(0, steps.size())
                  .mapToObj(k -> steps.get(k).after(fractions[k]))
                  .toList());
      for (int k = 0; k < steps.size(); k++) {
        if (tried.get(k).from.value() >= steps.get(k).from.value()) {
          steps.set(k, tried.get(k));
          fractions[k] = 1;
        } else {
          // A step that is far too long would need many halvings to come near the safe one.
          fractions[k] =
              Math.min(fractions[k] / 2, Math.sqrt(fractions[k] * steps.get(k).safeFraction()));
        }
      }
    }
    return steps;
  }
}
