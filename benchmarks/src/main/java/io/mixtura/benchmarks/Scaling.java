package io.mixtura.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Time and memory at one and at ten times the rows. */
public final class Scaling {
  private static final double MEGABYTE = 1e6;

  private Scaling() {}

  static void run(Lab lab) throws IOException {
    Lab.header("workload", "n", "ms an iteration", "cells, MB", "table, MB", "working space, MB");
    List<String> exact = new ArrayList<>(Lab.VECTOR);
    exact.add("-XX:+UseSerialGC");
    for (Workload workload : Workload.chosen()) {
      for (int scale : workload == Workload.BERNOULLI ? new int[] {1} : new int[] {1, 10}) {

        double[] measured =
            Lab.numbers(lab.lines(lab.java(exact, Scaling.class, workload, scale)).get(0));
        double rows = (double) scale * workload.rows;
        Lab.row(
            workload.kind + ", d=" + workload.columns,
            Lab.fixed(rows, 0),
            Lab.fixed(measured[2], 0),
            Lab.fixed(rows * workload.columns * Double.BYTES / MEGABYTE, 0),
            Lab.fixed(measured[0] / MEGABYTE, 0),
            Lab.fixed(measured[1] / MEGABYTE, 1));
      }
    }
  }

  /**
   * Prints the live heap that the table takes, and the most that a fit adds to it, as found by full
   * collections from another thread while passes run. Then prints the milliseconds of the quickest
   * iteration of another fit.
   */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.valueOf(arguments[0]);
    long empty = liveHeap();
    Inputs inputs = workload.inputs(Integer.parseInt(arguments[1]));
    long loaded = liveHeap();
    CompletableFuture<?> fit =
        CompletableFuture.runAsync(
            () -> workload.plainEm(inputs.means).maxIterations(Measure.FEW).fit(inputs.data));
    long most = loaded;
    while (!fit.isDone()) {
      most = Math.max(most, liveHeap());
      LockSupport.parkNanos(100_000_000);
    }
    fit.join();
    List<Long> ends = new ArrayList<>();
    workload
        .plainEm(inputs.means)
        .maxIterations(inputs.data.rows() > workload.rows ? 5 : 50)
        .listener(progress -> ends.add(System.nanoTime()))
        .fit(inputs.data);
    long quickest =
        IntStream.range(1, ends.size())
            .mapToLong(i -> ends.get(i) - ends.get(i - 1))
            .min()
            .orElseThrow();
    System.out.println((loaded - empty) + " " + (most - loaded) + " " + (double) quickest / 1e6);
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
