package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Settings bound to data: the E-step and the M-step that every run is made of. Immutable. */
final class Problem<C extends Component> {
  private static final double STARTING_NOISE_WEIGHT = 0.05;

  final Settings<C> settings;
  final Source source;
  final Workers workers;
  final DataSummary summary;
  final Family<C> family;
  final List<Warning> dataWarnings;
  final int components;
  final boolean labelled;
  final Assignment assignment;

  /** A rough model with the fixed parameters in place; the first moments are made from it. */
  final Mixture<C> rough;

  private final List<Parameters> fixed;
  private final Weighting weighting;

  private Problem(Settings<C> settings, Source source, int components, boolean labelled) {
    this.settings = settings;
    this.source = source;
    this.workers = settings.workers;
    this.components = components;
    this.labelled = labelled;
    Family<C> unprepared = settings.family.forColumns(source.columns());
    this.summary = DataSummary.of(source, unprepared, components, workers);
    summary.checkComponents(components);
    List<Warning> warnings = new ArrayList<>();
    this.family = unprepared.prepare(summary, components, warnings::add);
    this.dataWarnings = List.copyOf(warnings);
    this.assignment = family instanceof Partitioning<?> ? Assignment.hard() : settings.assignment;
    this.fixed =
        IntStream.range(0, components)
            .mapToObj(k -> settings.fixed.getOrDefault(k, Parameters.empty()))
            .toList();
    Optional<Noise> noise = Optional.ofNullable(settings.startMixture).flatMap(Mixture::noise);
    if (noise.isEmpty() && settings.noise) {
      noise = Optional.of(Noise.around(summary, 0));
    }
    double[] even = new double[components + (noise.isPresent() ? 1 : 0)];
    Arrays.fill(even, 1.0 / even.length);
    this.weighting = new Weighting(settings.mixing, settings.fixedWeights, even.length);
    List<C> initial = Collections.nCopies(components, Checks.initial(family, summary));
    this.rough =
        new Mixture<>(
            family,
            source.columns(),
            weighting.impose(even),
            FixedParameters.impose(family, initial, fixed),
            noise.orElse(null),
            Checks.classNames(settings, source, components));
  }

  private Problem(Problem<C> other, Source source, Workers workers) {
    this.settings = other.settings;
    this.source = source;
    this.workers = workers;
    this.components = other.components;
    this.labelled = other.labelled;
    this.summary = other.summary;
    this.family = other.family;
    this.dataWarnings = other.dataWarnings;
    this.assignment = other.assignment;
    this.fixed = other.fixed;
    this.weighting = other.weighting;
    this.rough = other.rough;
  }

  static <C extends Component> Problem<C> of(Settings<C> settings, Source source) {
    boolean labelled = !source.classes().isEmpty() && settings.start.method != Start.Method.CLASSES;
    int components = Checks.components(settings, source, labelled);
    Checks.options(settings, source.columns(), components);
    Problem<C> problem = new Problem<>(settings, source, components, labelled);
    checkArgument(
        !problem.isFullyLabelled() || components == source.classes().size(),
        "every row has one of %s known classes, which leaves none for %s components; fit %s",
        source.classes().size(),
        components,
        source.classes().size());
    return problem;
  }

  /** Returns the same problem, with the same floors and priors, on other rows or threads. */
  Problem<C> on(Source rows, Workers threads) {
    return new Problem<>(this, rows, threads);
  }

  int slots() {
    return rough.shares().length;
  }

  boolean isPartitioning() {
    return family instanceof Partitioning<?>;
  }

  boolean isFullyLabelled() {
    return labelled && summary.labelledRows() == summary.rows();
  }

  /** Whether nothing ties a component to its number. */
  boolean isExchangeable() {
    return rough.classes().isEmpty()
        && settings.fixed.isEmpty()
        && settings.fixedWeights.isEmpty()
        && settings.mixing.isExchangeable();
  }

  /** Returns a caller's mixture as a model of this problem. */
  Mixture<C> adopt(Mixture<C> mixture) {
    ColumnMatch.checkSame(source.columns(), mixture.columns());
    Checks.ownComponents(family, mixture.components());
    checkArgument(
        mixture.size() == components,
        "the mixture has %s components, not %s; make them agree",
        mixture.size(),
        components);
    checkArgument(
        mixture.shares().length <= slots(), "the mixture has a noise component; turn noise on");
    double[] shares = mixture.shares();
    if (shares.length < slots()) {
      shares = Arrays.stream(shares).map(w -> w * (1 - STARTING_NOISE_WEIGHT)).toArray();
      shares = Arrays.copyOf(shares, slots());
      shares[components] = STARTING_NOISE_WEIGHT;
    }
    List<C> imposed = FixedParameters.impose(family, mixture.components(), fixed);
    return rough.with(weighting.impose(shares), imposed);
  }

