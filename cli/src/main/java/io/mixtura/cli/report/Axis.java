package io.mixtura.cli.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A column or a principal component, as the scatter plot draws it.
 *
 * @param from the start of the window, which leaves out rows far from every component
 * @param to the end of the window
 * @param step what values along the axis are rounded to, at most
 * @param jitter how far points are moved at random, so that equal values do not hide one another
 * @param values each drawn row's value; NaN if it is missing
 * @param centres each component's centre
 */
record Axis(
    String name,
    double from,
    double to,
    double step,
    double jitter,
    double[] values,
    double[] centres) {
  private static final double MARGIN = 0.04;

  /** How many standard deviations of each component the window shows, if rows go as far. */
  private static final double REACH = 3;

  /** Finds the window. With a noise component, far rows are part of the model and stay in it. */
  static Axis of(
      String name,
      double[] values,
      double[] centres,
      double[] variances,
      double jitter,
      boolean noise) {
    DoubleSummaryStatistics rows =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    DoubleSummaryStatistics model = new DoubleSummaryStatistics();
    double narrowest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < centres.length; k++) {
      double deviation = Math.sqrt(variances[k]);
      if (Double.isFinite(centres[k] + deviation)) {
        model.accept(centres[k] - REACH * deviation);
        model.accept(centres[k] + REACH * deviation);
        narrowest = deviation > 0 ? Math.min(narrowest, deviation) : narrowest;
      }
    }
    double span = model.getMax() - model.getMin();
    DoubleSummaryStatistics near =
        Arrays.stream(values)
            .filter(v -> v >= model.getMin() - span && v <= model.getMax() + span)
            .summaryStatistics();
    // A model applied to other data may be far from most of it, and that must show.
    DoubleSummaryStatistics shown =
        noise || near.getCount() < 0.8 * (double) rows.getCount() ? rows : near;
    Arrays.stream(centres).filter(Double::isFinite).forEach(shown::accept);
    double from = shown.getCount() > 0 ? shown.getMin() : 0;
    double to = shown.getCount() > 0 ? shown.getMax() : 0;
    double margin = to > from ? MARGIN * (to - from) : from == 0 ? 1 : MARGIN * Math.abs(from);
    from -= margin + jitter;
    to += margin + jitter;
    double step = Math.min((to - from) / 2000, narrowest / 200);
    return new Axis(name, from, to, step, jitter, Numbers.round(values, step), centres);
  }
}
