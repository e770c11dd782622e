package io.mixtura.cli.console;

import io.mixtura.core.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Calls the kernels of a default fit on made-up rows, so that the JVM compiles them. */
final class KernelWarmUp {
  /** Enough for the compiler at the thresholds that the launchers set. */
  private static final int CALLS = 300;

  // Small, as each call is slow until it is compiled, yet large enough to enter every loop.
  private static final int ROWS = 64;
  private static final int MOST_COLUMNS = 10;
  private static final int COMPONENTS = 5;

  private KernelWarmUp() {}

  /** Takes the kernels in the order in which a fit needs them, for as long as there is time. */
  static void run(Kernels kernels, int columns, BooleanSupplier hasTime) {
    int d = Math.min(columns, MOST_COLUMNS);
    double[][] x = random(d, ROWS);
    double[][] scores = random(COMPONENTS, ROWS);
    double[][] slopes = random(COMPONENTS, d);
    double[] any = random(1, ROWS + d * d)[0];
    double[] out = new double[ROWS];
    double[] norms = new double[ROWS];
    double[] sums = new double[1 + d + d * d];
    int[] best = new int[ROWS];
    List<Runnable> calls =
        List.of(
            () -> kernels.diagonalMahalanobis(x, ROWS, any, any, 1, 0, out),
            () -> kernels.bestLinear(x, ROWS, any, any, slopes, any, best, out, norms),
            () -> kernels.scatter(x, ROWS, any, any, sums),
            () -> kernels.mahalanobis(x, ROWS, any, any, 1, 0, out),
            () -> kernels.softmax(scores, ROWS, any, any, out),
            () -> kernels.argMax(scores, ROWS, any, best, out));
    for (Runnable call : calls) {
      for (int i = 0; i < CALLS && hasTime.getAsBoolean(); i++) {
        call.run();
      }
    }
  }

  private static double[][] random(int arrays, int length) {
    SplittableRandom random = new SplittableRandom(0);
    double[][] values = new double[arrays][];
    Arrays.setAll(values, a -> random.doubles(length).toArray());
    return values;
  }
}
