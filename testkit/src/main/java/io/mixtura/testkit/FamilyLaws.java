package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.jspecify.annotations.Nullable;

/**
 * The laws that every family must obey, as jqwik properties. Extend this class in a test, and give
 * a family and a generator of its components.
 *
 * <pre>{@code
 * class PoissonTest extends FamilyLaws<ExponentialComponent> {
 *   protected Family<ExponentialComponent> family() {
 *     return new Poisson();
 *   }
 *
 *   protected Arbitrary<ExponentialComponent> components() {
 *     return Arbitraries.doubles().between(0.01, 1000)
 *         .map(rate -> family().component(Parameters.empty().with("rate", new double[] {rate})));
 *   }
 * }
 * }</pre>
 *
 * <p>The kit draws tables from the components and adds overlap, duplicates, weights and missing
 * cells. A failure names the law and shows a shrunken case. A law passes only when enough cases
 * have exercised it. Otherwise it fails or, if the family offers it nothing to check, is skipped
 * and printed with the reason.
 *
 * <p>Runs are seeded. The system property {@code mixtura.laws.deep} tries ten times as many cases
 * on a fresh seed; {@code mixtura.laws.seed} and {@code mixtura.laws.tries} choose the seed and the
 * number. A statistical check accuses a sound family with a probability below 1e-9. Any other check
 * allows only for rounding, and measures how much that is.
 *
 * @param <C> the component type
 */
@AddLifecycleHook(SkipReport.class)
public abstract class FamilyLaws<C extends Component> {
  /** The running law's count of its cases, until one of them fails. */
  @Nullable Tally tally;

  /** For subclasses. */
  protected FamilyLaws() {}

  /** Returns the family under test. */
  protected abstract Family<C> family();

  /**
   * Generates components that the family could fit. Include tiny and huge scales, and components of
   * one column if there are any: those are integrated by quadrature.
   */
  protected abstract Arbitrary<C> components();

  /**
   * Generates the components of one mixture. By default they are independent but for their
   * dimension; override it if they must share parameters.
   *
   * @param size how many, 1 to 3
   */
  protected Arbitrary<List<C>> mixtures(int size) {
    Arbitrary<C> any = components();
    return any.flatMap(
        first ->
            any.filter(other -> other.dimension() == first.dimension())
                .list()
                .ofSize(size - 1)
                .map(others -> Stream.concat(Stream.of(first), others.stream()).toList()));
  }

  /**
   * Returns a row's sufficient statistics: those whose expectation under each fitted component
   * equals their weighted mean. By default there are none but those that an exponential family
   * states itself.
   */
  protected double[] statistics(double[] row) {
    return new double[0];
  }

  /** Returns the columns that a component is for; x1, x2 and so on by default. */
  protected Columns columns(C component) {
    return Columns.numbered(component.dimension());
  }

  /**
   * Draws a cell of a column that the family {@linkplain Family#isGiven conditions on}, such as a
   * predictor. By default it is any of the column's levels, 0 or 1, a count from 1 to 12, or
   * standard normal, as the column's levels and support suggest.
   *
   * @since 0.2.0
   */
  protected double givenCell(Columns columns, int column, RandomGenerator random) {
    int levels = columns.levels(column).size();
    if (levels > 0) {
      return random.nextInt(levels);
    }
    return switch (family().support(columns.name(column))) {
      case BINARY, CATEGORY -> random.nextInt(2);
      case COUNT, COUNT_OF_TOTAL -> random.nextInt(1, 13);
      case PROPORTION -> random.nextDouble();
      case REAL -> random.nextGaussian();
    };
  }

  /** Returns the number of cases for each law, 100 by default. Costly laws take a fifth of it. */
  protected int tries() {
    return 100;
  }

  /** Returns the names of laws that the family breaks on purpose; they are reported as skipped. */
  protected Set<String> waivedLaws() {
    return Set.of();
  }

  @Provide
  final Arbitrary<Scenario<?>> complete() {
    return Scenario.generate(this, Trait.OF_ROWS, Set.of());
  }

  @Provide
  final Arbitrary<Scenario<?>> any() {
    return Scenario.generate(this, Trait.OF_TABLES, Set.of());
  }

  @Provide
  final Arbitrary<Scenario<?>> incomplete() {
    return Scenario.generate(this, Trait.OF_ROWS, Set.of(Trait.MISSING_CELLS));
  }

  @Provide
  final Arbitrary<Scenario<?>> labelled() {
    return Scenario.generate(this, Trait.OF_TABLES, Set.of(Trait.KNOWN_LABELS));
  }

