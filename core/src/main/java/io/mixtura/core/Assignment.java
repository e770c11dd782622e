package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How the E-step shares a row among components, and with it the objective that a run climbs. With s
 * the log of weight times density, a row adds T log sum exp(s / T) at temperature T.
 */
public final class Assignment implements Serializable {
  private static final long serialVersionUID = 1;

  private final double temperature;

  private Assignment(double temperature) {
    this.temperature = temperature;
  }

  /** Returns ordinary EM, at temperature 1: the objective is the log-likelihood. */
  public static Assignment soft() {
    return new Assignment(1);
  }

  /**
   * Returns classification EM, the limit at temperature 0: a row goes wholly to its most probable
   * component, the first of equals.
   */
  public static Assignment hard() {
    return new Assignment(0);
  }

  /** Returns tempered EM: softer than ordinary EM above temperature 1, and harder below. */
  public static Assignment tempered(double temperature) {
    checkArgument(
        temperature >= 1e-6 && temperature <= 1e6,
        "temperature must lie between 1e-6 and 1e6, not %s; for 0 use hard assignment",
        temperature);
    return new Assignment(temperature);
  }

  /** Returns the temperature; 0 for hard assignment. */
  public double temperature() {
    return temperature;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assignment that && temperature == that.temperature;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(temperature);
  }

  @Override
  public String toString() {
    return temperature == 0 ? "hard" : temperature == 1 ? "soft" : "tempered at " + temperature;
  }
}
