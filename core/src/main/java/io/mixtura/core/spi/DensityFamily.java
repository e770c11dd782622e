package io.mixtura.core.spi;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.density.Density;
import io.mixtura.core.internal.density.Distribution;
import io.mixtura.core.internal.density.Integrals;
import io.mixtura.core.internal.density.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A distribution of one number that is known by its density alone, applied to each column
 * independently. An author gives the parameters' names and ranges, {@link #logDensity} and {@link
 * #draw}. Core finds a first estimate and supplies a numerical M-step that never lowers Q, a floor
 * against collapse, missing cells, marginals and conditionals. For counts, override {@link
 * #support} to return {@link Support#COUNT}.
 *
 * <p>Methods take one column's parameters as an array, in the order given to the constructor, and
 * must not write to it. A component shows each name as a vector with one entry for each column.
 *
 * <p>With p parameters, a pass evaluates the density 1 + 3p + p^2 times for each cell and
 * component, and an iteration takes two passes or more. Where there are sufficient statistics, a
 * {@link ColumnFamily} is much faster.
 *
 * <p>Such a family is its own {@link FamilyProvider}: with a public constructor that takes no
 * arguments, it can be listed in {@code META-INF/services} as it is.
 *
 * @since 0.2.0
 */
public abstract class DensityFamily
    implements Conditioning<DensityComponent>, FamilyProvider, Cloneable {
  private static final String ANY_COLUMN = Columns.numbered(1).name(0);

  /** Enough for the components and columns of a model that is asked for its cdf row by row. */
  private static final int KEPT_INTEGRALS = 1024;

  private final String name;
  private final List<Range> ranges;
  private final Density density = new Stated();
  private final Map<List<Double>, Integrals> integrals =
      CacheBuilder.newBuilder()
          .maximumSize(KEPT_INTEGRALS)
          .<List<Double>, Integrals>build()
          .asMap();

  /** Set only on the copy that {@link #prepare} makes, before anyone sees it. */
  private List<DensityColumn> prepared = List.of();

  /**
   * Describes the family.
   *
   * @param name the name in model files and on the command line
   * @param parameters the free parameters of one column
   */
  protected DensityFamily(String name, Parameter... parameters) {
    this.name = name;
    this.ranges = Arrays.stream(parameters).map(parameter -> parameter.range).toList();
    List<String> names = ranges.stream().map(Range::name).toList();
    checkArgument(
        !names.isEmpty() && names.stream().distinct().count() == names.size(),
        "give one or more parameters with distinct names, not %s",
        names);
  }

  /**
   * A parameter's name and range.
   *
   * @since 0.2.0
   */
  public static final class Parameter {
    private final Range range;

    private Parameter(Range range) {
      this.range = range;
    }
  }

  /** Returns a parameter that may be any number, such as a location. */
  protected static Parameter real(String name) {
    return between(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns a parameter above 0, such as a scale or a shape. */
  protected static Parameter positive(String name) {
    return new Parameter(new Range(name, 0, Double.POSITIVE_INFINITY, true));
  }

  /**
   * Returns a parameter from {@code low} to {@code high}. Either may be infinite. A fit can rest on
   * a finite end, and then warns of {@link Warning.Kind#PARAMETER_AT_BOUND}.
   */
  protected static Parameter between(String name, double low, double high) {
    return new Parameter(new Range(name, low, high, false));
  }

  /**
   * Returns the log of the normalised density, for any parameters within their ranges. A result
   * that is not finite, NaN included, means that x is outside the support.
   */
  protected abstract double logDensity(double x, double[] parameters);

  /**
   * Draws one number, using no other source of randomness. The M-step takes its step sizes and the
   * floor from a few draws, so they must follow the density.
   */
  protected abstract double draw(double[] parameters, RandomGenerator random);

  /**
   * Says why no parameters could produce a value, as in "which is negative; ...", if none could.
   * {@link #logDensity} never sees such a value. The default refuses what is not a count, if the
   * {@link #support} is counts.
   */
  protected Optional<String> refusal(double x) {
    return !density.isDiscrete() || (x >= 0 && x == Math.rint(x))
        ? Optional.empty()
        : Optional.of("which is not a count; give 0, 1, 2 and so on, or choose another family");
  }

  /** Says what it means, and what to do, when the named parameter rests on an end of its range. */
  protected String adviceAtBound(String parameter) {
    return "a family without that parameter may fit as well";
  }

  /**
   * Returns the mean. The default integrates the density.
   *
   * @throws IllegalStateException if it does not exist or cannot be found
   */
  protected double mean(double[] parameters) {
    return integrals(parameters).mean();
  }

  /**
   * Returns the variance. The default integrates the density.
   *
   * @throws IllegalStateException if it does not exist or cannot be found
   */
  protected double variance(double[] parameters) {
    return integrals(parameters).variance();
  }

  /**
   * Returns P(X &le; x) for any finite x. The default integrates the density.
   *
   * @throws IllegalStateException if it cannot be found
   */
  protected double cdf(double[] parameters, double x) {
    return integrals(parameters).cdf(x);
  }

  private Integrals integrals(double[] parameters) {
    double[] own = parameters.clone();
    return integrals.computeIfAbsent(
        Doubles.asList(own), key -> new Integrals(new Distribution(density, own)));
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    return this;
  }

  @Override
  public final boolean handlesMissing() {
    return true;
  }

  @Override
  public void check(Block block, Columns columns) {
    Cells.check(block, columns, this::refusal);
  }

  @Override
  public final DensityFamily prepare(Summary data, int components, Consumer<Warning> warnings) {
    DensityFamily copy;
    try {
      // A clone keeps the subclass's settings and overrides, and asks nothing of its author.
      copy = (DensityFamily) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
    copy.prepared =
        IntStream.range(0, data.columns().size())
            .mapToObj(j -> DensityColumn.of(density, data, j, warnings))
            .toList();
    return copy;
  }

  @Override
  public final DensityComponent initial(Summary data) {
    return prepared.isEmpty()
        ? prepare(data, 1, warning -> {}).initial(data)
        : new DensityComponent(this, prepared.stream().map(DensityColumn::first).toList());
  }

  @Override
  public final DensityComponent component(Parameters parameters) {
    double[][] byColumn = Cells.byColumn(parameters, parameterNames());
    return new DensityComponent(
        this, Arrays.stream(byColumn).map(own -> new Distribution(density, own)).toList());
  }

  @Override
  public final DensityComponent marginal(DensityComponent component, int[] columns) {
    return new DensityComponent(
        this, Arrays.stream(columns).mapToObj(component.columns::get).toList());
  }

  @Override
  public final Scorer scorer(List<DensityComponent> components) {
    return new Scorer() {
      @Override
      public void score(Block block, double[][] out) {
        for (int k = 0; k < components.size(); k++) {
          components.get(k).logDensity(block, out[k]);
        }
      }

      @Override
      public boolean handlesMixedPatterns() {
        return true;
      }
    };
  }

  @Override
  public final Moments<DensityComponent> moments(List<DensityComponent> current) {
    return new DensityMoments(this, current);
  }

  @Override
  public final int freeParameters(List<DensityComponent> components) {
    return components.size() * components.get(0).dimension() * ranges.size();
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  final List<Range> ranges() {
    return ranges;
  }

  final List<String> parameterNames() {
    return ranges.stream().map(Range::name).toList();
  }

  final DensityColumn column(int column) {
    return column < prepared.size() ? prepared.get(column) : DensityColumn.unprepared(column);
  }

  /** The author's methods, as the numerical code sees them. */
  private final class Stated implements Density {
    @Override
    public String name() {
      return name;
    }

    @Override
    public List<Range> ranges() {
      return ranges;
    }

    @Override
    public boolean isDiscrete() {
      return support(ANY_COLUMN) != Support.REAL;
    }

    @Override
    public double log(double x, double[] parameters) {
      double stated = refusal(x).isPresent() ? Double.NaN : logDensity(x, parameters);
      return Double.isFinite(stated) ? stated : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double draw(double[] parameters, RandomGenerator random) {
      return DensityFamily.this.draw(parameters, random);
    }
  }
}
