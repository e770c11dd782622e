package io.mixtura.core.internal.density;

import java.util.List;
import java.util.random.RandomGenerator;

/** What an author states of a family of distributions of one number. */
public interface Density {
  String name();

  List<Range> ranges();

  /** Returns whether the numbers are counts, so that the density is a probability. */
  boolean isDiscrete();

  /** Returns the log density, which is finite or negative infinity. */
  double log(double x, double[] parameters);

  double draw(double[] parameters, RandomGenerator random);
}
