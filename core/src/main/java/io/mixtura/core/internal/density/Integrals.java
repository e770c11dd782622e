package io.mixtura.core.internal.density;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * A distribution's mean, variance and distribution function, by quadrature or summation. The line
 * is cut into panels at the distribution's own draws, and beyond them into panels that double in
 * length. A result is given only if the tails die out and the total probability comes to 1.
 */
public final class Integrals {
  private static final double PANEL_ERROR = 1e-11;
  private static final double MASS_ERROR = 1e-6;

  /** A tail ends at a panel that adds less than this. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A tail that has not ended 1e60 spreads away belongs to an integral that does not exist. */
  private static final int MOST_TAIL_PANELS = 200;

  /** Counts are summed one by one, so they must end somewhere. */
  private static final double LARGEST_COUNT = 0x1p24;

  /** Bounds the work on a panel where the density is too rough to settle. */
  private static final int MOST_HALVINGS = 100_000;

  private final Distribution distribution;
  private final boolean discrete;
  private final double[] draws;
  private final double centre;
  private final double spread;

  /** The ends of the panels, and the probability up to each. */
  private final double[] cuts;

  private final double[] below;
  private final Supplier<Double> mean = Suppliers.memoize(this::findMean);
  private final Supplier<Double> variance = Suppliers.memoize(this::findVariance);

  /**
   * Integrates the density.
   *
   * @throws IllegalStateException if that fails or does not give 1
   */
  public Integrals(Distribution distribution) {
    this.distribution = distribution;
    this.discrete = distribution.density.isDiscrete();
    this.draws = Arrays.stream(distribution.draws().values).distinct().toArray();
    check(draws.length > (discrete ? 0 : 1), "its draws are all equal or impossible");
    this.centre = draws[draws.length / 2];
    this.spread = Math.max(draws[draws.length - 1] - draws[0], discrete ? 8 : 0);
    this.cuts = cuts(x -> 1, "total probability");
    this.below = new double[cuts.length];
    for (int c = 1; c < cuts.length; c++) {
      below[c] = below[c - 1] + panel(x -> 1, cuts[c - 1], cuts[c]);
    }
    double mass = below[cuts.length - 1];
    check(Math.abs(mass - 1) < MASS_ERROR, "its total probability comes to " + mass + ", not 1");
  }

  public double mean() {
    return mean.get();
  }

  public double variance() {
    return variance.get();
  }

  public double cdf(double x) {
    double end = discrete ? Math.floor(x) : x;
    int found = Arrays.binarySearch(cuts, end);
    int last = found >= 0 ? found : -found - 2;
    if (last < 0 || last == cuts.length - 1) {
      return last < 0 ? 0 : 1;
    }
    return Math.min(1, below[last] + panel(any -> 1, cuts[last], end));
  }

  private double findMean() {
    return centre + spread * expectation(x -> (x - centre) / spread, "mean");
  }

  private double findVariance() {
    double about = mean();
    return spread * spread * expectation(x -> Math.pow((x - about) / spread, 2), "variance");
  }

  private double expectation(DoubleUnaryOperator of, String what) {
    double[] ends = cuts(of, what);
    double sum = 0;
    for (int c = 1; c < ends.length; c++) {
      sum += panel(of, ends[c - 1], ends[c]);
    }
    return sum;
  }

  /** Returns the ends of the panels that an expectation needs, in ascending order. */
  private double[] cuts(DoubleUnaryOperator of, String what) {
    List<Double> ends = new ArrayList<>(Doubles.asList(draws));
    ends.addAll(tail(of, draws[draws.length - 1], spread, what));
    // Counts are summed from 0, which may hold a probability that no draw showed.
    ends.addAll(discrete ? List.of(-1.0) : tail(of, draws[0], -spread, what));
    // Many supports end at 0, often with a pole there.
    if (!discrete && ends.stream().anyMatch(x -> x < 0) && ends.stream().anyMatch(x -> x > 0)) {
      ends.add(0.0);
    }
    return ends.stream().mapToDouble(Double::doubleValue).sorted().distinct().toArray();
  }

  private List<Double> tail(DoubleUnaryOperator of, double start, double first, String what) {
    List<Double> ends = new ArrayList<>();
    double from = start;
    for (double length = first; ; length *= 2) {
      double to = from + length;
      check(
          ends.size() < MOST_TAIL_PANELS && Math.abs(to) < (discrete ? LARGEST_COUNT : 1e300),
          "its " + what + " does not exist or lies too far out");
      ends.add(to);
      if (Math.abs(panel(of, Math.min(from, to), Math.max(from, to))) < NEGLIGIBLE) {
        return ends;
      }
      from = to;
    }
  }

  /** Returns the part of an expectation from above one end up to the other. */
  private double panel(DoubleUnaryOperator of, double from, double to) {
    DoubleUnaryOperator term = x -> of.applyAsDouble(x) * Math.exp(distribution.logDensity(x));
    if (!discrete) {
      return new Simpson(term).over(from, to);
    }
    double sum = 0;
    for (double x = from + 1; x <= to; x++) {
      sum += term.applyAsDouble(x);
    }
    return sum;
  }

  private void check(boolean condition, String otherwise) {
    checkState(
        condition,
        "the %s density at %s cannot be integrated: %s; check logDensity, or state mean, variance"
            + " and cdf in the family",
        distribution.density.name(),
        Doubles.asList(distribution.parameters),
        otherwise);
  }

  /** The adaptive Simpson rule. It evaluates a panel's ends, and so finds jumps and poles. */
  private final class Simpson {
    private final DoubleUnaryOperator function;
    private int halvings;

    Simpson(DoubleUnaryOperator function) {
      this.function = function;
    }

    double over(double a, double b) {
      return refine(a, b, at(a), at((a + b) / 2), at(b));
    }

    private double refine(double a, double b, double atA, double atMiddle, double atB) {
      double middle = (a + b) / 2;
      double atLeft = at((a + middle) / 2);
      double atRight = at((middle + b) / 2);
      double whole = (b - a) / 6 * (atA + 4 * atMiddle + atB);
      double halves = (b - a) / 12 * (atA + 4 * atLeft + 2 * atMiddle + 4 * atRight + atB);
      if (Math.abs(halves - whole) <= PANEL_ERROR * Math.max(1, Math.abs(halves))
          || middle == a
          || middle == b) {
        return halves + (halves - whole) / 15;
      }
      if (++halvings == MOST_HALVINGS) {
        check(false, "it is too rough near " + middle);
      }
      return refine(a, middle, atA, atLeft, atMiddle) + refine(middle, b, atMiddle, atRight, atB);
    }

    private double at(double x) {
      return function.applyAsDouble(x);
    }
  }
}
