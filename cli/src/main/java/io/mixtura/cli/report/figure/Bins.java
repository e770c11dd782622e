package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Grid;

/**
 * The equal bins of a histogram.
 *
 * @param step that of the column's grid, whose values lie half a step inside the edges; or 0
 */
record Bins(double from, double width, int count, double step) {
  private static final int MOST_BINS = 80; // A bar stays several pixels wide.
  private static final int MOST_FINE_BINS = 300; // A bar stays visible.
  // More than the square-root rule gives, since widths are rounded up and modes must stay apart.
  private static final int FEWEST_BINS = 10;
  private static final int BINS_PER_ROOT = 3;
  // A grid this coarse gets a bar for each value, even from the few rows of a frequency table.
  private static final int FEW_VALUES = 30;
  // Puts a value on an edge into the bin that starts there, despite rounding.
  private static final double EDGE_TOLERANCE = 1e-9;

  static Bins over(Range range, double wanted) {
    double width = roundUp(wanted);
    double start = Math.floor(range.from() / width) * width;
    return new Bins(start, width, Math.max(1, (int) Math.ceil((range.to() - start) / width)), 0);
  }

  /** Gives each bin equally many of the grid's values, or else bars would stand too high or low. */
  static Bins on(Grid grid, Range range, double wanted) {
    double step = grid.step();
    double first = Math.ceil(grid.stepsTo(range.from()) - EDGE_TOLERANCE);
    double last = Math.floor(grid.stepsTo(range.to()) + EDGE_TOLERANCE);
    double steps = last - first < FEW_VALUES ? 1 : Math.max(1, roundUp(wanted / step));
    // Bins then begin at round values, as 10 to 14 and 15 to 19 do.
    double zero = Math.rint(grid.stepsTo(0));
    first = zero + Math.floor((first - zero) / steps) * steps;
    int count = Math.max(1, (int) Math.ceil((last - first + 1) / steps));
    return new Bins(grid.origin() + (first - 0.5) * step, steps * step, count, step);
  }

  double to() {
    return from + count * width;
  }

  /** Adds a share of the weight to a value's bin, and returns it if the value lies in none. */
  double add(double[] heights, double value, double share) {
    double bin = Math.floor((value - from) / width + EDGE_TOLERANCE);
    if (bin >= 0 && bin < count) {
      heights[(int) bin] += share / width;
      return 0;
    }
    return Double.isNaN(value) ? 0 : share;
  }

  /** Bins that are wider than the main component's deviation would stand far below its curve. */
  static double wantedWidth(Range range, long rows, double mainDeviation) {
    double bins = Math.min(MOST_BINS, BINS_PER_ROOT * Math.sqrt((double) rows));
    double usual = range.span() / Math.max(FEWEST_BINS, bins);
    return usual > mainDeviation
        ? Math.max(mainDeviation / 2, range.span() / MOST_FINE_BINS)
        : usual;
  }

  /** Rounds up to 1, 2 or 5 times a power of ten. */
  private static double roundUp(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power * (value > 5 * power ? 10 : value > 2 * power ? 5 : value > power ? 2 : 1);
  }
}
