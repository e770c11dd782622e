package io.mixtura.core.spi;

/** A component's ability to give its distribution function when it has one column. */
public interface Cumulative {
  /** Returns P(X &le; x). */
  double cdf(double x);
}
