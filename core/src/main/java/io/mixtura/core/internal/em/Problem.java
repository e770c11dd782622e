package io.mixtura.core.internal.em;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Assignment;
import io.mixtura.core.Data;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.data.GivenColumns;
import io.mixtura.core.internal.model.FixedParameters;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.internal.model.UniformBox;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Settings bound to data: the E-step and the M-step that every run is made of. Immutable. */
public final class Problem<C extends Component> {
  /** What noise gets in a start that has none: enough to grow, too little to disturb the rest. */
  public static final double STARTING_NOISE_WEIGHT = 0.05;

  /** The error of an objective, both relative and for each row: a generous bound for long sums. */
  private static final double ROUNDING = 1e-9;

  public final RunSettings<C> settings;
  public final Source source;
  public final Workers workers;
  public final DataSummary summary;
  public final Family<C> family;
  public final Objective<C> objective;
  public final List<Warning> dataWarnings;
  public final GivenColumns given;
  public final int components;

  /** Whether rows of known class stay in it. */
  public final boolean labelled;

  /** Whether every column is a measurement. */
  public final boolean continuous;

  /** The positions of the columns that have a density. */
  final int[] measurements;

  /** The weight that counts as one observed row; in a sample, a row stands for several. */
  public final double rowWeight;

  /** Equal components under which every row is possible; the first moments are made from them. */
  public final Model<C> initial;

  private final List<Parameters> fixed;
  private final MixingWeights mixingWeights;

  /** Checks the settings against the data, and summarises the data. */
  public Problem(RunSettings<C> settings, Source allRows) {
    Family<C> unprepared = settings.family.forColumns(allRows.columns());
    this.given = GivenColumns.of(unprepared, allRows.columns());
    this.settings = settings;
    this.source = given.usable(allRows);
    this.workers = settings.workers;
    this.labelled = !source.classes().isEmpty() && !settings.ignoresLabels;
    this.components = Checks.components(settings, source, labelled);

    Checks.options(settings, unprepared, source.columns(), components);
    this.summary = DataSummary.of(source, unprepared, components, workers);
    summary.checkComponents(components);
    List<Warning> warnings = new ArrayList<>();
    Suitability.rowsLeftOut(given.countUnusable(allRows, workers)).ifPresent(warnings::add);
    this.family = unprepared.prepare(summary, components, warnings::add);
    this.dataWarnings = List.copyOf(warnings);
    this.objective = Objective.of(family);
    this.fixed = fixedValues(settings, components);
    this.continuous =
        Arrays.stream(given.modelled())
            .allMatch(j -> family.support(source.columns().name(j)) == Support.REAL);
    this.measurements =
        Arrays.stream(given.modelled())
            .filter(
                j ->
                    objective.isLikelihood()
                        && family.support(source.columns().name(j)) == Support.REAL)
            .toArray();
    this.rowWeight = summary.rowWeight();
    UniformBox noise = settings.startModel == null ? null : settings.startModel.noise;
    if (noise == null && settings.noise) {
      noise = UniformBox.around(summary);
    }
    double[] even = new double[noise == null ? components : components + 1];
    Arrays.fill(even, 1.0 / even.length);
    this.mixingWeights = new MixingWeights(settings.mixing, settings.fixedWeights, even.length);
    List<C> alike = Collections.nCopies(components, Checks.initial(family, summary));
    this.initial =
        new Model<>(
            family,
            source.columns(),
            mixingWeights.impose(even),
            FixedParameters.impose(family, alike, fixed),
            noise,
            Checks.classNames(settings, source, components));
    checkArgument(
        !isFullyLabelled() || components == source.classes().size(),
        "every row has one of %s known classes, which leaves none for %s components; fit %s",
        source.classes().size(),
        components,
        source.classes().size());
  }

