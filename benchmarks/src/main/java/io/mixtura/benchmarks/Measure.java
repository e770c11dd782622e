package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.gaussian.Gaussians;
import java.io.IOException;

/**
 * Measures Mixtura in a JVM of its own, and prints a time in milliseconds and an objective; for a
 * whole fit, then the time of a second one.
 */
public final class Measure {
  /** Every program is timed for both counts; the difference leaves out its set-up. */
  static final int FEW = 2;

  static final int MANY = 12;

  private static final int WARM_UP_MILLIS = 4_000;
  private static final int ROUNDS = 5;

  private Measure() {}

  /** Takes what to measure, the workload, the threads and the multiple of its rows. */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.valueOf(arguments[1]);
    Inputs inputs = workload.inputs(Integer.parseInt(arguments[3]));
    int threads = Integer.parseInt(arguments[2]);
    Em<?> plain = workload.plainEm(inputs.means).threads(threads);
    if (arguments[0].equals("iteration")) {
      Lab.Timing timing = iteration(plain, inputs.data);
      System.out.println(timing.millis() + " " + timing.objective());
      return;
    }
    Em<?> em =
        arguments[0].equals("converged")
            ? plain.tolerance(1e-15)
            : Em.of(Gaussians.full()).components(workload.components);
    Lab.Timing cold = time(em, inputs.data);
    System.out.println(
        cold.millis() + " " + cold.objective() + " " + time(em, inputs.data).millis());
  }

  private static Lab.Timing iteration(Em<?> em, Data data) {
    for (double spent = 0; spent < WARM_UP_MILLIS; ) {
      spent += time(em.maxIterations(MANY), data).millis();
    }
    double few = Double.POSITIVE_INFINITY;
    double many = Double.POSITIVE_INFINITY;
    double objective = 0;
    for (int round = 0; round < ROUNDS; round++) {
      few = Math.min(few, time(em.maxIterations(FEW), data).millis());
      Lab.Timing longer = time(em.maxIterations(MANY), data);
      many = Math.min(many, longer.millis());
      objective = longer.objective();
    }
    return new Lab.Timing((many - few) / (MANY - FEW), objective);
  }

  private static Lab.Timing time(Em<?> em, Data data) {
    long began = System.nanoTime();
    Fit<?> fit = em.fit(data);
    double millis = (double) (System.nanoTime() - began) / 1e6;
    boolean byCost = fit.mixture().family() instanceof Partitioning<?>;
    return new Lab.Timing(millis, byCost ? fit.objective() : fit.logLikelihood());
  }
}
