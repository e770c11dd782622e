package io.mixtura.core.internal.density;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;

/** A density at given parameters, with what is derived from those alone. Thread-safe. */
public final class Distribution {
  final Density density;
  final double[] parameters;
  private final Supplier<Draws> draws = Suppliers.memoize(() -> new Draws(this));
  private final Supplier<Stencil> stencil = Suppliers.memoize(() -> new Stencil(this));

  /** Keeps the array, and refuses a parameter that is out of range. */
  public Distribution(Density density, double[] parameters) {
    for (int p = 0; p < parameters.length; p++) {
      density.ranges().get(p).check(parameters[p]);
    }
    this.density = density;
    this.parameters = parameters;
  }

  /** Returns a copy of the parameters. */
  public double[] parameters() {
    return parameters.clone();
  }

  public double logDensity(double x) {
    return density.log(x, parameters);
  }

  /** Returns a change of a parameter that changes the log density by about 1. */
  public double yardstick(int parameter) {
    return unit(parameter) * (range(parameter).logarithmic() ? parameters[parameter] : 1);
  }

  Draws draws() {
    return draws.get();
  }

  Stencil stencil() {
    return stencil.get();
  }

  Range range(int parameter) {
    return density.ranges().get(parameter);
  }

  double unit(int parameter) {
    return stencil().units[parameter];
  }

  /** Returns the distribution after a step, which is given in this one's units. */
  Distribution after(double[] step) {
    double[] moved = new double[step.length];
    Arrays.setAll(moved, p -> range(p).move(parameters[p], step[p] * unit(p)));
    return new Distribution(density, moved);
  }

  /** Returns the step to other parameters, in this distribution's units. */
  double[] stepTo(double[] others) {
    double[] step = new double[others.length];
    Arrays.setAll(step, p -> range(p).step(parameters[p], others[p]) / unit(p));
    return step;
  }
}
