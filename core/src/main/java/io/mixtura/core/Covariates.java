package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static io.mixtura.core.CovariateComponent.LOGIT;

import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.linear.TermSummary;
import io.mixtura.core.internal.model.Conditionals;
import io.mixtura.core.internal.model.CovariateLayout;
import io.mixtura.core.internal.model.CovariateMoments;
import io.mixtura.core.internal.model.FixedParameters;
import io.mixtura.core.internal.model.Logit;
import io.mixtura.core.internal.model.LogitSums;
import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A family whose mixing weights depend on some columns z through a multinomial logit: component k
 * has the weight exp(a_k + b_k . z) / sum_l exp(a_l + b_l . z), with a and b at 0 for the first.
 * With latent classes this is latent class regression; with regressions, a mixture of experts.
 *
 * <pre>{@code
 * Em.of(Covariates.of(Categoricals.independent(), "age", "region")).components(3).fit(data);
 * }</pre>
 *
 * <p>The covariates are conditioned on, and the inner family sees the other columns. A categorical
 * covariate becomes an indicator for each level but the first. {@link Em#fix} with the parameters
 * of an earlier fit's components gives the two-step estimate.
 *
 * @param <C> the inner component type
 * @since 0.2.0
 */
public final class Covariates<C extends Component>
    implements Gating<CovariateComponent<C>>,
        Conditioning<CovariateComponent<C>>,
        Constrainable<CovariateComponent<C>> {
  private final Family<C> inner;
  private final List<String> names;
  private final List<String> shared;
  private final @Nullable CovariateLayout layout;
  private final @Nullable TermSummary terms;

  private Covariates(
      Family<C> inner,
      List<String> names,
      List<String> shared,
      @Nullable CovariateLayout layout,
      @Nullable TermSummary terms) {
    this.inner = inner;
    this.names = names;
    this.shared = shared;
    this.layout = layout;
    this.terms = terms;
  }

  /** Returns a family that has a likelihood, with mixing weights that depend on these columns. */
  public static <C extends Component> Covariates<C> of(Family<C> family, String... columns) {
    checkArgument(
        Objective.of(family).isLikelihood() && !(family instanceof Gating<?>),
        "%s has no mixing weights for covariates to change; choose a family with a likelihood",
        family.name());
    return new Covariates<>(family, Columns.of(columns).names(), List.of(), null, null);
  }

  /** Returns a copy in which the inner family also sees these covariates, as experts may. */
  public Covariates<C> sharing(String... columns) {
    checkArgument(
        names.containsAll(List.of(columns)),
        "only the covariates %s can be shared, not %s",
        names,
        List.of(columns));
    return new Covariates<>(inner, names, Columns.of(columns).names(), null, null);
  }

  /** Returns the inner family. */
  public Family<C> inner() {
    return inner;
  }

  /** Returns the columns that a fitted mixture's inner family sees. */
  public Columns innerColumns() {
    return layout().innerColumns();
  }

  /** Returns the covariates' names. */
  public List<String> names() {
    return names;
  }

  /** Returns what the coefficients after the intercept multiply, such as "age" or "region=west". */
  public List<String> terms() {
    return layout().design().names();
  }

  @Override
  public String name() {
    return "covariates";
  }

  /** It has "family", "column.0" and so on, "shared.0" and so on, and the inner "set.name". */
  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>(Map.of("family", inner.name()));
    names.forEach(name -> settings.put("column." + names.indexOf(name), name));
    shared.forEach(name -> settings.put("shared." + shared.indexOf(name), name));
    inner.settings().forEach((name, value) -> settings.put("set." + name, value));
    return Collections.unmodifiableMap(settings);
  }

  @Override
  public Covariates<C> forColumns(Columns columns) {
    CovariateLayout bound = CovariateLayout.of(columns, names, shared);
    return new Covariates<>(inner.forColumns(bound.innerColumns()), names, shared, bound, null);
  }

  @Override
  public boolean isGiven(String column) {
    return names.contains(column) || inner.isGiven(column);
  }

  @Override
  public Support support(String column) {
    if (!names.contains(column) || shared.contains(column)) {
      return inner.support(column);
    }
    boolean numeric =
        layout == null || layout.columns().levels(layout.columns().indexOf(column)).isEmpty();
    return numeric ? Support.REAL : Support.CATEGORY;
  }

  /**
   * A row may always lack all the inner columns; {@link #check} asks the inner family about less.
   */
  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public void check(Block block, Columns columns) {
    layout().design().check(block, columns);
    Patterns.check(inner, layout().inner().apply(block), layout().innerColumns());
  }

  @Override
  public Covariates<C> prepare(Summary data, int components, Consumer<Warning> warnings) {
    names.forEach(data.columns()::indexOf);
    Family<C> prepared =
        inner.prepare(data.select(layout().innerPositions()), components, warnings);
    return new Covariates<>(
        prepared, names, shared, layout, new TermSummary(layout().design(), data, warnings));
  }

  /** Takes the inner family's parameters and {@code logit}, which is 0 if it is left out. */
  @Override
  public CovariateComponent<C> component(Parameters parameters) {
    double[] logit = parameters.has(LOGIT) ? parameters.vector(LOGIT) : zeros();
    checkArgument(
        logit.length == zeros().length,
        "logit must have an intercept and a coefficient for each of %s",
        terms());
    return join(inner.component(parameters.without(LOGIT)), logit);
  }

  @Override
  public CovariateComponent<C> initial(Summary data) {
    return join(inner.initial(data.select(layout().innerPositions())), zeros());
  }

  @Override
  public Scorer scorer(List<CovariateComponent<C>> components) {
    return layout().inner().widen(inner.scorer(inner(components)), components.size());
  }

  @Override
  public Moments<CovariateComponent<C>> moments(List<CovariateComponent<C>> current) {
    return moments(current, Collections.nCopies(current.size(), Parameters.empty()));
  }

  @Override
  public Moments<CovariateComponent<C>> moments(
      List<CovariateComponent<C>> current, List<Parameters> fixed) {
    double[][] logits = logits(current);
    BitSet held = withFixedLogit(fixed);
    held.stream().forEach(k -> logits[k] = fixed.get(k).vector(LOGIT));
    return new CovariateMoments<>(
        FixedParameters.moments(inner, inner(current), ofInner(fixed)),
        inner(current),
        layout().inner(),
        new LogitSums(layout().design(), terms, logits, held),
        this::join);
  }

  @Override
  public int freeParameters(List<CovariateComponent<C>> components) {
    return freeParameters(components, Collections.nCopies(components.size(), Parameters.empty()));
  }

  /** The intercepts take the place of the mixing weights, which the driver counts. */
  @Override
  public int freeParameters(List<CovariateComponent<C>> components, List<Parameters> fixed) {
    int free = components.size() - Math.max(1, withFixedLogit(fixed).cardinality());
    int each = 1 + (terms == null ? layout().design().size() : terms.rank());
    return FixedParameters.count(inner, inner(components), ofInner(fixed))
        + free * each
        - (components.size() - 1);
  }

  @Override
  public double logPrior(List<CovariateComponent<C>> components) {
    return inner.logPrior(inner(components));
  }

  @Override
  public List<Warning> spurious(List<CovariateComponent<C>> components, double[] rows) {
    return inner.spurious(inner(components), rows);
  }

  @Override
  public Optional<double[][]> logWeights(List<CovariateComponent<C>> components, Block block) {
    return layout().active()
        ? Optional.of(
            Logit.logWeights(logits(components), layout().design().expand(block), block.rows()))
        : Optional.empty();
  }

  @Override
  public List<CovariateComponent<C>> withWeights(
      List<CovariateComponent<C>> components, double[] weights) {
    double[][] logits = new double[components.size()][zeros().length];
    for (int k = 0; k < logits.length; k++) {
      logits[k][0] = Math.log(Math.max(weights[k], Double.MIN_NORMAL));
    }
    return withLogits(components, Logit.relativeToFirst(logits));
  }

  @Override
  public List<CovariateComponent<C>> relativeToFirst(List<CovariateComponent<C>> components) {
    return withLogits(components, Logit.relativeToFirst(logits(components)));
  }

  /** A marginal keeps all the covariates or none; with none it has the average weights. */
  @Override
  public CovariateComponent<C> marginal(CovariateComponent<C> component, int[] columns) {
    Covariates<C> rest = forColumns(layout().columns().select(columns));
    Columns own = layout().innerColumns();
    int[] kept = rest.layout().innerColumns().names().stream().mapToInt(own::indexOf).toArray();
    boolean whole = Arrays.equals(kept, IntStream.range(0, own.size()).toArray());
    C part =
        whole
            ? component.inner()
            : Conditionals.conditioning(inner).marginal(component.inner(), kept);
    return rest.join(part, rest.layout().active() ? component.logit : rest.zeros());
  }

  @Override
  public CovariateComponent<C> conditional(CovariateComponent<C> component, double[] row) {
    int[] missing = IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray();
    Covariates<C> rest = forColumns(layout().columns().select(missing));
    checkArgument(!rest.layout().active(), "the row lacks a covariate; give all of %s", names);
    double[] own = layout().inner().of(row);
    C part =
        missing.length == own.length
            ? component.inner()
            : Conditionals.conditioning(inner).conditional(component.inner(), own);
    return rest.join(part, rest.zeros());
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  private CovariateLayout layout() {
    checkState(
        layout != null,
        "the family does not know its columns yet; use the one that forColumns() returns");
    return layout;
  }

  private double[] zeros() {
    return new double[1 + layout().design().size()];
  }

  private CovariateComponent<C> join(C own, double[] logit) {
    return new CovariateComponent<>(own, logit, layout(), terms);
  }

  private List<CovariateComponent<C>> withLogits(
      List<CovariateComponent<C>> components, double[][] logits) {
    return IntStream.range(0, logits.length)
        .mapToObj(k -> join(components.get(k).inner(), logits[k]))
        .toList();
  }

  private List<C> inner(List<CovariateComponent<C>> components) {
    return components.stream().map(CovariateComponent::inner).toList();
  }

  private double[][] logits(List<CovariateComponent<C>> components) {
    return components.stream().map(component -> component.logit).toArray(double[][]::new);
  }

  private static List<Parameters> ofInner(List<Parameters> fixed) {
    return fixed.stream().map(own -> own.without(LOGIT)).toList();
  }

  private static BitSet withFixedLogit(List<Parameters> fixed) {
    BitSet held = new BitSet();
    IntStream.range(0, fixed.size()).filter(k -> fixed.get(k).has(LOGIT)).forEach(held::set);
    return held;
  }
}
