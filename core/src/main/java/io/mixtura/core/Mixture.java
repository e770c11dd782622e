package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A finite mixture distribution: immutable and thread-safe.
 *
 * <p>Components are numbered from 0. The noise component, if there is one, takes the number {@link
 * #size} in responsibilities and predictions. A row may hold NaN for missing cells if the family
 * handles them. Tables are matched to the model's columns by name, and arrays by position.
 *
 * <p>Java serialisation is for moving a mixture between JVMs of one release; store it as a model
 * file.
 *
 * @param <C> the component type
 */
public final class Mixture<C extends Component> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double WEIGHT_SUM_TOLERANCE = 1e-9;

  private final transient Family<C> family;
  private final transient Columns columns;
  private final transient List<C> components;
  private final transient double[] shares;
  private final transient double[] logShares;
  private final transient @Nullable Noise noise;
  private final transient List<String> classes;

  /** Trusts its arguments; {@code shares} holds the weights and then the noise weight. */
  Mixture(
      Family<C> family,
      Columns columns,
      double[] shares,
      List<C> components,
      @Nullable Noise noise,
      List<String> classes) {
    this.family = family;
    this.columns = columns;
    this.components = List.copyOf(components);
    this.shares = shares;
    this.logShares = new double[shares.length];
    Arrays.setAll(logShares, k -> Math.log(shares[k]));
    this.noise = noise == null ? null : noise.withWeight(shares[components.size()]);
    this.classes = classes;
  }

  /** Builds a mixture from weights that sum to 1 and one component for each. */
  public static <C extends Component> Mixture<C> of(
      Family<C> family, double[] weights, List<C> components) {
    checkArgument(!components.isEmpty(), "a mixture needs at least one component");
    return of(family, Columns.numbered(components.get(0).dimension()), weights, components);
  }

  /** Builds a mixture over named columns. */
  public static <C extends Component> Mixture<C> of(
      Family<C> family, Columns columns, double[] weights, List<C> components) {
    return of(family, columns, weights, components, null);
  }

  /** Builds a mixture whose weights sum to 1 together with that of the noise, if it is not null. */
  public static <C extends Component> Mixture<C> of(
      Family<C> family,
      Columns columns,
      double[] weights,
      List<C> components,
      @Nullable Noise noise) {
    int size = components.size();
    checkArgument(size > 0, "a mixture needs at least one component");
    checkArgument(
        weights.length == size, "there are %s weights for %s components", weights.length, size);
    for (int k = 0; k < size; k++) {
      checkArgument(
          weights[k] >= 0,
          "the weight of component %s is %s; make it 0 or more",
          (Object) k,
          weights[k]);
      checkArgument(
          components.get(k).dimension() == columns.size(),
          "component %s has dimension %s, but there are %s columns",
          k,
          components.get(k).dimension(),
          columns.size());
    }
    Checks.ownComponents(family, components);
    double[] shares = Arrays.copyOf(weights, noise == null ? size : size + 1);
    if (noise != null) {
      checkArgument(
          noise.lower().length == columns.size(),
          "the noise box has dimension %s, but there are %s columns",
          noise.lower().length,
          columns.size());
      checkArgument(
          !(family instanceof Partitioning<?>), "%s cannot have a noise component", family.name());
      shares[size] = noise.weight();
    }
    double sum = Matrices.sum(shares);
    checkArgument(
        Math.abs(sum - 1) <= WEIGHT_SUM_TOLERANCE,
        "the weights sum to %s; make them sum to 1",
        sum);
    return new Mixture<>(family.forColumns(columns), columns, shares, components, noise, List.of());
  }

  /** Returns a copy whose components bear these class names. */
  public Mixture<C> withClasses(List<String> names) {
    checkArgument(
        names.size() == size() && new HashSet<>(names).size() == size(),
        "give %s distinct class names, one for each component, not %s",
        size(),
        names);
    return new Mixture<>(family, columns, shares, components, noise, List.copyOf(names));
  }

  /** Returns the family. */
  public Family<C> family() {
    return family;
  }

  /** Returns the columns. */
  public Columns columns() {
    return columns;
  }

  /** Returns the number of components, without the noise. */
  public int size() {
    return components.size();
  }

  /** Returns the components' mixing weights, without that of the noise. */
  public double[] weights() {
    return Arrays.copyOf(shares, size());
  }

  /** Returns one component's mixing weight. */
  public double weight(int component) {
    return shares[Objects.checkIndex(component, size())];
  }

  /** Returns the components. */
  public List<C> components() {
    return components;
  }

  /** Returns one component. */
  public C component(int component) {
    return components.get(component);
  }

  /** Returns the noise component. */
  public Optional<Noise> noise() {
    return Optional.ofNullable(noise);
  }

  /** Returns each component's class name, or an empty list if they have none. */
  public List<String> classes() {
    return classes;
  }

  /** Returns the log density at a row; negative infinity where the density is 0. */
  public double logDensity(double[] row) {
    return Predictor.one(this, row, new double[shares.length]);
  }

  /**
   * Returns the posterior probability of each component. For a row that none can produce, it goes
   * to the components that rule out the fewest of its cells.
   */
  public double[] responsibilities(double[] row) {
    double[] responsibilities = new double[shares.length];
    Predictor.one(this, row, responsibilities);
    return responsibilities;
  }

  /** Returns the most probable component, the first of equals. */
  public int predict(double[] row) {
    return Matrices.argMax(responsibilities(row));
  }

  /** Returns the component, responsibilities and log density of every row, ignoring its label. */
  public Predictions predict(Data data) {
    return predict(data, Workers.all());
  }

  /** As {@link #predict(Data)}, on these threads. */
  public Predictions predict(Data data, Workers workers) {
    return Predictor.all(this, ColumnMatch.align(data, columns), workers);
  }

  /** As {@link #predict(Data)}, for {@code rows[i][j]}. */
  public Predictions predict(double[][] rows) {
    return predict(Data.of(columns, rows));
  }

  /** Returns the weighted sum of the rows' log densities, ignoring their labels. */
  public double logLikelihood(Data data) {
    return predict(data).logLikelihood();
  }

  /** Returns how unusual a row is: minus its log density. */
  public double anomalyScore(double[] row) {
    return -logDensity(row);
  }

  /**
   * Returns the smallest anomaly score that a share {@code quantile} of the data's weight does not
   * exceed. With 0.99, about one row in a hundred scores above it. Only complete rows count, since
   * a density over fewer columns is on another scale.
   */
  public double anomalyThreshold(Source data, double quantile) {
    Source aligned = data instanceof Data table ? ColumnMatch.align(table, columns) : data;
    return ScoreQuantile.find(this, aligned, quantile);
  }

  /** Draws rows; the same seed gives the same rows. */
  public Sample sample(int rows, long seed) {
    return sample(rows, new SplittableRandom(seed));
  }

  /** Draws rows from a generator, which may be used again to continue the sample. */
  public Sample sample(int rows, RandomGenerator random) {
    checkArgument(rows >= 1, "rows must be 1 or more, not %s", rows);
    Data.Builder table = Data.builder(columns);
    int[] labels = new int[rows];
    for (int i = 0; i < rows; i++) {
      int k = Draws.index(shares, random);
      labels[i] = k;
      table.add(k < size() ? component(k).sample(random) : requireNonNull(noise).sample(random));
    }
    return new Sample(table.build(), labels);
  }

  /** Returns the mixture of the named columns alone. The family must be {@link Conditioning}. */
  public Mixture<C> marginal(String... names) {
    return Conditionals.marginal(this, Arrays.stream(names).mapToInt(columns::indexOf).toArray());
  }

  /**
   * Returns the mixture of a row's NaN cells given its other cells. Its {@link #mean} is the
   * mixture regression of the former on the latter. The family must be {@link Conditioning}.
   */
  public Mixture<C> conditional(double[] row) {
    return Conditionals.conditional(this, row);
  }

  /**
   * Returns a copy of the row with each NaN replaced by its conditional mean or, in a categorical
   * column, by its most probable level.
   */
  public double[] impute(double[] row) {
    return Conditionals.impute(this, row, Conditionals::typical);
  }

  /** Returns a copy of the row with its NaN cells drawn from their conditional distribution. */
  public double[] impute(double[] row, RandomGenerator random) {
    return Conditionals.impute(this, row, rest -> rest.sample(1, random).data().row(0));
  }

  /** Returns the mean of each column. The components must be {@link MeanAndCovariance}. */
  public double[] mean() {
    return MixtureStatistics.mean(this);
  }

  /** Returns the d x d covariance. The components must be {@link MeanAndCovariance}. */
  public double[][] covariance() {
    return MixtureStatistics.covariance(this);
  }

  /** Returns P(X &le; x) for a mixture of one column. The components must be {@link Cumulative}. */
  public double cdf(double x) {
    return MixtureStatistics.cdf(this, x);
  }

  /** Returns the smallest x whose {@link #cdf} reaches a probability strictly between 0 and 1. */
  public double quantile(double probability) {
    return MixtureStatistics.quantile(this, probability);
  }

  double[] shares() {
    return shares;
  }

  double[] logShares() {
    return logShares;
  }

  Mixture<C> with(double[] newShares, List<C> newComponents) {
    return new Mixture<>(family, columns, newShares, newComponents, noise, classes);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(family.name() + " mixture of " + columns);
    for (int k = 0; k < shares.length; k++) {
      text.append("\n  ").append(shares[k]).append(' ');
      text.append(k < size() ? component(k).parameters() : "noise");
    }
    return text.toString();
  }

  private Object writeReplace() {
    return new Portable<>(this);
  }

  private static final class Portable<C extends Component> implements Serializable {
    private static final long serialVersionUID = 1;
    private final PortableFamily<C> family;
    private final double[] shares;
    private final Parameters[] parameters;
    private final @Nullable Noise noise;
    private final String[] classes;

    Portable(Mixture<C> mixture) {
      family = new PortableFamily<>(mixture.family, mixture.columns);
      shares = mixture.shares;
      parameters = mixture.components.stream().map(C::parameters).toArray(Parameters[]::new);
      noise = mixture.noise;
      classes = mixture.classes.toArray(String[]::new);
    }

    private Object readResolve() {
      List<C> components = Arrays.stream(parameters).map(family.get()::component).toList();
      return new Mixture<>(
          family.get(), family.columns(), shares, components, noise, List.of(classes));
    }
  }
}
