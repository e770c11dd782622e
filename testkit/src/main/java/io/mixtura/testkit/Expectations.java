package io.mixtura.testkit;

import io.mixtura.core.spi.Component;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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

  private Expectations() {}

  /** Checks the means of statistics: by quadrature where affordable, or else by sampling. */
  static <C extends Component> void check(
      Scenario<C> scenario,
      C component,
      UnaryOperator<double[]> statistics,
      double[] means,
      RandomGenerator random) {
    SampleSpace space = new SampleSpace(scenario, component, random);
    IntFunction<String> what =
        s ->
            "Statistic %d has the weighted mean %s, but another expectation under the fit %s"
                .formatted(s, means[s], component.parameters());
    UnaryOperator<double[]> errors =
        row -> {
          double[] values = statistics.apply(row).clone();
          Arrays.setAll(values, s -> values[s] - means[s]);
          return values;
        };
    Optional<Quadrature> exact = Quadrature.over(space, space.pilot[0], space.freeColumns(), 0);
    if (exact.isEmpty()) {
      double[] slack = Arrays.stream(means).map(m -> Verdict.ROUNDING * Math.abs(m)).toArray();
      checkMeansAreZero(() -> errors.apply(space.draw(random)), slack, false, what);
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

  /**
   * Tests that random values have the mean 0.
   *
   * @param slack the bias that rounding may give each value
   * @param bounded whether the values lie in [-1, 1]. Then the empirical Bernstein bound (Maurer
   *     and Pontil) holds whatever their distribution. Otherwise the normal limit is used, on the
   *     largest sample only.
   */
  static void checkMeansAreZero(
      Supplier<double[]> draw, double[] slack, boolean bounded, IntFunction<String> what) {
    for (int n : SAMPLE_SIZES) {
      double[] means = new double[slack.length];
      double[] squares = new double[slack.length];
      for (int i = 1; i <= n; i++) {
        double[] values = draw.get();
        for (int s = 0; s < values.length; s++) {
          double step = values[s] - means[s];
          means[s] += step / i;
          squares[s] += step * (values[s] - means[s]);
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
        if (decides && !(off <= chance)) {
          throw new AssertionError(
              "%s (off by %s in %d draws, where chance explains %s)."
                  .formatted(what.apply(s), means[s], n, chance));
        }
        // More values give chance more tries.
        double usual = (SUSPICIOUS_ERRORS + Math.log(means.length) / 3) * error;
        suspicious |= !(off <= Math.max(usual, rarities / LARGEST_SAMPLE));
      }
      if (!suspicious) {
        return;
      }
    }
  }
}