  @Provide
  final Arbitrary<Scenario<?>> fixed() {
    return Scenario.generate(this, Trait.OF_TABLES, Set.of(Trait.FIXED_PARAMETERS));
  }

  @Provide
  final Arbitrary<Scenario<?>> combined() {
    return Scenario.generate(this, List.of(Trait.values()), Set.of());
  }

  @Provide
  final Arbitrary<Scenario<?>> sources() {
    return Scenario.generate(this, List.of(), Set.of()).map(Scenario::withoutTable);
  }

  @Law("an iteration of EM never lowers the objective")
  final void objectiveNeverFalls(@ForAll("complete") Scenario<?> scenario) {
    ClimbLaws.neverFalls(new Trial<>(scenario));
  }

  @Law("EM never lowers the likelihood of the observed cells")
  final void objectiveNeverFallsWithMissingCells(@ForAll("incomplete") Scenario<?> scenario) {
    Verdict.appliesIf(scenario.has(Trait.MISSING_CELLS), "the family takes no missing cells");
    ClimbLaws.neverFalls(new Trial<>(scenario));
  }

  @Law("EM never lowers the objective when some classes are known")
  final void objectiveNeverFallsWithKnownLabels(@ForAll("labelled") Scenario<?> scenario) {
    ClimbLaws.neverFalls(new Trial<>(scenario));
  }

  @Law("the objective never falls under any assignment, constraint, prior, noise or acceleration")
  final void objectiveNeverFallsWithOptionsCombined(@ForAll("combined") Scenario<?> scenario) {
    ClimbLaws.neverFallsAccelerated(new Trial<>(scenario));
  }

  @Law("fixed parameters come back unchanged and are not counted, and the rest still climbs")
  final void fixedParametersStayFixed(@ForAll("fixed") Scenario<?> scenario) {
    ClimbLaws.fixedStayFixed(new Trial<>(scenario));
  }

  @Law("logL = ELBO + KL for any responsibilities, and KL is 0 after an E-step")
  final void likelihoodIsElboPlusKl(@ForAll("any") Scenario<?> scenario) {
    ClimbLaws.likelihoodIsElboPlusKl(new Trial<>(scenario));
  }

  @Law("the M-step does not lower Q plus the log prior")
  final void maximizationDoesNotLowerQ(@ForAll("any") Scenario<?> scenario) {
    MaximizationLaws.doesNotLowerQ(new Trial<>(scenario));
  }

  @Law("an M-step that may sum its rows again does not lower Q plus the log prior")
  final void summingAgainDoesNotLowerQ(@ForAll("any") Scenario<?> scenario) {
    MaximizationLaws.summingAgainDoesNotLowerQ(new Trial<>(scenario));
  }

  @Law("repeated M-steps settle at a maximum of Q plus the log prior")
  final void maximizationSettlesAtAMaximum(@ForAll("any") Scenario<?> scenario) {
    MaximizationLaws.settlesAtAMaximum(new Trial<>(scenario));
  }

  @Law(value = "the fitted expectation of a statistic equals its weighted mean", costly = true)
  final void momentsMatch(@ForAll("complete") Scenario<?> scenario) {
    MaximizationLaws.momentsMatch(new Trial<>(scenario), this::statistics);
  }

  @Law(value = "fitting a large sample recovers the components it came from", costly = true)
  final void fittingRecoversTheParameters(@ForAll("sources") Scenario<?> scenario) {
    MaximizationLaws.recovers(scenario);
  }

  @Law(value = "freeParameters is the number of directions in which a fit can move", costly = true)
  final void freeParametersAreCounted(@ForAll("sources") Scenario<?> scenario) {
    ParameterCountLaw.check(scenario);
  }

  @Law("merged moments equal those of one pass")
  final void mergedMomentsEqualOnePass(@ForAll("any") Scenario<?> scenario) {
    MomentLaws.mergeEqualsOnePass(new Trial<>(scenario));
  }

  @Law("moments made from earlier components keep their meaning when merged, as online EM needs")
  final void earlierMomentsCanBeMerged(@ForAll("any") Scenario<?> scenario) {
    MomentLaws.mergeAcrossComponents(new Trial<>(scenario));
  }

  @Law("scaling moments equals scaling the weights of their rows")
  final void scaledMomentsEqualScaledWeights(@ForAll("any") Scenario<?> scenario) {
    MomentLaws.scaleEqualsWeights(new Trial<>(scenario));
  }