  Expectation<C> expect(Mixture<C> mixture) {
    return expect(mixture, null, 0);
  }

  /** The E-step; see {@link EmPass.Rules} for the guide and the blur. */
  Expectation<C> expect(Mixture<C> mixture, @Nullable Guide guide, double blur) {
    double[] shares = mixture.shares();
    double total = summary.totalWeight();
    double[] offsets =
        isPartitioning() ? new double[components] : settings.mixing.logWeights(shares, total);

    EmPass.Rules rules =
        new EmPass.Rules(offsets, assignment, isPartitioning(), labelled, guide, blur);
    EmPass<C> pass = new EmPass<>(mixture, rules, fixed);
    Tally<C> tally = source.run(pass, workers);
    double objective =
        tally.objective
            + family.logPrior(mixture.components())
            + settings.mixing.logPrior(shares, total);
    return new Expectation<>(mixture, objective, tally.counts, tally.moments(pass::emptyMoments));
  }

  /**
   * The first M-step, from given responsibilities. Each further round centres the sums on the
   * groups' own means, which keeps narrow groups that lie far apart exact.
   */
  Step<C> firstStep(Guide guide, double blur, int rounds) {
    Step<C> step = new Step<>(rough, List.of());
    for (int round = 0; round < rounds; round++) {
      step = maximize(expect(step.mixture(), guide, blur));
    }
    return step;
  }

  /** The M-step. */
  Step<C> maximize(Expectation<C> expectation) {
    double[] counts = expectation.counts();
    Estimate<C> estimate = expectation.moments().maximize(Arrays.copyOf(counts, components));
    checkState(
        estimate.components().size() == components,
        "the M-step of the %s family returned %s components for %s",
        family.name(),
        estimate.components().size(),
        components);
    Mixture<C> next = rough.with(weighting.estimate(counts), estimate.components());
    return new Step<>(
        family instanceof Partitioning<C> movable ? reseat(movable, next, counts) : next,
        estimate.warnings());
  }

  /** Moves each empty component to the costliest row, which can only lower the cost. */
  private Mixture<C> reseat(Partitioning<C> movable, Mixture<C> mixture, double[] counts) {
    Mixture<C> repaired = mixture;
    for (int k = 0; k < components; k++) {
      if (counts[k] == 0 && !isFixed(k)) {
        double[] costliest = source.run(new CostliestRowPass<>(repaired), workers);
        List<C> moved = new ArrayList<>(repaired.components());
        moved.set(k, movable.moveTo(moved.get(k), Arrays.copyOf(costliest, costliest.length - 1)));
        repaired = repaired.with(repaired.shares(), moved);
      }
    }
    return repaired;
  }

  /** Returns the true log-likelihood, whatever the objective is. */
  double logLikelihood(Expectation<C> last) {
    Mixture<C> mixture = last.mixture();
    if (assignment.temperature() == 1
        && settings.mixing.equals(Mixing.free())
        && last.moments().scorer().isEmpty()
        && family.logPrior(mixture.components()) == 0) {
      return last.objective();
    }
    EmPass.Rules rules =
        new EmPass.Rules(mixture.logShares(), Assignment.soft(), false, labelled, null, 0);
    return source.run(new EmPass<>(mixture, rules, null), workers).objective;
  }

  int freeParameters(Mixture<C> mixture) {
    // The volume of the noise box comes from the data, so it counts, as in mclust.
    int box = slots() - components;
    return FixedParameters.count(family, mixture.components(), fixed)
        + weighting.freeParameters()
        + box;
  }

  boolean isFixed(int component) {
    return !fixed.get(component).names().isEmpty();
  }

  /**
   * Returns the share of each row that a drawn start spreads over all components. In a discrete
   * family a probability of exactly 0 could never be left again.
   */
  double startingBlur() {
    boolean continuous =
        source.columns().names().stream().allMatch(name -> family.support(name) == Support.REAL);
    return continuous ? 0 : 0.01;
  }
}
