package io.mixtura.benchmarks;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Start;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An EM iteration of each kind of regression beside flexmix, from the same rows and partition. */
public final class RegressionRace {
  private static final int ROWS = 100_000;
  private static final int PREDICTORS = 5;
  private static final int COMPONENTS = 3;
  private static final int TRIALS = 20;

  /** The share of the rows whose start label is drawn at random, so that EM has work to do. */
  private static final double MISLABELLED = 0.5;

  private RegressionRace() {}

  static void run(Lab lab) throws IOException {
    Lab.header(
        "regression",
        "Mixtura, ms",
        "on one thread",
        "flexmix, ms",
        "times as fast",
        "log-likelihood ahead");
    for (String kind : List.of("linear", "poisson", "logistic")) {
      Path file = lab.folder.resolve("regression.csv");
      Files.write(file, lines(table(kind)));
      Lab.Timing ours =
          lab.time(
              lab.java(
                  Lab.VECTOR,
                  RegressionRace.class,
                  kind,
                  Runtime.getRuntime().availableProcessors()));
      Lab.Timing single = lab.time(lab.java(Lab.VECTOR, RegressionRace.class, kind, 1));
      Lab.Timing peer =
          lab.time(
              Lab.words(
                  "Rscript",
                  "benchmarks/peers/regression.R",
                  file,
                  kind,
                  Measure.FEW,
                  Measure.MANY));
      Lab.row(
          kind,
          Lab.fixed(ours.millis(), 1),
          Lab.fixed(single.millis(), 1),
          Lab.fixed(peer.millis(), 0),
          Lab.fixed(peer.millis() / ours.millis(), 0),
          Lab.fixed(ours.objective() - peer.objective(), 2));
    }
  }

  /** Takes the kind of regression and the threads, and prints the milliseconds and an objective. */
  public static void main(String[] arguments) {
    double[][] rows = table(arguments[0]);
    int[] labels = Stream.of(rows).mapToInt(row -> (int) row[row.length - 1]).toArray();
    boolean binomial = arguments[0].equals("logistic");
    Data data =
        Data.of(Columns.of(names()), rows)
            .select(IntStream.range(0, PREDICTORS + (binomial ? 2 : 1)).toArray());
    Map<String, String> settings =
        binomial ? Map.of("response", "y", "trials", "trials") : Map.of("response", "y");
    Em<?> em = Em.of(Families.create(arguments[0] + "-regression", settings));
    Lab.Timing timing =
        Measure.iteration(
            em.start(Start.labels(labels))
                .accelerate(false)
                .tolerance(0)
                .threads(Integer.parseInt(arguments[1])),
            data);
    System.out.println(timing.millis() + " " + timing.objective());
  }

  private static List<String> names() {
    return Stream.concat(
            Columns.numbered(PREDICTORS).names().stream(), Stream.of("y", "trials", "label"))
        .toList();
  }

  private static List<String> lines(double[][] rows) {
    return Stream.concat(
            Stream.of(String.join(",", names())),
            Stream.of(rows).map(row -> Doubles.join(",", row)))
        .toList();
  }

  private static double[][] table(String kind) {
    Random random = new Random(0);
    double[][] slopes = new double[COMPONENTS][];
    Arrays.setAll(slopes, k -> random.doubles(PREDICTORS, -0.5, 0.5).toArray());
    double[][] rows = new double[ROWS][PREDICTORS + 3];
    for (double[] row : rows) {
      int k = random.nextInt(COMPONENTS);
      double eta = k - 1;
      for (int j = 0; j < PREDICTORS; j++) {
        row[j] = random.nextGaussian();
        eta += slopes[k][j] * row[j];
      }
      row[PREDICTORS] = response(kind, eta, random);
      row[PREDICTORS + 1] = TRIALS;
      row[PREDICTORS + 2] = random.nextDouble() < MISLABELLED ? random.nextInt(COMPONENTS) : k;
    }
    return rows;
  }

  private static double response(String kind, double eta, Random random) {
    return switch (kind) {
      case "linear" -> eta + random.nextGaussian() / 2;
      case "logistic" ->
          (double) random.doubles(TRIALS).filter(u -> u < 1 / (1 + Math.exp(-eta))).count();
      // The arrivals of a process of rate 1 before the mean.
      default ->
          (double)
              DoubleStream.iterate(
                      random.nextExponential(),
                      time -> time < Math.exp(eta + 2),
                      time -> time + random.nextExponential())
                  .count();
    };
  }
}
