package io.mixtura.cli.report.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The stretch of an axis that a chart shows. */
record Range(double from, double to) {
  private static final double MARGIN = 0.04; // Keeps the outermost points off the frame.
  // In standard deviations: a Gaussian's outermost contour, of 99%, lies at 3.03.
  private static final double REACH = 3.1;
  // Growing by more on each side, to show whole components, would squeeze the points.
  private static final double MOST_GROWTH = 0.15;
  // Far values are hidden only if this share is left. Otherwise the misfit should be seen.
  private static final double LEAST_SHOWN = 0.8;
  // Noise that spans more than this many times the components would shrink them to a dot.
  private static final double MOST_NOISE_SPAN = 15;

  /**
   * Returns the range around the values and the centres, without values that are far from every
   * component. With a noise component those are part of the model, and stay unless they dwarf it.
   */
  static Range around(double[] values, double[] centres, double[] variances, boolean noise) {
    DoubleSummaryStatistics all =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    Range model = ofComponents(centres, variances);
    DoubleSummaryStatistics near =
        Arrays.stream(values)
            .filter(v -> v >= model.from - model.span() && v <= model.to + model.span())
            .summaryStatistics();
    boolean modestNoise = noise && all.getMax() - all.getMin() <= MOST_NOISE_SPAN * model.span();
    DoubleSummaryStatistics shown =
        modestNoise || near.getCount() < LEAST_SHOWN * (double) all.getCount() ? all : near;
    Arrays.stream(centres).filter(Double::isFinite).forEach(shown);
    double from = shown.getCount() > 0 ? shown.getMin() : 0;
    double to = shown.getCount() > 0 ? shown.getMax() : 0;
    double margin = to > from ? MARGIN * (to - from) : from == 0 ? 1 : MARGIN * Math.abs(from);
    return new Range(from - margin, to + margin);
  }

  /** Returns this range grown a little, where it would cut through a component. */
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
