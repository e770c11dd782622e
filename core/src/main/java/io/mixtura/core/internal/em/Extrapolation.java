package io.mixtura.core.internal.em;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Mixing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Guesses where EM is heading from four successive models. Steps are measured in the parameters'
 * own scales, so no guess depends on units.
 */
final class Extrapolation<C extends Component> {
  /** Two directions this nearly parallel cannot be told apart. */
  private static final double PARALLEL = 1e-14;

  private final Model<C> shape;
  private final double[] last;
  private final double[] scales;

  // The three steps between the models, in units of the scales.
  private final double[] first;
  private final double[] second;
  private final double[] third;

  Extrapolation(List<Model<C>> models) {
    List<double[]> points = models.stream().map(Extrapolation::flatten).toList();
    this.shape = models.get(3);
    this.last = points.get(3);
    this.scales = scales(shape);
    this.first = step(points.get(0), points.get(1));
    this.second = step(points.get(1), points.get(2));
    this.third = step(points.get(2), last);
  }

  /**
   * Reduced-rank extrapolation of order 2: the combination of the models whose combined step is
   * shortest. It removes the two slowest modes at once. Empty if it points backwards or is not
   * valid.
   */
  Optional<Model<C>> reducedRank() {
    double[] a = combine(1, second, -1, third);
    double[] b = combine(1, first, -1, second);
    double determinant = dot(a, a) * dot(b, b) - dot(a, b) * dot(a, b);
    if (!(determinant > PARALLEL * dot(a, a) * dot(b, b))) {
      return Optional.empty();
    }
    double ofThird = (dot(a, third) * dot(b, b) - dot(b, third) * dot(a, b)) / determinant;
    double ofSecond = (dot(b, third) * dot(a, a) - dot(a, third) * dot(a, b)) / determinant;
    double[] jump = combine(ofThird, third, ofSecond, second);
    return dot(jump, third) > 0 ? beyondLast(jump) : Optional.empty();
  }

  /** Returns SQUAREM's step length (scheme S3), about 1 / (1 - the rate of EM). */
  double length() {
    double[] change = combine(1, third, -1, second);
    double ratio = dot(second, second) / dot(change, change);
    return Double.isFinite(ratio) ? Math.max(1, Math.sqrt(ratio)) : 1;
  }

  /** SQUAREM (Varadhan and Roland 2008) at a step length; 1 gives the last model. */
  Optional<Model<C>> squarem(double s) {
    return beyondLast(combine(s * s - 1, third, -(s - 1) * (s - 1), second));
  }

  private Optional<Model<C>> beyondLast(double[] jump) {
    double[] flat = new double[last.length];
    Arrays.setAll(flat, i -> last[i] + jump[i] * scales[i]);
    int at = shape.weights.length;
    double[] weights = Arrays.copyOf(flat, at);
    if (!Arrays.stream(weights).allMatch(weight -> weight >= 0)) {
      return Optional.empty();
    }
    List<C> components = new ArrayList<>();
    try {
      for (C component : shape.components) {
        Parameters names = component.parameters();
        int end = at + names.toArray().length;
        components.add(shape.family.component(names.withValues(Arrays.copyOfRange(flat, at, end))));
        at = end;
      }
    } catch (IllegalArgumentException invalid) {
      return Optional.empty();
    }
    return Optional.of(shape.with(Mixing.free().weights(weights), components));
  }

  /** Returns the largest change of any parameter, as a fraction of its scale. */
  static double distance(Model<?> from, Model<?> to) {
    double[] before = flatten(from);
    double[] after = flatten(to);
    if (before.length != after.length) {
      return Double.POSITIVE_INFINITY;
    }
    double[] scales = scales(to);
    double largest = 0;
    for (int i = 0; i < after.length; i++) {
      largest = Math.max(largest, Math.abs(after[i] - before[i]) / scales[i]);
    }
    return largest;
  }

  /** A start of another structure has other parameters, and tells nothing. */
  private double[] step(double[] from, double[] to) {
    double[] step = new double[last.length];
    if (from.length == step.length && to.length == step.length) {
      Arrays.setAll(step, i -> (to[i] - from[i]) / scales[i]);
    }
    return step;
  }

  private static double[] combine(double a, double[] x, double b, double[] y) {
    double[] sum = new double[x.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a * x[i] + b * y[i];
    }
    return sum;
  }

  private static double dot(double[] x, double[] y) {
    return Kernels.get().dot(x, y, x.length);
  }

  private static double[] flatten(Model<?> model) {
    return join(model.weights, model, component -> component.parameters().toArray());
  }

  private static double[] scales(Model<?> model) {
    double[] ones = new double[model.weights.length];
    Arrays.fill(ones, 1);
    return join(ones, model, Component::parameterScales);
  }

  private static double[] join(
      double[] head, Model<?> model, Function<Component, double[]> values) {
    double[][] parts = new double[model.size() + 1][];
    Arrays.setAll(parts, k -> k == 0 ? head : values.apply(model.component(k - 1)));
    return Doubles.concat(parts);
  }
}