  /** Keeps what was learned from the whole data: the summary, floors and priors. */
  private Problem(
      Problem<C> other, RunSettings<C> settings, Source source, double rowWeight, Model<C> like) {
    this.settings = settings;
    this.source = source;
    this.rowWeight = rowWeight;
    this.workers = other.workers;
    this.components = like.size();
    this.labelled = other.labelled && !settings.ignoresLabels;
    this.given = other.given;
    this.summary = other.summary;
    this.family = other.family;
    this.objective = other.objective;
    this.continuous = other.continuous;
    this.measurements = other.measurements;
    this.dataWarnings = other.dataWarnings;
    this.fixed = fixedValues(settings, components);
    this.mixingWeights =
        new MixingWeights(settings.mixing, settings.fixedWeights, like.weights.length);
    this.initial = like;
  }

  /** Returns the same problem on other rows. */
  public Problem<C> on(Source rows) {
    return new Problem<>(this, settings, rows, rowWeight, initial);
  }

  /** Returns the same problem on a sample that is weighted to stand for all rows. */
  public Problem<C> onSample(Data sample) {
    double rowsForEach = Math.max(1, (double) summary.rows() / sample.rows());
    return new Problem<>(this, settings, sample, rowWeight * rowsForEach, initial);
  }

  /** Returns the same problem with changed settings, and as many components as a model has. */
  public Problem<C> with(Model<C> like, Consumer<RunSettings<C>> change) {
    RunSettings<C> changed = new RunSettings<>(settings.family, settings);
    change.accept(changed);
    return new Problem<>(this, changed, source, rowWeight, like);
  }

  /**
   * Returns plain EM for a few components near one of this problem's, with some parameters held.
   */
  public Problem<C> local(Data rows, int size, C around, Parameters held) {
    RunSettings<C> plain = new RunSettings<>(settings.family);
    plain.accelerate = false;
    plain.ignoresLabels = true;
    for (int k = 0; k < size; k++) {
      plain.fixed.put(k, held);
    }
    double[] even = new double[size];
    Arrays.fill(even, 1.0 / size);
    List<C> alike = Collections.nCopies(size, around);
    return new Problem<>(
        this,
        plain,
        rows,
        rowWeight,
        new Model<>(family, initial.columns, even, alike, null, List.of()));
  }

  private static List<Parameters> fixedValues(RunSettings<?> settings, int components) {
    return IntStream.range(0, components)
        .mapToObj(k -> settings.fixed.getOrDefault(k, Parameters.empty()))
        .toList();
  }

  /** The E-step. */
  public EStep<C> expect(MStep<C> step) {
    return expect(step, 0);
  }

  /** The E-step, with a fraction of each row spread evenly over all components. */
  public EStep<C> expect(MStep<C> step, double smoothing) {
    double[] offsets =
        objective.offsets(settings.mixing, step.model().weights, summary.totalWeight());
    Assigner assigner =
        isHard()
            ? new Assigner.Hard(offsets)
            : Assigner.Soft.at(settings.assignment.temperature(), offsets);
    return pass(step, assigner, smoothing);
  }

  /** The E-step for given responsibilities; the model supplies what else is hidden. */
  public EStep<C> expect(MStep<C> step, GivenResponsibilities given, double smoothing) {
    return pass(step, new Assigner.Given(given), smoothing);
  }

  private EStep<C> pass(MStep<C> step, Assigner assigner, double smoothing) {
    Model<C> model = step.model();
    Assigner smoothed = smoothing == 0 ? assigner : new Assigner.Smoothed(assigner, smoothing);
    EmPass<C> pass = new EmPass<>(model, model, smoothed, labelled, fixed);
    PassTotals<C> totals = source.run(pass, workers);
    double withPriors =
        totals.objective
            + family.logPrior(model.components)
            + settings.mixing.logPrior(model.weights, summary.totalWeight());
    return new EStep<>(
        model,
        step.warnings(),
        withPriors,
        totals.counts,
        totals.moments(pass::emptyMoments),
        others -> sumAgain(model, smoothed, others));
  }

  private Moments<C> sumAgain(Model<C> model, Assigner assigner, List<C> others) {
    EmPass<C> pass =
        new EmPass<>(model, model.with(model.weights, others), assigner, labelled, fixed);
    return source.run(pass, workers).moments(pass::emptyMoments);
  }

