package io.mixtura.cli.report.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The stretch of an axis that a chart shows. */
record Range(double from, double to) {
  private static final double MARGIN = 0.04;

  /** How many standard deviations a component reaches; its outermost contour lies within. */
  private static final double REACH = 3.1;

  /** The most that a window grows on each side to show whole components. */
  private static final double MOST_GROWTH = 0.15;

  private static final double LEAST_SHOWN = 0.8;

  /**
   * Returns the window around the values and the centres, without values that are far from every
   * component. With a noise component those are part of the model, and stay.
   */
  static Range around(double[] values, double[] centres, double[] variances, boolean noise) {
    DoubleSummaryStatistics all =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    Range model = ofComponents(centres, variances);
    DoubleSummaryStatistics near =
        Arrays.stream(values)
            .filter(v -> v >= model.from - model.span() && v <= model.to + model.span())
            .summaryStatistics();
    // A model applied to other data may be far from most of it, and that must show.
    DoubleSummaryStatistics shown =
        noise || near.getCount() < LEAST_SHOWN * (double) all.getCount() ? all : near;
    Arrays.stream(centres).filter(Double::isFinite).forEach(shown);
    double from = shown.getCount() > 0 ? shown.getMin() : 0;
    double to = shown.getCount() > 0 ? shown.getMax() : 0;
    double margin = to > from ? MARGIN * (to - from) : from == 0 ? 1 : MARGIN * Math.abs(from);
    return new Range(from - margin, to + margin);
  }

  /** Returns this window grown a little, where it would cut through a component. */
  Range grownFor(double[] centres, double[] variances) {
    Range model = ofComponents(centres, variances);
    double growth = MOST_GROWTH * span();
    return new Range(
        Math.min(from, Math.max(model.from, from - growth)),
        Math.max(to, Math.min(model.to, to + growth)));
  }

  double span() {
    return to - from;
  }

  private static Range ofComponents(double[] centres, double[] variances) {
    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    for (int k = 0; k < centres.length; k++) {
      double reach = REACH * Math.sqrt(variances[k]);
      if (Double.isFinite(centres[k] + reach)) {
        ends.accept(centres[k] - reach);
        ends.accept(centres[k] + reach);
      }
    }
    return new Range(ends.getMin(), ends.getMax());
  }
}
