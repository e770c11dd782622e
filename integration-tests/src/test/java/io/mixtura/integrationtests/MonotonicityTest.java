package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Assignment;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Expectation;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Start;
import io.mixtura.core.Steps;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Mixing;
import io.mixtura.regression.Regressions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The objective never falls, whatever the family, start, assignment and options. */
class MonotonicityTest {
  private static final int ROWS = 60;
  private static final int ITERATIONS = 4;

  /** A floor gives a covariance a condition of up to 1e9, and so a log density an error of 1e-7. */
  private static final double ROUNDING_ON_A_FLOOR = 1e-7;

  private static final double ROUNDING = 1e-11;
  private static final List<Assignment> ASSIGNMENTS =
      List.of(
          Assignment.soft(), Assignment.hard(), Assignment.tempered(0.5), Assignment.tempered(2));

  enum Option {
    FIXED_COMPONENT,
    FIXED_WEIGHT,
    PRIOR_ON_WEIGHTS,
    NOISE,
    THIRD_COMPONENT
  }

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#all")
  void fromEveryStartUnderEveryAssignment(Specimen specimen) {
    Data data = specimen.data(ROWS, 1);
    for (Assignment assignment :
        specimen.isPartitioning() ? ASSIGNMENTS.subList(0, 2) : ASSIGNMENTS) {
      starts(specimen.family(), data)
          .forEach(
              (start, em) ->
                  checkClimbs(em.assignment(assignment), data, start + ", " + assignment));
    }
  }

  private static <C extends Component> Map<String, Em<C>> starts(Family<C> family, Data data) {
    int[] labels =
        IntStream.range(0, ROWS).map(i -> i < ROWS / 2 ? Specimen.group(i) : i % 2).toArray();
    double[][] shares =
        IntStream.range(0, ROWS)
            .mapToObj(i -> new double[] {0.3 + 0.4 * labels[i], 0.7 - 0.4 * labels[i]})
            .toArray(double[][]::new);
    Em<C> em = Em.of(family).components(2).restarts(1).threads(1);
    Map<String, Em<C>> starts = new LinkedHashMap<>();
    for (Start start :
        List.of(
            Start.varied(),
            Start.randomRows(),
            Start.randomResponsibilities(),
            Start.kMeansPlusPlus(),
            Start.kMeans(),
            Start.labels(labels),
            Start.responsibilities(shares))) {
      starts.put(start.toString(), em.start(start));
    }
    starts.put("parameters", em.start(em.seed(5).steps(data).start()));
    return starts;
  }

  @Provide
  Arbitrary<Specimen> specimens() {
    return Arbitraries.oneOf(Arbitraries.of(Specimen.basic()), Arbitraries.of(Specimen.all()));
  }

  @Property(seed = "1", tries = 500, edgeCases = EdgeCasesMode.NONE)
  void withOptionsCombined(
      @ForAll("specimens") Specimen specimen,
      @ForAll Set<Specimen.Extra> extras,
      @ForAll Set<Option> options,
      @ForAll @IntRange(max = 3) int assignment,
      @ForAll @IntRange(max = 1000) int seed) {
    Data data = specimen.data(ROWS, seed, extras.toArray(Specimen.Extra[]::new));
    Em<?> em =
        Em.of(specimen.family())
            .components(options.contains(Option.THIRD_COMPONENT) ? 3 : 2)
            .restarts(1)
            .threads(1)
            .seed(seed);
    if (options.contains(Option.FIXED_COMPONENT)) {
      // One component fitted to all rows rules none of them out.
      Parameters broad =
          em.components(1).fit(data.withoutLabels()).mixture().component(0).parameters();
      em = em.fix(1, broad);
    }
    if (!specimen.isPartitioning()) {
      em = em.assignment(ASSIGNMENTS.get(assignment));
    }
    if (!specimen.isPartitioning() && !(specimen.family() instanceof Gating<?>)) {
      em = options.contains(Option.FIXED_WEIGHT) ? em.fixWeight(0, 0.4) : em;
      em = options.contains(Option.PRIOR_ON_WEIGHTS) ? em.mixing(Mixing.dirichlet(3)) : em;
    }
    checkClimbs(
        em.noise(options.contains(Option.NOISE) && specimen.takesNoise()),
        data,
        List.of(specimen, extras, options, ASSIGNMENTS.get(assignment), "seed " + seed).toString());
  }

  /** With single answers, one of two components soon separates its rows. */
  @Property(seed = "1", tries = 30)
  void logisticRegressionsOnTheirWayToSeparation(
      @ForAll Set<Specimen.Extra> extras, @ForAll @IntRange(max = 1000) int seed) {
    Specimen specimen = new Specimen("", Regressions.logistic("x4"));
    checkClimbs(
        Em.of(specimen.family()).components(2).restarts(1).threads(1).seed(seed),
        specimen.data(ROWS, seed, extras.toArray(Specimen.Extra[]::new)),
        extras + ", seed " + seed);
  }

  /** The driver keeps a fall out of its trace, so its warnings and the bare steps are read too. */
  private static <C extends Component> void checkClimbs(Em<C> em, Data data, String what) {
    Mixture<C> start = null;
    boolean floored = false;
    for (boolean accelerate : new boolean[] {true, false}) {
      Fit<C> fit = em.accelerate(accelerate).tolerance(0).maxIterations(ITERATIONS).fit(data);
      assertThat(fit.warnings())
          .as("%s, accelerated: %s", what, accelerate)
          .extracting(Warning::kind)
          .doesNotContain(Warning.Kind.OBJECTIVE_FELL, Warning.Kind.START_ADJUSTED);
      assertThat(fit.iterations()).as(what).isEqualTo(ITERATIONS);
      floored = fit.degenerate();
      checkRises(fit.trace(), floored, what);
      start = fit.start();
    }
    Steps<C> steps = em.steps(data);
    List<Expectation<C>> path = new ArrayList<>(List.of(steps.expect(start)));
    for (int i = 0; i < ITERATIONS; i++) {
      path.add(steps.expect(steps.maximize(path.get(i))));
    }
    checkRises(path.stream().mapToDouble(Expectation::objective).toArray(), floored, what);
  }

  private static void checkRises(double[] trace, boolean floored, String what) {
    for (int i = 1; i < trace.length; i++) {
      double slack = (floored ? ROUNDING_ON_A_FLOOR : ROUNDING) * (ROWS + Math.abs(trace[i]));
      assertThat(trace[i])
          .as("iteration %d of %s", i, what)
          .isFinite()
          .isGreaterThanOrEqualTo(trace[i - 1] - slack);
    }
  }
}
