package io.mixtura.testkit;

import io.mixtura.core.spi.Component;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** Checks expectations under a component from its density and sampler alone. */
final class Expectations {
  /** One test errs with probability exp(-this), 1e-11; a check makes fewer than a hundred. */
  static final double LOG_ODDS = Math.log(1e11);

  private static final int LARGEST_SAMPLE = 400_000;

  /** Most checks end at the first size; a suspicious mean goes on to the next. */
  private static final int[] SAMPLE_SIZES = {2_000, 20_000, LARGEST_SAMPLE};

  private static final double SUSPICIOUS_ERRORS = 2.5;

  /** With tails too heavy for the normal limit, one draw holds more of the sum of squares. */
  private static final double LARGEST_SHARE = 0.05;

  private static final int MOST_GIVEN_ROWS = 40;

  static final String TOO_HEAVY = "the tails are too heavy to tell";

  /** What is known of random values. */
  enum Tails {
    /**
     * They lie in [-1, 1], so the empirical Bernstein bound (Maurer and Pontil) holds whatever
     * their distribution.
     */
    BOUNDED,
    /** They have a variance. The normal limit is used, on the largest sample only. */
    LIGHT,
    /** As for light tails, if the sample looks like it; otherwise the case is idle. */
    UNKNOWN
  }

  private Expectations() {}

  /** Checks the means of statistics: by quadrature where affordable, or else by sampling. */
  static <C extends Component> void check(
      Scenario<C> scenario,
      C component,
      UnaryOperator<double[]> statistics,
      double[] means,
      RandomGenerator random) {
    SampleSpace space = new SampleSpace(scenario, component, random);
    IntFunction<String> what = s -> mismatch(s, means[s], component);
    UnaryOperator<double[]> errors =
        row -> {
          double[] values = statistics.apply(row).clone();
          Arrays.setAll(values, s -> values[s] - means[s]);
          return values;
        };
    Optional<Quadrature> exact = Quadrature.over(space, space.pilot[0], space.freeColumns(), 0);
    if (exact.isEmpty()) {
      double[] slack = Arrays.stream(means).map(m -> Verdict.ROUNDING * Math.abs(m)).toArray();
      checkMeansAreZero(() -> errors.apply(space.draw(random)), slack, Tails.LIGHT, what);
      return;
    }
    for (int s = 0; s < means.length; s++) {
      int at = s;
      double error = Math.abs(exact.get().of(row -> errors.apply(row)[at]));
      double spread = Math.sqrt(exact.get().of(row -> Math.pow(errors.apply(row)[at], 2)));
      Verdict.withinRounding(
          error,
          spread + Math.abs(means[s]),
          () -> spread * (Quadrature.ACCURACY + Scores.rounding(scenario, component, space.pilot)),
          () -> what.apply(at));
    }
  }

  /** The same for component k of a conditional family: each row brings its own given cells. */
  static <C extends Component> void checkGivenRows(
      Scenario<C> scenario,
      C component,
      Table table,
      int k,
      UnaryOperator<double[]> statistics,
      double[] means) {
    Verdict.exercisedIf(
        table.rows().size() <= MOST_GIVEN_ROWS, "the table is too long to integrate");
    SplittableRandom random = scenario.random();
    double total = table.counts()[k];
    double[] errors = new double[means.length];
    double[] squares = new double[means.length];
    double rounding = 0;
    for (Table.Row row : table.rows()) {
      double share = row.weightFor(k) / total;
      if (share == 0) {
        continue;
      }
      double[] given = scenario.givenOf(row.cells());
      Scenario<C> here = scenario.given(component, given);
      SampleSpace space = new SampleSpace(here, here.sources().get(0), random);
      Optional<Quadrature> exact = Quadrature.over(space, space.pilot[0], space.freeColumns(), 0);
      Verdict.exercisedIf(exact.isPresent(), Quadrature.OUT_OF_REACH);
      for (int s = 0; s < means.length; s++) {
        int at = s;
        ToDoubleFunction<double[]> error =
            values -> statistics.apply(Scenario.fill(given, values))[at] - means[at];
        errors[s] += share * exact.get().of(error);
        squares[s] += share * exact.get().of(values -> Math.pow(error.applyAsDouble(values), 2));
      }
      rounding = Math.max(rounding, Scores.rounding(scenario, component, row.cells()));
    }
    double accuracy = Quadrature.ACCURACY + rounding;
    for (int s = 0; s < means.length; s++) {
      double spread = Math.sqrt(squares[s]);
      String what = mismatch(s, means[s], component);
      Verdict.withinRounding(
          Math.abs(errors[s]), spread + Math.abs(means[s]), () -> spread * accuracy, () -> what);
    }
  }

  private static String mismatch(int statistic, double mean, Component fit) {
    return "Statistic %d has the weighted mean %s, but another expectation under the fit %s"
        .formatted(statistic, mean, fit.parameters());
  }

  /**
   * Tests that random values have the mean 0.
   *
   * @param slack the bias that rounding may give each value
   */
  static void checkMeansAreZero(
      Supplier<double[]> draw, double[] slack, Tails tails, IntFunction<String> what) {
    boolean bounded = tails == Tails.BOUNDED;
    for (int n : SAMPLE_SIZES) {
      double[] means = new double[slack.length];
      double[] squares = new double[slack.length];
      double[] largest = new double[slack.length];
      for (int i = 1; i <= n; i++) {
        double[] values = draw.get();
        for (int s = 0; s < values.length; s++) {
          double step = values[s] - means[s];
          means[s] += step / i;
          squares[s] += step * (values[s] - means[s]);
          largest[s] = Math.max(largest[s], step * (values[s] - means[s]));
        }
      }
      boolean suspicious = false;
      for (int s = 0; s < means.length; s++) {
        double error = Math.sqrt(squares[s] / (n - 1) / n);
        double log = LOG_ODDS + Math.log(4);
        double rarities = bounded ? 14 * log / 3 : 0; // What values too rare to be drawn may add.
        double chance = Math.sqrt(2 * log) * error + rarities / (n - 1);
        double off = Math.abs(means[s]) - slack[s];
        boolean decides = bounded || n == LARGEST_SAMPLE;
        if (decides && tails == Tails.UNKNOWN) {
          Verdict.exercisedIf(largest[s] < LARGEST_SHARE * squares[s], TOO_HEAVY);
        }
        if (decides && !(off <= chance)) {
          throw new AssertionError(
              "%s (off by %s in %d draws, where chance explains %s)."
                  .formatted(what.apply(s), means[s], n, chance));
        }
        // More values give chance more tries.
        double usual = (SUSPICIOUS_ERRORS + Math.log(means.length) / 3) * error;
        suspicious |= !(off <= Math.max(usual, rarities / LARGEST_SAMPLE));
      }
      // The first sample is too small to doubt a stated moment that is a few percent off.
      if (!suspicious && (tails != Tails.UNKNOWN || n > SAMPLE_SIZES[0])) {
        return;
      }
    }
  }
}
