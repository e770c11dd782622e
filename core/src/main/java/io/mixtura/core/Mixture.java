package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.em.Checks;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Conditionals;
import io.mixtura.core.internal.model.MixtureStatistics;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.ModelParcel;
import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.internal.model.Predictor;
import io.mixtura.core.internal.model.Randomness;
import io.mixtura.core.internal.model.ScoreQuantile;
import io.mixtura.core.internal.model.UniformBox;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.MeanAndCovariance;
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
 * handles them. One that lacks a {@linkplain Family#isGiven given} cell counts as empty: it has the
 * log density 0, and the weights as its responsibilities. Tables are matched to the model's columns
 * by name, and arrays by position.
 *
 * <p>Serialisation, by Java or by Kryo, is for moving a mixture between JVMs of one release; store
 * it as a model file.
 *
 * @param <C> the component type
 */
public final class Mixture<C extends Component> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Weights typed as decimals sum to 1 only within rounding. */
  private static final double WEIGHT_SUM_TOLERANCE = 1e-9;

  private final ModelParcel parcel;

  Mixture(Model<C> model) {
    this.parcel = new ModelParcel(model);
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
    double[] all = Arrays.copyOf(weights, noise == null ? size : size + 1);
    if (noise != null) {
      checkArgument(
          noise.lower().length == columns.size(),
          "the noise box has dimension %s, but there are %s columns",
          noise.lower().length,
          columns.size());
      checkArgument(
          Objective.of(family).isLikelihood(), "%s cannot have a noise component", family.name());
      all[size] = noise.weight();
    }
    double sum = Matrices.sum(all);
    checkArgument(
        Math.abs(sum - 1) <= WEIGHT_SUM_TOLERANCE,
        "the weights sum to %s; make them sum to 1",
        sum);
    UniformBox box = noise == null ? null : noise.box();
    return new Mixture<>(
        new Model<>(family.forColumns(columns), columns, all, components, box, List.of()));
  }

  /** Returns a copy whose components bear these class names. */
  public Mixture<C> withClasses(List<String> names) {
    checkArgument(
        names.size() == size() && new HashSet<>(names).size() == size(),
        "give %s distinct class names, one for each component, not %s",
        size(),
        names);
    return new Mixture<>(
        new Model<>(
            family(), columns(), model().weights, components(), model().noise, List.copyOf(names)));
  }

  /** Returns the family. */
  public Family<C> family() {
    return model().family;
  }

  /** Returns the columns. */
  public Columns columns() {
    return model().columns;
  }

  /** Returns the number of components, without the noise. */
  public int size() {
    return model().size();
  }

  /** Returns the mixing weights, without that of the noise; with covariates, their averages. */
  public double[] weights() {
    return Arrays.copyOf(model().weights, size());
  }

  /** Returns one component's mixing weight. */
  public double weight(int component) {
    return model().weights[Objects.checkIndex(component, size())];
  }

  /** Returns the components. */
  public List<C> components() {
    return model().components;
  }

  /** Returns one component. */
  public C component(int component) {
    return model().component(component);
  }

  /** Returns the noise component. */
  public Optional<Noise> noise() {
    return Optional.ofNullable(model().noise).map(box -> new Noise(model().weights[size()], box));
  }

  /** Returns each component's class name, or an empty list if they have none. */
  public List<String> classes() {
    return model().classes;
  }

  /** Returns the log density at a row; negative infinity where the density is 0. */
  public double logDensity(double[] row) {
    return Predictor.logDensity(model(), row);
  }

  /**
   * Returns the posterior probability of each component. For a row that none can produce, it goes
   * to the components that rule out the fewest of its cells.
   */
  public double[] responsibilities(double[] row) {
    double[] responsibilities = new double[model().weights.length];
    Predictor.one(model(), row, responsibilities);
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
    return new Predictions(model(), data.alignedTo(columns()), workers);
  }

  /** As {@link #predict(Data)}, for {@code rows[i][j]}. */
  public Predictions predict(double[][] rows) {
    return predict(Data.of(columns(), rows));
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
    Source aligned = data instanceof Data table ? table.alignedTo(columns()) : data;
    return ScoreQuantile.find(model(), aligned, quantile);
  }

  /** Draws rows; the same seed gives the same rows. */
  public Sample sample(int rows, long seed) {
    return sample(rows, new SplittableRandom(seed));
  }

  /** Draws rows from a generator, which may be used again to continue the sample. */
  public Sample sample(int rows, RandomGenerator random) {
    checkArgument(rows >= 1, "rows must be 1 or more, not %s", rows);
    checkArgument(
        model().given().isEmpty(),
        "the model conditions on some columns and cannot draw them; sample for a table that has"
            + " them");
    Data.Builder table = Data.builder(columns());
    int[] labels = new int[rows];
    for (int i = 0; i < rows; i++) {
      labels[i] = Randomness.index(model().weights, random);
      table.add(model().sample(labels[i], random));
    }
    return new Sample(table.build(), labels);
  }

  /**
   * Draws one row for each of a table's, for a model with {@linkplain Family#isGiven given
   * columns}. It keeps the row's given cells and draws all others anew.
   *
   * @throws DataException if a row lacks a given cell
   * @since 0.2.0
   */
  public Sample sample(Data given, RandomGenerator random) {
    Data aligned = given.alignedTo(columns());
    Data.Builder table = Data.builder(columns());
    int[] labels = new int[aligned.rows()];
    for (int i = 0; i < labels.length; i++) {
      double[] row = aligned.row(i);
      try {
        labels[i] = Conditionals.draw(model(), row, random);
      } catch (DataException refusal) {
        throw new DataException(i, refusal.detail());
      }
      table.add(row);
    }
    return new Sample(table.build(), labels);
  }

  /** Returns the mixture of the named columns alone. The family must be {@link Conditioning}. */
  public Mixture<C> marginal(String... names) {
    return new Mixture<>(Conditionals.marginal(model(), names));
  }

  /**
   * Returns the mixture of a row's NaN cells given its other cells. Its {@link #mean} is the
   * mixture regression of the former on the latter. The family must be {@link Conditioning}.
   */
  public Mixture<C> conditional(double[] row) {
    return new Mixture<>(Conditionals.conditional(model(), row));
  }

  /**
   * Returns a copy of the row with each NaN replaced by its conditional mean or, in a categorical
   * column, by its most probable level.
   */
  public double[] impute(double[] row) {
    return Conditionals.impute(model(), row, Conditionals::typical);
  }

  /** Returns a copy of the row with its NaN cells drawn from their conditional distribution. */
  public double[] impute(double[] row, RandomGenerator random) {
    return Conditionals.impute(
        model(), row, rest -> rest.sample(Randomness.index(rest.weights, random), random));
  }

  /** Returns the mean of each column. The components must be {@link MeanAndCovariance}. */
  public double[] mean() {
    return MixtureStatistics.mean(model());
  }

  /** Returns the d x d covariance. The components must be {@link MeanAndCovariance}. */
  public double[][] covariance() {
    return MixtureStatistics.covariance(model());
  }

  /** Returns P(X &le; x) for a mixture of one column. The components must be {@link Cumulative}. */
  public double cdf(double x) {
    return MixtureStatistics.cdf(model(), x);
  }

  /** Returns the smallest x whose {@link #cdf} reaches a probability strictly between 0 and 1. */
  public double quantile(double probability) {
    return MixtureStatistics.quantile(model(), probability);
  }

  @SuppressWarnings("unchecked") // The parcel was made from a Model<C>.
  Model<C> model() {
    return (Model<C>) parcel.model();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(family().name() + " mixture of " + columns());
    for (int k = 0; k < model().weights.length; k++) {
      text.append("\n  ").append(model().weights[k]).append(' ');
      text.append(k < size() ? component(k).parameters() : "noise");
    }
    return text.toString();
  }
}