  @Law("settings, parameters and sums() carry everything that a pass on another machine needs")
  final void momentsSurviveTheWire(@ForAll("any") Scenario<?> scenario) {
    MomentLaws.surviveTheWire(new Trial<>(scenario));
  }

  @Law("adding wholly assigned rows equals adding them with responsibilities of 0 and 1")
  final void assignedRowsEqualSharedRows(@ForAll("any") Scenario<?> scenario) {
    MomentLaws.assignedEqualsShared(new Trial<>(scenario));
  }

  @Law("blocks with gaps anywhere give what one pattern at a time gives")
  final void mixedPatternsEqualOneAtATime(@ForAll("incomplete") Scenario<?> scenario) {
    Verdict.appliesIf(scenario.has(Trait.MISSING_CELLS), "the family takes no missing cells");
    Trial<?> trial = new Trial<>(scenario);
    boolean scored = DensityLaws.mixedBlocksAgreeWithRows(trial);
    boolean added = MomentLaws.mixedBlocksEqualOnePattern(trial);
    Verdict.exercisedIf(scored || added, "no scorer or moments take mixed patterns");
  }

  @Law("a row of weight n equals n copies of it")
  final void weightsEqualRepeatedRows(@ForAll("any") Scenario<?> scenario) {
    MomentLaws.weightsEqualCopies(new Trial<>(scenario));
  }

  @Law("the order of the rows does not matter")
  final void rowOrderDoesNotMatter(@ForAll("any") Scenario<?> scenario) {
    MomentLaws.orderDoesNotMatter(new Trial<>(scenario));
  }

  @Law("every way of scoring a block agrees with the density of a single row")
  final void blockAndRowDensitiesAgree(@ForAll("any") Scenario<?> scenario) {
    DensityLaws.blocksAgreeWithRows(new Trial<>(scenario));
  }

  @Law(value = "the density integrates to 1, and the sampler draws from it", costly = true)
  final void densityIsNormalised(@ForAll("sources") Scenario<?> scenario) {
    DensityLaws.normalised(scenario.ordinary());
  }

  @Law(value = "no nearby component explains the sampler's draws better", costly = true)
  final void samplerFollowsTheParameters(@ForAll("sources") Scenario<?> scenario) {
    SamplerLaw.check(scenario);
  }

  @Law(value = "the stated mean is that of the distribution", costly = true)
  final void meanIsThatOfTheDensity(@ForAll("sources") Scenario<?> scenario) {
    SummaryLaws.mean(scenario.ordinary());
  }

  @Law(value = "the stated variances and covariances are those of the distribution", costly = true)
  final void varianceIsThatOfTheDensity(@ForAll("sources") Scenario<?> scenario) {
    SummaryLaws.covariance(scenario.ordinary());
  }

  @Law(value = "cdf(x) is the mass of the density up to and including x", costly = true)
  final void cdfIsThatOfTheDensity(@ForAll("sources") Scenario<?> scenario) {
    SummaryLaws.cdf(scenario.ordinary());
  }

  @Law("the conditional for a row's given cells has the component's density, and alone is sampled")
  final void givenCellsAreConditionedOn(@ForAll("sources") Scenario<?> scenario) {
    DensityLaws.conditionalHasTheSameDensity(scenario);
  }

  @Law("covariates give each row mixing weights that sum to 1, and that can be set and restated")
  final void covariatesGiveMixingWeights(@ForAll("any") Scenario<?> scenario) {
    GatingLaw.check(scenario);
  }

  @Law(value = "the density of a row with a missing cell is the integral over it", costly = true)
  final void missingCellsAreIntegratedOut(@ForAll("sources") Scenario<?> scenario) {
    DensityLaws.missingCellsIntegratedOut(scenario.ordinary());
  }

  @Law("marginal times conditional equals joint")
  final void marginalTimesConditionalIsJoint(@ForAll("sources") Scenario<?> scenario) {
    DensityLaws.marginalTimesConditional(scenario.ordinary());
  }

  @Law("a component rebuilt from its parameters, by a family rebuilt from settings, is the same")
  final void parametersSurviveARoundTrip(@ForAll("any") Scenario<?> scenario) {
    DensityLaws.roundTrip(new Trial<>(scenario));
  }

  @Law("no cost is negative, and a component moved to a row serves it for nothing")
  final void movedComponentCostsNothing(@ForAll("complete") Scenario<?> scenario) {
    DensityLaws.movedCostsNothing(scenario);
  }
}
