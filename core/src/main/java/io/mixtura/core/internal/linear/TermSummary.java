package io.mixtura.core.internal.linear;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Summary;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/** What a table shows of a design's terms before a run: their ranges, and which add nothing. */
public final class TermSummary {
  /** A step takes the cube of their number, for each component. */
  private static final int MOST_TERMS = 2_000;

  public final Design design;

  /** The terms that are constant or depend on earlier ones, and so have no coefficient to fit. */
  final BitSet aliased = new BitSet();

  /** The weight that counts as one row. */
  final double rowWeight;

  final double[] middles;
  final double[] spans;
  private final double[] deviations;

  public TermSummary(Design design, Summary data, Consumer<Warning> warnings) {
    checkArgument(
        design.size() <= MOST_TERMS,
        "there are %s terms, and at most %s can be fitted; leave out predictors or covariates,"
            + " above all text with many levels",
        design.size(),
        MOST_TERMS);
    this.design = design;
    this.rowWeight = Math.min(1, data.totalWeight() / (double) data.rows());
    this.middles = new double[design.size()];
    this.spans = new double[design.size()];
    this.deviations = new double[design.size()];
    for (int t = 0; t < spans.length; t++) {
      Design.Term term = design.terms.get(t);
      int j = term.column();
      double span = data.max(j) - data.min(j);
      middles[t] = term.isNumeric() ? data.min(j) + span / 2 : 0.5;
      spans[t] = term.isNumeric() ? span : 1;
      deviations[t] = term.isNumeric() && data.variance(j) > 0 ? Math.sqrt(data.variance(j)) : 1;
    }
    findAliased(data);
    if (!aliased.isEmpty()) {
      warnings.accept(
          Warning.of(
              Warning.Kind.DEPENDENT_COLUMN,
              ("the terms " + names(aliased) + " are constant or collinear with earlier ones, so")
                  + " their coefficients stay at 0 and are not counted; leave them out"));
    }
  }

  private void findAliased(Summary data) {
    Data sample = data.sample();
    Scatter scatter = new Scatter(design.size());
    for (Block block : sample.blocks()) {
      scatter.add(design.expand(block), block.rows(), block.weights());
    }
    double[] centre = new double[design.size()];
    Arrays.setAll(centre, t -> design.hasIntercept ? scatter.mean(t) : 0);
    double[][] matrix = scatter.about(centre);
    double[] least = new double[matrix.length];
    least[0] = design.hasIntercept ? 0 : Double.POSITIVE_INFINITY;
    double[] pivots = new Cholesky(matrix, least).pivots;
    for (int t = 0; t < spans.length; t++) {
      boolean constant = design.hasIntercept && spans[t] == 0;
      boolean missedBySample = sample.rows() < data.rows() && matrix[1 + t][1 + t] == 0;
      aliased.set(t, constant || (pivots[1 + t] == 0 && !missedBySample));
    }
  }

  /** Returns the number of terms that have a coefficient to fit, without the intercept. */
  public int rank() {
    return design.size() - aliased.cardinality();
  }

  /**
   * Returns how large a change of each coefficient moves a typical row's predictor by this much.
   */
  public double[] scales(double change) {
    double[] scales = new double[1 + spans.length];
    scales[0] = change;
    for (int t = 0; t < spans.length; t++) {
      scales[1 + t] = change / deviations[t];
      // Far from the origin, the intercept has to follow the slope.
      scales[0] += scales[1 + t] * Math.abs(middles[t]);
    }
    return scales;
  }

  /** Returns a bound on the size of any row's predictor under these coefficients. */
  double reach(double[] coefficients) {
    double atMiddle = coefficients[0];
    double around = 0;
    for (int t = 0; t < spans.length; t++) {
      atMiddle += coefficients[1 + t] * middles[t];
      around += Math.abs(coefficients[1 + t]) * spans[t] / 2;
    }
    return Math.abs(atMiddle) + around;
  }

  Columns names(BitSet terms) {
    return Columns.of(terms.stream().mapToObj(design.names()::get).distinct().toList());
  }
}
