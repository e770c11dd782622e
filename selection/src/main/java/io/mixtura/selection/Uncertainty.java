package io.mixtura.selection;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Gating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The result of {@link Bootstrap#uncertainty}: how the estimates vary. Immutable. */
public final class Uncertainty {
  private final List<Parameters> shapes;
  private final int weightCount;
  private final int failed;

  /** Each replicate's weights and then its parameters. */
  private final List<double[]> replicates;

  Uncertainty(Mixture<?> mixture, List<double[]> replicates, int failed) {
    this(
        mixture.components().stream().map(Component::parameters).toList(),
        mixture.size() + (mixture.noise().isPresent() ? 1 : 0),
        replicates,
        failed);
  }

  private Uncertainty(
      List<Parameters> shapes, int weightCount, List<double[]> replicates, int failed) {
    this.shapes = shapes;
    this.weightCount = weightCount;
    this.replicates = replicates;
    this.failed = failed;
  }

  /** Returns the weights and then the parameters, with the components in this order. */
  static <C extends Component> double[] flatten(Mixture<C> mixture, int[] order) {
    List<double[]> parts = new ArrayList<>();
    parts.add(IntStream.of(order).mapToDouble(mixture::weight).toArray());
    mixture.noise().ifPresent(noise -> parts.add(new double[] {noise.weight()}));
    List<C> ordered = IntStream.of(order).mapToObj(mixture::component).toList();
    for (C component :
        mixture.family() instanceof Gating<C> gating ? gating.relativeToFirst(ordered) : ordered) {
      parts.add(component.parameters().toArray());
    }
    return Doubles.concat(parts.toArray(double[][]::new));
  }

  /**
   * Returns the uncertainty of other quantities, such as correlations, that a function derives from
   * a component's parameters. Its results must always have the same names and shapes.
   *
   * @since 0.2.0
   */
  public Uncertainty map(UnaryOperator<Parameters> derive) {
    List<double[]> derived = new ArrayList<>();
    for (double[] replicate : replicates) {
      Values values = unflatten(replicate);
      List<double[]> parts = new ArrayList<>(List.of(values.weights));
      values.components.forEach(own -> parts.add(derive.apply(own).toArray()));
      derived.add(Doubles.concat(parts.toArray(double[][]::new)));
    }
    return new Uncertainty(shapes.stream().map(derive).toList(), weightCount, derived, failed);
  }

  /** Returns the standard deviation of each estimate over the replicates; 0 for a fixed one. */
  public Values standardErrors() {
    return summarize(values -> Stats.of(values).sampleStandardDeviation());
  }

  /** Returns the lower ends of the percentile intervals at a level such as 0.95. */
  public Values lower(double level) {
    return percentiles(level, (1 - level) / 2);
  }

  /** Returns the upper ends of the percentile intervals at a level such as 0.95. */
  public Values upper(double level) {
    return percentiles(level, (1 + level) / 2);
  }

  /** Returns how many replicates succeeded. */
  public int replicates() {
    return replicates.size();
  }

  /**
   * Returns how many replicates failed or were degenerate, and were left out. If they are many, the
   * rest understate the uncertainty.
   */
  public int failed() {
    return failed;
  }

  @Override
  public String toString() {
    return ("standard errors from " + replicates() + " replicates (" + failed + " more failed)\n")
        + standardErrors();
  }

  private Values percentiles(double level, double probability) {
    checkArgument(level > 0 && level < 1, "level must be between 0 and 1, not %s", level);
    return summarize(values -> quantile(values, probability));
  }

  /** The value of rank p (b + 1), so that 999 replicates give the 25th and the 975th at 0.95. */
  private static double quantile(double[] sorted, double probability) {
    double rank = Math.max(0, Math.min(sorted.length - 1, probability * (sorted.length + 1) - 1));
    int below = Math.min((int) rank, sorted.length - 2);
    return sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
  }

  private Values summarize(ToDoubleFunction<double[]> statistic) {
    double[] flat = new double[replicates.get(0).length];
    Arrays.setAll(
        flat,
        p ->
            statistic.applyAsDouble(
                replicates.stream().mapToDouble(row -> row[p]).sorted().toArray()));
    return unflatten(flat);
  }

  private Values unflatten(double[] flat) {
    List<Parameters> components = new ArrayList<>();
    int at = weightCount;
    for (Parameters shape : shapes) {
      int end = at + shape.toArray().length;
      components.add(shape.withValues(Arrays.copyOfRange(flat, at, end)));
      at = end;
    }
    return new Values(Arrays.copyOf(flat, weightCount), components);
  }

  /** One number for each weight and parameter of the fit, in the fit's order and shapes. */
  public static final class Values {
    private final double[] weights;
    private final List<Parameters> components;

    private Values(double[] weights, List<Parameters> components) {
      this.weights = weights;
      this.components = components;
    }

    /** Returns the numbers for the mixing weights, with that of the noise last if there is one. */
    public double[] weights() {
      return weights.clone();
    }

    /** Returns the numbers for one component's parameters. */
    public Parameters component(int component) {
      return components.get(component);
    }

    @Override
    public String toString() {
      List<String> lines = new ArrayList<>();
      for (int k = 0; k < weights.length; k++) {
        lines.add("  " + weights[k] + " " + (k < components.size() ? component(k) : "noise"));
      }
      return String.join("\n", lines);
    }
  }
}
