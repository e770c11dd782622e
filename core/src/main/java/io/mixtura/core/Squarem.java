package io.mixtura.core;

import com.google.common.primitives.Doubles;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Mixing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The extrapolation of SQUAREM (Varadhan and Roland 2008, scheme S3): from three successive EM
 * models, with r the first difference and v the second, to {@code first + 2 s r + s^2 v}.
 */
final class Squarem<C extends Component> {
  private final Mixture<C> first;
  private final double[] origin;
  private final double[] r;
  private final double[] v;
  private final double length;

  Squarem(Mixture<C> first, Mixture<C> second, Mixture<C> third) {
    this.first = first;
    this.origin = flatten(first);
    this.r = flatten(second);
    this.v = flatten(third);
    double[] scales = scales(second);
    double rr = 0;
    double vv = 0;
    // A start of another structure has other parameters, and is not extrapolated from.
    for (int i = 0; origin.length == r.length && r.length == v.length && i < r.length; i++) {
      v[i] -= r[i];
      r[i] -= origin[i];
      v[i] -= r[i];
      rr += (r[i] / scales[i]) * (r[i] / scales[i]);
      vv += (v[i] / scales[i]) * (v[i] / scales[i]);
    }
    this.length = vv > 0 && Double.isFinite(rr / vv) ? Math.max(1, Math.sqrt(rr / vv)) : 1;
  }

  /** Returns the step length s, about 1 / (1 - the rate of EM); 1 leads to the third model. */
  double length() {
    return length;
  }

  /** Returns the model at a step length, unless its parameters are not valid. */
  Optional<Mixture<C>> at(double s) {
    double[] flat = new double[origin.length];
    Arrays.setAll(flat, i -> origin[i] + 2 * s * r[i] + s * s * v[i]);
    int at = first.shares().length;
    double[] shares = Arrays.copyOf(flat, at);
    if (!Arrays.stream(shares).allMatch(share -> share >= 0)) {
      return Optional.empty();
    }
    List<C> components = new ArrayList<>();
    try {
      for (C component : first.components()) {
        Parameters shape = component.parameters();
        int end = at + shape.toArray().length;
        components.add(
            first.family().component(shape.withValues(Arrays.copyOfRange(flat, at, end))));
        at = end;
      }
    } catch (IllegalArgumentException invalid) {
      return Optional.empty();
    }
    return Optional.of(first.with(Mixing.free().weights(shares), components));
  }

  /** Returns the largest change of any parameter, as a share of its scale. */
  static double distance(Mixture<?> from, Mixture<?> to) {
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

  private static double[] flatten(Mixture<?> mixture) {
    return join(mixture.shares(), mixture, component -> component.parameters().toArray());
  }

  private static double[] scales(Mixture<?> mixture) {
    double[] ones = new double[mixture.shares().length];
    Arrays.fill(ones, 1);
    return join(ones, mixture, Component::parameterScales);
  }

  private static double[] join(
      double[] head, Mixture<?> mixture, Function<Component, double[]> values) {
    double[][] parts = new double[mixture.size() + 1][];
    Arrays.setAll(parts, k -> k == 0 ? head : values.apply(mixture.component(k - 1)));
    return Doubles.concat(parts);
  }
}
