package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.spi.Partitioning;
import java.io.IOException;

/** Measures an iteration in a JVM of its own, and prints its milliseconds and an objective. */
public final class Measure {
  /** Every program is timed for both counts; the difference leaves out its set-up. */
  static final int FEW = 2;

  static final int MANY = 12;

  private static final int WARM_UP_MILLIS = 4_000;
  private static final int ROUNDS = 5;

  /** Rounds go on for this long, since five short ones can all fall in a slow moment. */
  private static final int LEAST_MILLIS = 2_000;

  private Measure() {}

  /** Takes the workload and the threads. */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.valueOf(arguments[0]);
    Inputs inputs = workload.inputs(1);
    Lab.Timing timing =
        iteration(
            workload.plainEm(inputs.means).threads(Integer.parseInt(arguments[1])), inputs.data);
    System.out.println(timing.millis() + " " + timing.objective());
  }

  static Lab.Timing iteration(Em<?> em, Data data) {
    for (double warming = 0; warming < WARM_UP_MILLIS; ) {
      warming += time(em.maxIterations(MANY), data).millis();
    }
    double few = Double.POSITIVE_INFINITY;
    double many = Double.POSITIVE_INFINITY;
    double objective = 0;
    double spent = 0;
    for (int round = 0; round < ROUNDS || spent < LEAST_MILLIS; round++) {
      few = Math.min(few, time(em.maxIterations(FEW), data).millis());
      Lab.Timing longer = time(em.maxIterations(MANY), data);
      many = Math.min(many, longer.millis());
      objective = longer.objective();
      spent += longer.millis();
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
