package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often each program's fit is the best known sound one, on small public problems with full
 * covariances. The best known is the best of every fit here, 400 more by mclust and a search of
 * 2,000 starts; one rule, Mixtura's, says what is sound.
 */
final class Optima {
  private static final int SEEDS = 20;
  private static final double WITHIN = 0.05;

  /** Data sets that played no part in the design of the search, and the k to fit. */
  static final Map<String, List<Integer>> HELD_OUT =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("airquality", List.of(2, 3)),
              Map.entry("attenu", List.of(2, 3)),
              Map.entry("boston", List.of(3, 5)),
              Map.entry("cars93", List.of(2, 3)),
              Map.entry("chevron", List.of(3, 4)),
              Map.entry("cross", List.of(2, 3)),
              Map.entry("ethanol", List.of(2, 4)),
              Map.entry("gagurine", List.of(3, 4)),
              Map.entry("glass", List.of(2, 4)),
              Map.entry("mcycle", List.of(3, 5)),
              Map.entry("ozone", List.of(2, 4)),
              Map.entry("satellite", List.of(4, 6)),
              Map.entry("seatbelts", List.of(2, 4)),
              Map.entry("stocks", List.of(2)),
              Map.entry("survey", List.of(2, 3))));

  static final Map<String, List<Integer>> TUNED_ON =
      new TreeMap<>(
          Map.of(
              "acidity", List.of(2, 3),
              "banknote", List.of(2, 3),
              "crabs", List.of(2, 3, 4),
              "diabetes", List.of(2, 3, 4),
              "faithful", List.of(2, 3, 4),
              "galaxies", List.of(3, 4, 5),
              "iris", List.of(2, 3, 4),
              "thyroid", List.of(2, 3)));

  private Optima() {}

  static void run(Lab lab, Map<String, List<Integer>> problems) throws IOException {
    lab.lines(Lab.words("Rscript", "benchmarks/peers/problems.R", lab.folder));
    Lab.header(
        "data", "k", "best known", "Mixtura", "scikit-learn", "scikit-learn, 10 starts", "mclust");
    List<double[]> rates = new ArrayList<>();
    for (Map.Entry<String, List<Integer>> problem : problems.entrySet()) {
      for (int k : problem.getValue()) {
        rates.add(compare(lab, problem.getKey(), k));
      }
    }
    List<String> cells = Lab.words("all " + rates.size(), "", "");
    for (int program = 0; program < rates.get(0).length; program++) {
      int own = program;
      cells.add(percent(rates.stream().mapToDouble(rate -> rate[own]).average().orElseThrow()));
    }
    Lab.row(cells.toArray());
  }

  private static double[] compare(Lab lab, String name, int k) throws IOException {
    Path file = lab.folder.resolve(name + ".csv");
    Data data = Tables.read(file);
    Em<Gaussian> em = Em.of(Gaussians.full()).components(k);
    double[] own =
        IntStream.range(0, SEEDS).mapToDouble(s -> sound(em.seed(s).fit(data))).toArray();
    double[] python = judge(lab.lines(lab.python("optima.py", file, k, SEEDS)), em, data, k);
    double[] r =
        judge(lab.lines(Lab.words("Rscript", "benchmarks/peers/optima.R", file, k)), em, data, k);
    double best =
        Stream.of(own, python, r, new double[] {sound(em.seed(SEEDS).restarts(2000).fit(data))})
            .flatMapToDouble(Arrays::stream)
            .max()
            .orElseThrow();
    double[] rates = {
      rate(own, 0, SEEDS, best),
      rate(python, 0, SEEDS, best),
      rate(python, SEEDS, 2 * SEEDS, best),
      rate(r, 0, 1, best)
    };
    List<String> cells = Lab.words(name, k, Lab.fixed(best, 2));
    Arrays.stream(rates).forEach(rate -> cells.add(percent(rate)));
    Lab.row(cells.toArray());
    return rates;
  }

  /** Returns each printed fit's log-likelihood, unless EM from it ends degenerate. */
  private static double[] judge(List<String> fits, Em<Gaussian> em, Data data, int k) {
    return fits.stream()
        .mapToDouble(
            line -> {
              if (line.startsWith("failed")) {
                return Double.NEGATIVE_INFINITY;
              }
              double[] numbers = Lab.numbers(line);
              Fit<Gaussian> onward = em.start(parse(numbers, k, data.columns().size())).fit(data);
              return onward.degenerate() ? Double.NEGATIVE_INFINITY : numbers[0];
            })
        .toArray();
  }

  private static Mixture<Gaussian> parse(double[] numbers, int k, int d) {
    List<Gaussian> components = new ArrayList<>();
    for (int c = 0; c < k; c++) {
      int mean = 1 + k + c * d;
      int matrix = 1 + k + k * d + c * d * d;
      double[][] covariance = new double[d][d];
      for (int a = 0; a < d; a++) {
        for (int b = 0; b < d; b++) {
          covariance[a][b] = numbers[matrix + Math.max(a, b) * d + Math.min(a, b)];
        }
      }
      components.add(Gaussian.full(Arrays.copyOfRange(numbers, mean, mean + d), covariance));
    }
    return Mixture.of(Gaussians.full(), Arrays.copyOfRange(numbers, 1, 1 + k), components);
  }

  private static double sound(Fit<?> fit) {
    return fit.degenerate() ? Double.NEGATIVE_INFINITY : fit.logLikelihood();
  }

  private static double rate(double[] values, int from, int to, double best) {
    return (double) Arrays.stream(values, from, to).filter(value -> value >= best - WITHIN).count()
        / (to - from);
  }

  private static String percent(double rate) {
    return Lab.fixed(100 * rate, 0) + "%";
  }
}
