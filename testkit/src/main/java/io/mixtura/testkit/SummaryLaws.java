package io.mixtura.testkit;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The laws of what a component says of itself: its mean, covariance and distribution function. */
final class SummaryLaws {
  /** The quadrature's nodes are placed for the density, not for a square times it. */
  private static final double MOMENT_ACCURACY = 10 * Quadrature.ACCURACY;

  /** Where far tails hold more of a moment than this, what lies beyond them may hold most. */
  private static final double HEAVY_TAILS = 0.1;

  /** The share of a standard deviation that values too rare to be drawn may add to a mean. */
  private static final double RARITIES = 0.01;

  private static final int CDF_POINTS = 40;

  private SummaryLaws() {}

  static <C extends Component> void mean(Scenario<C> scenario) {
    MeanAndCovariance component = moments(scenario);
    double[] mean = stated(component::mean, "mean");
    SplittableRandom random = scenario.random();
    SampleSpace space = new SampleSpace(scenario, scenario.sources().get(0), random);
    int j = random.nextInt(scenario.columns().size());
    check(
        scenario,
        space,
        new Claim(
            "the mean of column " + j,
            mean[j],
            row -> row[j],
            deviation(space, j, mean[j]),
            Math.abs(mean[j])));
  }

  static <C extends Component> void covariance(Scenario<C> scenario) {
    MeanAndCovariance component = moments(scenario);
    double[][] covariance = stated(component::covariance, "variance");
    double[] mean = stated(component::mean, "mean");
    SplittableRandom random = scenario.random();
    SampleSpace space = new SampleSpace(scenario, scenario.sources().get(0), random);
    int a = random.nextInt(mean.length);
    int other = (a + random.nextInt(1, Math.max(2, mean.length))) % mean.length;
    for (int b : a == other ? new int[] {a} : new int[] {a, other}) {
      double first = Math.max(Math.sqrt(Math.abs(covariance[a][a])), deviation(space, a, mean[a]));
      double second = Math.max(Math.sqrt(Math.abs(covariance[b][b])), deviation(space, b, mean[b]));
      check(
          scenario,
          space,
          new Claim(
              a == b
                  ? "the variance of column " + a
                  : "the covariance of columns " + a + " and " + b,
              covariance[a][b],
              row -> (row[a] - mean[a]) * (row[b] - mean[b]),
              first * second,
              (first + Math.abs(mean[a])) * (second + Math.abs(mean[b])) * Verdict.ROUNDING));
    }
  }

  /**
   * A stated expectation.
   *
   * @param scale the size against which its error is judged
   * @param offset the size of what cancels in it
   */
  private record Claim(
      String name, double value, ToDoubleFunction<double[]> of, double scale, double offset) {}

  private static <C extends Component> void check(
      Scenario<C> scenario, SampleSpace space, Claim claim) {
    C component = scenario.sources().get(0);
    String says = "%s gives %s as %s".formatted(component.parameters(), claim.name, claim.value);
    Verdict.check(Double.isFinite(claim.value), () -> says + "; throw if there is none.");
    ToDoubleFunction<double[]> error = row -> claim.of.applyAsDouble(row) - claim.value;
    // The density of counts is given their total, which the sampler may vary.
    boolean hasTotal =
        scenario.columns().names().stream()
            .anyMatch(name -> scenario.family().support(name) == Support.COUNT_OF_TOTAL);
    Optional<Quadrature> exact =
        hasTotal
            ? Optional.empty()
            : Quadrature.over(space, space.pilot[0], space.freeColumns(), 0);
    if (exact.isEmpty()) {
      SplittableRandom random = scenario.random().split();
      double slack = RARITIES * claim.scale + Verdict.ROUNDING * claim.offset;
      Expectations.checkMeansAreZero(
          () -> new double[] {error.applyAsDouble(component.sample(random))},
          new double[] {slack},
          Expectations.Tails.UNKNOWN,
          s -> says + ", which is not that of its draws");
      return;
    }
    double off = exact.get().of(error);
    ToDoubleFunction<double[]> spread = row -> Math.abs(error.applyAsDouble(row) - off);
    double size = exact.get().of(spread);
    double tails = exact.get().ofTails(spread);
    Verdict.exercisedIf(tails <= HEAVY_TAILS * size, Expectations.TOO_HEAVY);
    double scale = Math.max(size, claim.scale);
    double rounding = Scores.rounding(scenario, component, space.pilot);
    double allowed = scale * (MOMENT_ACCURACY + rounding) + tails + Verdict.ROUNDING * claim.offset;
    Verdict.check(
        Math.abs(off) <= allowed,
        () -> says + ", but its density gives " + (claim.value + off) + ".");
  }

