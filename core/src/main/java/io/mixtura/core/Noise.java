package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.model.UniformBox;
import java.io.Serializable;

/**
 * A mixture's uniform component for outliers. Its density is one over the volume of a box, and
 * keeps that value outside the box, so that a new row beyond the training data counts as noise too.
 */
public final class Noise implements Serializable {
  private static final long serialVersionUID = 1;

  private final double weight;
  private final UniformBox box;

  Noise(double weight, UniformBox box) {
    this.weight = weight;
    this.box = box;
  }

  /** Returns noise with this mixing weight, 0 to 1, on the box between two corners. */
  public static Noise of(double weight, double[] lower, double[] upper) {
    checkArgument(weight >= 0 && weight <= 1, "the noise weight must be in 0..1, not %s", weight);
    return new Noise(weight, new UniformBox(lower, upper));
  }

  /** Returns the mixing weight. */
  public double weight() {
    return weight;
  }

  /** Returns the box's lower corner. */
  public double[] lower() {
    return box.lower();
  }

  /** Returns the box's upper corner. */
  public double[] upper() {
    return box.upper();
  }

  UniformBox box() {
    return box;
  }
}
