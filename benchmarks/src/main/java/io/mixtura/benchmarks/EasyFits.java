package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Default fits of small, easy tables in a warm process, as for one gene or customer at a time. */
public final class EasyFits {
  private static final int SEEDS = 200;

  /** The best round counts, and the first ones warm the JVM. */
  private static final int ROUNDS = 25;

  /** How far apart the centres are, in standard deviations. */
  private static final double DISTANCE = 4;

  private EasyFits() {}

  static void run(Lab lab) throws IOException {
    Lab.header("n", "d", "K", "scikit-learn, ms", "Mixtura, ms", "plain Java", "objective gained");
    compare(lab, 300, 1, 2);
    compare(lab, 1_000, 3, 3);
  }

  private static void compare(Lab lab, int n, int d, int k) throws IOException {
    Random random = new Random(1);
    double[][] rows = new double[n][d];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < d; j++) {
        rows[i][j] = random.nextGaussian() + (i % k == j + 1 ? DISTANCE : 0);
      }
    }
    Path file = lab.folder.resolve("easy.csv");
    TableFiles.csv(Data.of(rows), file);
    Lab.Timing peer = lab.time(lab.python("easy.py", file, k, SEEDS));
    Lab.Timing own = lab.time(lab.java(Lab.VECTOR, EasyFits.class, file, k));
    Lab.Timing plain = lab.time(lab.java(List.of(), EasyFits.class, file, k));
    Lab.row(
        Lab.fixed(n, 0),
        d,
        k,
        Lab.fixed(peer.millis(), 1),
        Lab.fixed(own.millis(), 1),
        Lab.fixed(plain.millis(), 1),
        Lab.fixed(own.objective() - peer.objective(), 2));
  }

  /** Takes a file and K, and prints the mean milliseconds and log-likelihood over the seeds. */
  public static void main(String[] arguments) throws IOException {
    Data data = Tables.read(Path.of(arguments[0]));
    Em<?> em = Em.of(Gaussians.full()).components(Integer.parseInt(arguments[1]));
    long quickest = Long.MAX_VALUE;
    double total = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long began = System.nanoTime();
      total = 0;
      for (int seed = 0; seed < SEEDS; seed++) {
        total += em.seed(seed).fit(data).logLikelihood();
      }
      quickest = Math.min(quickest, System.nanoTime() - began);
    }
    System.out.println((double) quickest / 1e6 / SEEDS + " " + total / SEEDS);
  }
}