  public Moments<C> emptyMoments(Model<C> model) {
    return FixedParameters.moments(family, model.components, fixed);
  }

  /** The M-step. */
  public MStep<C> maximize(EStep<C> step) {
    double[] counts = step.counts().clone();
    double[] own = Arrays.copyOf(counts, components);
    Estimate<C> estimate =
        step.again() == null
            ? step.moments().maximize(own)
            : step.moments().maximize(own, step.again());
    checkState(
        estimate.components().size() == components,
        "the M-step of the %s family returned %s components for %s",
        family.name(),
        estimate.components().size(),
        components);
    Model<C> next = initial.with(mixingWeights.estimate(counts), estimate.components());
    int[] empty =
        IntStream.range(0, components).filter(k -> counts[k] == 0 && !isFixed(k)).toArray();
    return new MStep<>(objective.refill(next, empty, source, workers), estimate.warnings());
  }

  /** Returns whether the objective falls by more than rounding explains. */
  boolean falls(EStep<C> from, EStep<C> to) {
    double gain = to.objective() - from.objective();
    if (gain >= 0) {
      return false;
    }
    double perRow = ROUNDING;
    for (int j = 0; j < summary.columns().size(); j++) {
      // A mean far from the origin cannot be stored more finely than this.
      perRow += Math.pow(Math.ulp(summary.mean(j)), 2) / summary.varianceFloor(j);
    }
    return !(-gain <= ROUNDING * Math.abs(from.objective()) + perRow * summary.totalWeight());
  }

  /** Returns a caller's model as one of this problem: with its noise and its fixed values. */
  public MStep<C> adopt(Model<C> model) {
    return Adoption.of(this, model);
  }

  /** Returns a model with this problem's fixed weights and parameters put in. */
  Model<C> impose(double[] weights, List<C> free) {
    return initial.with(mixingWeights.impose(weights), FixedParameters.impose(family, free, fixed));
  }

  /** Returns the true log-likelihood, whatever the objective is. */
  public double logLikelihood(EStep<C> last) {
    boolean isObjective =
        objective.isLikelihood()
            && settings.assignment.equals(Assignment.soft())
            && settings.mixing.equals(Mixing.free())
            && last.moments().scorer().isEmpty()
            && family.logPrior(last.model().components) == 0;
    return isObjective
        ? last.objective()
        : source.run(new LikelihoodPass<>(last.model(), labelled), workers)[0];
  }

  public int freeParameters(Model<C> model) {
    // The volume of the noise box comes from the data, so it counts, as in mclust.
    int box = sizeWithNoise() - components;
    return FixedParameters.count(family, model.components, fixed)
        + mixingWeights.freeParameters()
        + box;
  }

  public double toleranceUnit(double atObjective) {
    return objective.toleranceUnit(atObjective, summary.totalWeight());
  }

  public int sizeWithNoise() {
    return initial.weights.length;
  }

  public boolean isFullyLabelled() {
    return labelled && summary.labelledRows() == summary.rows();
  }

  /** Returns whether the rows can be shared out in only one way. */
  public boolean hasOnePartition() {
    return sizeWithNoise() == 1 || isFullyLabelled();
  }

  /** Returns whether nothing ties a component to its number. */
  public boolean isExchangeable() {
    return initial.classes.isEmpty()
        && settings.fixed.isEmpty()
        && settings.fixedWeights.isEmpty()
        && settings.mixing.isExchangeable();
  }

  /** Returns whether a component or its weight is fixed, so that no move may touch it. */
  public boolean isPinned(int component) {
    return isFixed(component) || settings.fixedWeights.containsKey(component);
  }

  boolean isFixed(int component) {
    return !fixed.get(component).names().isEmpty();
  }

  public boolean isHard() {
    return !objective.isLikelihood() || settings.assignment.temperature() == 0;
  }

  public boolean isAccelerated() {
    return settings.accelerate && !isHard();
  }
}
