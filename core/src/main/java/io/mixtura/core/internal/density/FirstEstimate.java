package io.mixtura.core.internal.density;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Fits one distribution to a column with no hint of what its parameters mean. Each parameter is
 * tried as a location, a scale, a rate and a pure number, and the best combination is climbed from.
 */
public final class FirstEstimate {
  /** The column is reduced to this many quantiles, and its extremes. */
  private static final int QUANTILES = 64;

  /** Where in its slice each quantile lies; whole weights never put a boundary just there. */
  private static final double WITHIN_SLICE = Math.sqrt(0.26);

  /** Up to three parameters, that is every combination. Beyond, this many are drawn. */
  private static final int MOST_COMBINATIONS = 20_000;

  /** One climb is an M-step, which leaves its last digits to the next. */
  private static final int CLIMBS = 3;

  private final Density density;
  private final Floor floor;
  private final double[] values = new double[QUANTILES + 2];
  private final double[] weights = new double[QUANTILES + 2];

  private FirstEstimate(Density density, NavigableMap<Double, Double> column, Floor floor) {
    this.density = density;
    this.floor = floor;
    double total = column.values().stream().mapToDouble(Double::doubleValue).sum();
    double below = 0;
    int slice = 0;
    for (Map.Entry<Double, Double> cell : column.entrySet()) {
      below += cell.getValue() / total;
      for (; slice < QUANTILES && slice + WITHIN_SLICE < below * QUANTILES; slice++) {
        values[slice + 1] = cell.getKey();
      }
    }
    Arrays.fill(weights, 1);
    values[0] = column.firstKey();
    values[QUANTILES + 1] = column.lastKey();
  }

  /**
   * Returns a rough fit under which as many of the values as can be are possible.
   *
   * @param column the weight of each value, the extremes among them
   */
  public static Distribution of(Density density, NavigableMap<Double, Double> column, Floor floor) {
    FirstEstimate search = new FirstEstimate(density, column, floor);
    Distribution estimate = search.bestCombination();
    for (int round = 0; round < CLIMBS; round++) {
      Climb climb = new Climb(search.tally(estimate), floor, null);
      for (Optional<Distribution> next = climb.trial(); next.isPresent(); next = climb.trial()) {
        climb.judge(search.tally(next.get()));
      }
      estimate = climb.result();
    }
    return estimate;
  }

  private Tally tally(Distribution centre) {
    Tally tally = new Tally(centre);
    tally.add(values, weights, values.length);
    return tally;
  }

  private Distribution bestCombination() {
    double[][] guesses = density.ranges().stream().map(this::guesses).toArray(double[][]::new);
    double all = Arrays.stream(guesses).mapToDouble(own -> own.length).reduce(1, (a, b) -> a * b);
    SplittableRandom random = new SplittableRandom(1);
    Distribution best = null;
    Score highest = new Score(-1, 0);
    for (int combination = 0; combination < Math.min(all, MOST_COMBINATIONS); combination++) {
      double[] parameters = new double[guesses.length];
      for (int p = 0, rest = combination; p < guesses.length; rest /= guesses[p++].length) {
        int count = guesses[p].length;
        parameters[p] = guesses[p][all > MOST_COMBINATIONS ? random.nextInt(count) : rest % count];
      }
      Score score = score(parameters);
      if (score.beats(highest)) {
        Distribution candidate = new Distribution(density, parameters);
        if (floor.allows(candidate)) {
          best = candidate;
          highest = score;
        }
      }
    }
    checkArgument(
        best != null,
        "the %s family has no parameters under which its own draws have a finite log density and"
            + " fit the data's scale; check logDensity and draw, and the ranges",
        density.name());
    return best;
  }

  private double[] guesses(Range range) {
    double min = values[0];
    double max = values[QUANTILES + 1];
    double median = values[QUANTILES / 2];
    double span = Math.max(max - min, 10 * floor.width());
    double spread = Math.max(values[3 * QUANTILES / 4] - values[QUANTILES / 4], span / QUANTILES);
    double size = Math.max(Math.abs(min), Math.abs(max));
    DoubleStream pure = DoubleStream.of(1, 0, 0.5, 2, 10);
    DoubleStream locations = DoubleStream.of(median, Math.log(median), min - span, max + span);
    DoubleStream edges = DoubleStream.of(min - Math.abs(min) / 2, 2 * size);
    DoubleStream scales = DoubleStream.of(spread, span, span * span, 1 / span, 1 / median);
    DoubleStream ownRange =
        DoubleStream.of(0.1, 0.5, 0.9)
            .map(share -> (1 - share) * range.low() + share * range.high());
    DoubleStream aboveLow = DoubleStream.of(range.low() + 1, range.low() + span, range.high() - 1);
    return Arrays.stream(new DoubleStream[] {pure, locations, edges, scales, ownRange, aboveLow})
        .flatMapToDouble(kind -> kind)
        .filter(range::contains)
        .distinct()
        .toArray();
  }

  private Score score(double[] parameters) {
    int possible = 0;
    double logLikelihood = 0;
    for (double x : values) {
      double logDensity = density.log(x, parameters);
      if (Double.isFinite(logDensity)) {
        possible++;
        logLikelihood += logDensity;
      }
    }
    return new Score(possible, logLikelihood);
  }

  private record Score(int possible, double logLikelihood) {
    boolean beats(Score other) {
      return possible != other.possible
          ? possible > other.possible
          : logLikelihood > other.logLikelihood;
    }
  }
}