  static <C extends Component> void cdf(Scenario<C> whole) {
    SplittableRandom random = whole.random();
    boolean narrows =
        whole.columns().size() > 1
            && whole.family() instanceof Conditioning<?>
            && whole.family().handlesMissing();
    Scenario<C> scenario = narrows ? whole.marginal(random.nextInt(whole.columns().size())) : whole;
    C component = scenario.sources().get(0);
    Verdict.exercisedIf(component instanceof Cumulative, "the component is not Cumulative");
    Verdict.exercisedIf(component.dimension() == 1, "the component has several columns");
    Cumulative cumulative = (Cumulative) component;
    SampleSpace space = new SampleSpace(scenario, component, random);
    stated(() -> cumulative.cdf(space.pilot[0][0]), "distribution function");
    Optional<Quadrature> exact = Quadrature.over(space, space.pilot[0], new int[] {0}, 0);
    Verdict.exercisedIf(exact.isPresent(), Quadrature.OUT_OF_REACH);
    Quadrature line = exact.orElseThrow();

    double[] ends = line.ends();
    double range = ends[ends.length - 1] - ends[0];
    DoubleStream.Builder points = DoubleStream.builder();
    random.ints(CDF_POINTS, 0, ends.length).forEach(e -> points.add(ends[e]));
    if (!space.isContinuous(0)) {
      // A step belongs to the whole number on its left.
      Arrays.stream(space.pilot(0), 0, CDF_POINTS)
          .forEach(x -> points.add(x).add(x + 0.75).add(x - 0.25));
    }
    points.add(ends[0] - range - 1).add(ends[ends.length - 1] + range + 1);
    double allowed = Quadrature.ACCURACY + DensityLaws.integralRounding(scenario, space.pilot);
    for (double x : points.build().distinct().toArray()) {
      double claimed = cumulative.cdf(x);
      double mass = line.upTo(x);
      Verdict.check(
          Math.abs(claimed - mass) <= allowed,
          () ->
              "%s gives cdf(%s) = %s, but its density gives P(X <= %s) = %s."
                  .formatted(component.parameters(), x, claimed, x, mass));
    }
  }

  private static MeanAndCovariance moments(Scenario<?> scenario) {
    Component component = scenario.sources().get(0);
    Verdict.exercisedIf(
        component instanceof MeanAndCovariance, "the component is no MeanAndCovariance");
    return (MeanAndCovariance) component;
  }

  private static <T> T stated(Supplier<T> value, String what) {
    try {
      return value.get();
    } catch (UnsupportedOperationException notStated) {
      throw new Verdict.Unjudged(Verdict.Kind.IDLE, "the family does not state its " + what);
    } catch (IllegalStateException none) {
      throw new Verdict.Unjudged(Verdict.Kind.IDLE, "the component has no " + what);
    }
  }

  /** Returns the mean absolute deviation of a column's pilot draws, which exists with its mean. */
  private static double deviation(SampleSpace space, int column, double mean) {
    return Arrays.stream(space.pilot(column)).map(x -> Math.abs(x - mean)).average().orElseThrow();
  }
}
