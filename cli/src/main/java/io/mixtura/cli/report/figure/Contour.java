package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Marginal;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * The border of the smallest region that holds a share of a two-dimensional mixture.
 *
 * @param mass the share, estimated from seeded draws
 * @param logDensity the mixture's log density along the lines, without any noise component
 * @param lines as {@code [line][vertex][x or y]}
 */
record Contour(double mass, double logDensity, List<double[][]> lines) {
  // The quartiles and two tails. Even the last then has 40 draws outside it to fix its level.
  private static final double[] MASSES = {0.25, 0.5, 0.75, 0.9, 0.99};
  private static final int DRAWS = 4000;

  /** Traces the contours within the axes' ranges, on a grid of about so many ticks a side. */
  static List<Contour> of(List<Marginal> marginals, double[] weights, Axis x, Axis y, int ticks) {
    DoubleBinaryOperator logDensity = (a, b) -> logDensity(marginals, weights, a, b);
    double[][] draws = draw(marginals, weights);
    double[] heights = Vectors.of(DRAWS, i -> logDensity(marginals, weights, draws[i]));
    Arrays.sort(heights);
    MarchingSquares grid =
        new MarchingSquares(logDensity, ticks(x, draws, 0, ticks), ticks(y, draws, 1, ticks));
    List<Contour> contours = new ArrayList<>();
    for (double mass : MASSES) {
      double level = heights[(int) ((1 - mass) * DRAWS)];
      if (Double.isFinite(level)) {
        List<double[][]> lines = grid.at(level).stream().map(line -> round(line, x, y)).toList();
        contours.add(new Contour(mass, level, lines));
      }
    }
    return contours;
  }

  private static double logDensity(List<Marginal> marginals, double[] weights, double... point) {
    double largest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] <= 0) {
        continue;
      }
      double term = marginals.get(k).logDensity().applyAsDouble(point);
      if (term > largest) {
        sum = sum * Math.exp(largest - term) + weights[k];
        largest = term;
      } else if (term > Double.NEGATIVE_INFINITY) {
        sum += weights[k] * Math.exp(term - largest);
      }
    }
    return largest + Math.log(sum);
  }

  /** Gives each component its exact share of the draws. */
  private static double[][] draw(List<Marginal> marginals, double[] weights) {
    RandomGenerator random = new SplittableRandom(0);
    double total = Arrays.stream(weights).sum();
    double[][] draws = new double[DRAWS][];
    int k = 0;
    double reached = weights[0];
    for (int i = 0; i < DRAWS; i++) {
      while (k + 1 < weights.length && (i + 0.5) / DRAWS * total > reached) {
        reached += weights[++k];
      }
      draws[i] = marginals.get(k).sampler().apply(random);
    }
    return draws;
  }

  /** Two thirds of the ticks are even; the rest follow the draws, to catch narrow components. */
  private static double[] ticks(Axis axis, double[][] draws, int coordinate, int count) {
    double[] sorted = Arrays.stream(draws).mapToDouble(p -> p[coordinate]).sorted().toArray();
    DoubleStream quantiles =
        Arrays.stream(Vectors.spaced(0, DRAWS - 1, count / 3))
            .map(rank -> sorted[(int) rank])
            .filter(value -> value > axis.from() && value < axis.to());
    DoubleStream even = Arrays.stream(Vectors.spaced(axis.from(), axis.to(), count - count / 3));
    return DoubleStream.concat(even, quantiles).sorted().distinct().toArray();
  }

  private static double[][] round(double[][] line, Axis x, Axis y) {
    return Arrays.stream(line)
        .map(p -> new double[] {Decimals.round(p[0], x.step()), Decimals.round(p[1], y.step())})
        .toArray(double[][]::new);
  }
}
