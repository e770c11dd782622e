package io.mixtura.regression;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static io.mixtura.regression.Regression.COEFFICIENTS;
import static io.mixtura.regression.Regression.INTERCEPT;
import static io.mixtura.regression.Regression.TRIALS;
import static io.mixtura.regression.Regression.VARIANCE;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.linear.Design;
import io.mixtura.core.internal.linear.TermSummary;
import io.mixtura.core.internal.spurious.Shapes;
import io.mixtura.core.internal.spurious.SpuriousRule;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mixtures of regressions, for the distribution of a response y given the other columns x. Each
 * component has a linear predictor eta = intercept + coefficients . x + offset. Immutable.
 *
 * <pre>{@code
 * Fit<Regression> fit = Em.of(Regressions.poisson("claims").offset("logYears")).components(2).fit(data);
 * }</pre>
 *
 * <p>Every column without another role is a predictor; a categorical one becomes an indicator for
 * each level but the first. Predictors are conditioned on and not modelled, so a row that lacks one
 * is left out. The estimates are maximum likelihood.
 *
 * @since 0.2.0
 */
public final class Regressions implements Conditioning<Regression> {
  private final Formula formula;
  private final @Nullable Layout layout;
  private final @Nullable Preparation prepared;

  private Regressions(Formula formula, @Nullable Layout layout, @Nullable Preparation prepared) {
    this.formula = formula;
    this.layout = layout;
    this.prepared = prepared;
  }

  private static Regressions of(Formula formula) {
    return new Regressions(formula, null, null);
  }

  /** Returns linear regressions: y is normal with mean eta, and a variance for each component. */
  public static Regressions linear(String response) {
    return of(new Formula(Response.NORMAL, response, null, null, true));
  }

  /** Returns Poisson regressions: y is a count with mean exp(eta). */
  public static Regressions poisson(String response) {
    return of(new Formula(Response.POISSON, response, null, null, true));
  }

  /** Returns logistic regressions: y is 1 with probability 1 / (1 + exp(-eta)), and otherwise 0. */
  public static Regressions logistic(String response) {
    return of(new Formula(Response.BINOMIAL, response, null, null, true));
  }

  /** Adds a column to eta as it stands, such as the log of each row's exposure. */
  public Regressions offset(String column) {
    return of(
        new Formula(
            formula.kind(),
            response(),
            requireNonNull(column, "column"),
            formula.trials(),
            formula.intercept()));
  }

  /** Makes a logistic regression binomial: y counts the successes in this column's trials. */
  public Regressions trials(String column) {
    checkArgument(
        formula.kind() == Response.BINOMIAL,
        "only a logistic regression has trials, and this is a %s",
        name());
    return of(
        new Formula(
            formula.kind(),
            response(),
            formula.offset(),
            requireNonNull(column, "column"),
            formula.intercept()));
  }

  /** Drops the intercept. The first categorical predictor then keeps all its levels. */
  public Regressions withoutIntercept() {
    return of(new Formula(formula.kind(), response(), formula.offset(), formula.trials(), false));
  }

  /** Returns the name of the response's column. */
  public String response() {
    return formula.response();
  }

  /** Returns what a fitted mixture's coefficients multiply, such as "age" or "site=b". */
  public List<String> terms() {
    return layout().design.names();
  }

  @Override
  public String name() {
    return formula.kind().familyName;
  }

  @Override
  public Map<String, String> settings() {
    return formula.settings();
  }

  @Override
  public Regressions forColumns(Columns columns) {
    return new Regressions(formula, new Layout(formula, columns), null);
  }

  @Override
  public boolean isGiven(String column) {
    return !column.equals(response());
  }

