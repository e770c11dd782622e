package io.mixtura.core.internal.linear;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Newton's step from an {@link Expansion}, and how much of it is sure not to lower the objective.
 *
 * <p>For Poisson, logistic and multinomial-logit likelihoods, the curvature grows by at most e^r
 * while no row's predictor moves by more than r. So the whole step gains if r is at most 1, and the
 * fraction log(1 + r) / r of it always does (Bach 2010, "Self-concordant analysis for logistic
 * regression").
 */
public final class NewtonStep {
  // Information is counted in rows at either end of a term's range. With less than the first, the
  // standard error of its effect is above 10. The second keeps separated coefficients finite.
  private static final double LITTLE_INFORMATION = 1e-2;
  private static final double LEAST_INFORMATION = 1e-9;

  /** A step that promises less than this is not worth a pass. */
  private static final double NEGLIGIBLE_GAIN = 1e-9;

  public final Expansion from;
  private final TermSummary terms;
  private final BitSet held;
  private final int width;
  private final double[][] direction;
  private final double[] pivots;

  /** Takes the predictors whose coefficients must stay as they are. */
  public NewtonStep(Expansion from, TermSummary terms, BitSet held) {
    this.from = from;
    this.terms = terms;
    this.held = held;
    this.width = 1 + terms.design.size();
    // The system is solved for an intercept at the rows' centre, where it is well conditioned.
    double[] centre = centre();
    double[] least = new double[from.point.length * width];
    Arrays.setAll(least, u -> isFree(u) ? LEAST_INFORMATION * unit(u) : Double.POSITIVE_INFINITY);
    Cholesky factors = new Cholesky(information(centre), least);
    this.pivots = factors.pivots;
    this.direction = uncentre(factors.solve(gradient(centre)), centre);
  }

  private double[] centre() {
    Scatter all = new Scatter(width - 1);
    if (terms.design.hasIntercept) {
      from.pairs.forEach(pair -> all.merge(pair.scatter()));
    }
    return IntStream.range(0, width - 1).mapToDouble(all::mean).toArray();
  }

  private double[][] information(double[] centre) {
    int size = from.point.length * width;
    double[][] matrix = new double[size][size];
    for (Expansion.Pair pair : from.pairs) {
      double[][] part = pair.scatter().about(centre);
      addPart(matrix, pair.first(), pair.first(), 1, part);
      if (pair.second() != Expansion.NONE) {
        addPart(matrix, pair.second(), pair.second(), 1, part);
        addPart(matrix, pair.first(), pair.second(), -1, part);
      }
    }
    return matrix;
  }

  private void addPart(double[][] matrix, int row, int column, int sign, double[][] part) {
    for (int a = 0; a < width; a++) {
      for (int b = 0; b < width; b++) {
        matrix[row * width + a][column * width + b] += sign * part[a][b];
      }
    }
  }

  private double[] gradient(double[] centre) {
    double[] flat = Doubles.concat(from.gradient);
    for (int u = 0; u < flat.length; u++) {
      flat[u] -= u % width == 0 ? 0 : centre[u % width - 1] * from.gradient[u / width][0];
    }
    return flat;
  }

  private double[][] uncentre(double[] solution, double[] centre) {
    double[][] steps = new double[from.point.length][];
    for (int k = 0; k < steps.length; k++) {
      steps[k] = Arrays.copyOfRange(solution, k * width, (k + 1) * width);
      for (int t = 1; t < width; t++) {
        steps[k][0] -= steps[k][t] * centre[t - 1];
      }
    }
    return steps;
  }

  private boolean isFree(int unknown) {
    int term = unknown % width - 1;
    return !held.get(unknown / width)
        && (term < 0 ? terms.design.hasIntercept : !terms.aliased.get(term));
  }

  /** Returns the information on a coefficient that one row at the end of its term's range gives. */
  private double unit(int unknown) {
    int term = unknown % width - 1;
    double span = term < 0 ? 1 : terms.spans[term] > 0 ? terms.spans[term] : terms.middles[term];
    return terms.rowWeight * span * span;
  }

  /** Returns the coefficients after a fraction of the step. */
  public double[][] after(double fraction) {
    double[][] next = Matrices.copy(from.point);
    for (int k = 0; k < next.length; k++) {
      for (int t = 0; t < width; t++) {
        next[k][t] += fraction * direction[k][t];
      }
    }
    return next;
  }

  /** Returns the fraction of the step that cannot lower the objective. */
  public double safeFraction() {
    double reach =
        from.pairs.stream()
            .mapToDouble(pair -> terms.reach(pair.difference(direction)))
            .max()
            .orElse(0);
    return reach <= 1 ? 1 : Math.log1p(reach) / reach;
  }

  /** Returns whether more of the step than is safe would be worth trying. */
  boolean isBold() {
    return safeFraction() < 1
        && from.valueAt(after(1)) - from.value() > NEGLIGIBLE_GAIN * terms.rowWeight;
  }

  /** Names the coefficients of which the rows say next to nothing, as under separation. */
  public Optional<Columns> undetermined() {
    List<String> names = new ArrayList<>(List.of("(intercept)"));
    names.addAll(terms.design.names());
    List<String> found =
        IntStream.range(0, pivots.length)
            .filter(u -> isFree(u) && pivots[u] < LITTLE_INFORMATION * unit(u))
            .mapToObj(u -> names.get(u % width))
            .distinct()
            .toList();
    return found.isEmpty() ? Optional.empty() : Optional.of(Columns.of(found));
  }
}
