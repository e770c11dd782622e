package io.mixtura.benchmarks;

import java.io.IOException;

/** Whole fits beside scikit-learn's: what a user waits for. */
final class WholeFits {
  private WholeFits() {}

  static void run(Lab lab) throws IOException {
    Lab.header(
        "fit", "scikit-learn, s", "its objective", "Mixtura, cold JVM", "warm", "its objective");
    compare(lab, "default, full", Workload.FULL_16, "default-fit", "default");
    compare(lab, "k-means to convergence", Workload.K_MEANS, "kmeans-converged", "converged");
  }

  private static void compare(Lab lab, String title, Workload workload, String theirs, String ours)
      throws IOException {
    workload.inputs(1).write(lab.folder);
    int threads = Runtime.getRuntime().availableProcessors();
    Lab.Timing peer =
        lab.time(lab.python("iterate.py", SideBySide.peerArguments(lab, theirs, workload)));
    double[] own =
        Lab.numbers(
            lab.lines(lab.java(Lab.VECTOR, Measure.class, ours, workload, threads, 1)).get(0));
    Lab.row(
        title,
        Lab.fixed(peer.millis() / 1000, 1),
        Lab.fixed(peer.objective(), 1),
        beside(own[0], peer),
        beside(own[2], peer),
        Lab.fixed(own[1], 1));
  }

  private static String beside(double millis, Lab.Timing peer) {
    return Lab.fixed(millis / 1000, 1) + " (" + Lab.fixed(peer.millis() / millis, 1) + "x)";
  }
}
