package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.gaussian.Gaussians;
import java.io.IOException;

/** Measures Mixtura in a JVM of its own, and prints a time in milliseconds and an objective. */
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
    Lab.Timing timing =
        switch (arguments[0]) {
          case "iteration" -> iteration(plain, inputs.data);
          case "converged" -> time(plain.tolerance(1e-15), inputs.data);
          case "default" ->
              time(Em.of(Gaussians.full()).components(workload.components), inputs.data);
          default -> throw new IllegalArgumentException("cannot measure " + arguments[0]);
        };
    System.out.println(timing.millis() + " " + timing.objective());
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
    return new Lab.Timing((double) (System.nanoTime() - began) / 1e6, fit.objective());
  }
}