  @Override
  public Support support(String column) {
    if (!isGiven(column)) {
      return formula.support();
    }
    boolean numeric =
        layout == null || layout.columns.levels(layout.columns.indexOf(column)).isEmpty();
    return numeric ? Support.REAL : Support.CATEGORY;
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public void check(Block block, Columns columns) {
    layout().check(block);
  }

  @Override
  public Regressions prepare(Summary data, int components, Consumer<Warning> warnings) {
    Stream.of(formula.offset(), formula.trials())
        .filter(Objects::nonNull)
        .forEach(data.columns()::indexOf);
    checkArgument(
        formula.intercept() || layout().design.size() > 0,
        "the regression has neither an intercept nor a predictor; give it one");
    TermSummary terms = new TermSummary(layout().design, data, warnings);
    return new Regressions(
        formula, layout, new Preparation(terms, data.varianceFloor(layout().response)));
  }

  @Override
  public Regression component(Parameters parameters) {
    Design design = layout().design;
    double[] intercept = {design.hasIntercept ? parameters.number(INTERCEPT) : 0};
    double[] slopes = design.size() > 0 ? parameters.vector(COEFFICIENTS) : new double[0];
    checkArgument(
        slopes.length == design.size(),
        "coefficients must have one entry for each of %s",
        design.names());
    double variance = formula.kind() == Response.NORMAL ? parameters.number(VARIANCE) : 1;
    checkArgument(variance >= Double.MIN_NORMAL, "variance must be above 0, not %s", variance);
    double trials = layout().hasOwnTrials() ? parameters.number(TRIALS) : 1;
    checkArgument(
        trials >= 0 && trials == Math.rint(trials), "trials must be a count, not %s", trials);
    return component(Doubles.concat(intercept, slopes), variance, trials);
  }

  /** Returns the regression that ignores its predictors and has about the response's mean. */
  @Override
  public Regression initial(Summary data) {
    Layout at = layout();
    double mean = data.mean(at.response);
    double[] beta = new double[1 + at.design.size()];
    if (formula.kind() != Response.NORMAL) {
      // Half a row of each outcome keeps the link finite.
      double half = 0.5 / Math.max(data.totalWeight(), (double) data.rows());
      double trials = at.trials == Layout.ABSENT ? 1 : data.mean(at.trials);
      mean = (mean + half) / (trials + 2 * half);
    }
    if (at.design.hasIntercept) {
      beta[0] = formula.kind().link(mean) - (at.offset == Layout.ABSENT ? 0 : data.mean(at.offset));
    }
    double variance = Math.max(data.variance(at.response), data.varianceFloor(at.response));
    return component(beta, formula.kind() == Response.NORMAL ? variance : 1, 1);
  }

  @Override
  public Scorer scorer(List<Regression> components) {
    return new RegressionScorer(layout(), components);
  }

  @Override
  public Moments<Regression> moments(List<Regression> current) {
    return new RegressionMoments(layout(), prepared, current);
  }

  /** A term that is constant or collinear with earlier ones is not counted. */
  @Override
  public int freeParameters(List<Regression> components) {
    int slopes = prepared == null ? layout().design.size() : prepared.terms().rank();
    int each = slopes + (formula.intercept() ? 1 : 0) + (formula.kind() == Response.NORMAL ? 1 : 0);
    return components.size() * each;
  }

  @Override
  public List<Warning> spurious(List<Regression> components, double[] rows) {
    Shapes shapes = new ResidualShapes(components, freeParameters(components) / components.size());
    return SpuriousRule.find(shapes, rows, "fit fewer components or predictors");
  }

  /** The only marginal is that of all the columns, since the predictors have no distribution. */
  @Override
  public Regression marginal(Regression component, int[] columns) {
    if (!Arrays.equals(columns, IntStream.range(0, component.dimension()).toArray())) {
      throw new UnsupportedOperationException(
          "a regression has no marginals; give its predictors values instead");
    }
    return component;
  }

  @Override
  public Regression conditional(Regression component, double[] row) {
    checkArgument(
        IntStream.range(0, row.length)
            .allMatch(j -> Double.isNaN(row[j]) == (j == layout().response)),
        "a regression gives only the distribution of '%s'; give every other column a value",
        response());
    return forColumns(layout().columns.select(layout().response))
        .component(new double[] {component.eta(row)}, component.dispersion, component.trials(row));
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  private Regression component(double[] beta, double dispersion, double trials) {
    return new Regression(
        layout(), prepared == null ? null : prepared.terms(), beta, dispersion, trials);
  }

  private Layout layout() {
    checkState(
        layout != null,
        "the family does not know its columns yet; use the one that forColumns() returns");
    return layout;
  }
}
