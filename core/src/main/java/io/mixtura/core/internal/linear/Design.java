package io.mixtura.core.internal.linear;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The terms of a linear predictor. A numeric column is one term, and a categorical one has an
 * indicator for each level but the first. A vector of coefficients starts with the intercept.
 */
public final class Design {
  private static final int NUMERIC = -1;

  /** A column as it stands, or the indicator of one of its levels. */
  record Term(String name, int column, int level) {
    boolean isNumeric() {
      return level == NUMERIC;
    }

    double of(double cell) {
      return isNumeric() ? cell : cell == level ? 1 : 0;
    }
  }

  public final boolean hasIntercept;
  final List<Term> terms;

  /** Without an intercept, the first categorical column keeps all its levels in its place. */
  public Design(Columns columns, int[] predictors, boolean hasIntercept) {
    this.hasIntercept = hasIntercept;
    List<Term> all = new ArrayList<>();
    int firstLevel = hasIntercept ? 1 : 0;
    for (int j : predictors) {
      List<String> levels = columns.levels(j);
      if (levels.isEmpty()) {
        all.add(new Term(columns.name(j), j, NUMERIC));
        continue;
      }
      for (int level = firstLevel; level < levels.size(); level++) {
        all.add(new Term(columns.name(j) + "=" + levels.get(level), j, level));
      }
      firstLevel = 1;
    }
    this.terms = List.copyOf(all);
  }

  /** Returns the number of terms, without the intercept. */
  public int size() {
    return terms.size();
  }

  public List<String> names() {
    return terms.stream().map(Term::name).toList();
  }

  /** Refuses a cell of a categorical column that is no level, which would pass for the first. */
  public void check(Block block, Columns columns) {
    for (int j :
        terms.stream().filter(t -> !t.isNumeric()).mapToInt(Term::column).distinct().toArray()) {
      double[] cells = block.column(j);
      for (int i = 0; i < block.rows(); i++) {
        if (cells[i] < 0
            || cells[i] >= columns.levels(j).size()
            || cells[i] > Math.floor(cells[i])) {
          throw DataException.cell(
              block.firstRow() + i,
              columns.name(j),
              cells[i],
              "which is not the index of a level; give one from 0");
        }
      }
    }
  }

  /** Returns the terms of a block's rows as {@code [term][row]}; only read them. */
  public double[][] expand(Block block) {
    double[][] x = new double[size()][];
    for (int t = 0; t < x.length; t++) {
      Term term = terms.get(t);
      double[] cells = block.column(term.column);
      x[t] = term.isNumeric() ? cells : new double[Block.CAPACITY];
      for (int i = 0; !term.isNumeric() && i < block.rows(); i++) {
        x[t][i] = term.of(cells[i]);
      }
    }
    return x;
  }

  public double predict(double[] coefficients, double[] row) {
    double sum = coefficients[0];
    for (int t = 0; t < size(); t++) {
      sum += coefficients[1 + t] * terms.get(t).of(row[terms.get(t).column]);
    }
    return sum;
  }

  /** Writes {@code out[k][i]}, the predictor of row i under the k-th vector of coefficients. */
  public static void predict(double[][] coefficients, double[][] x, int n, double[][] out) {
    double[] intercepts = new double[coefficients.length];
    double[][] slopes = new double[coefficients.length][];
    for (int k = 0; k < slopes.length; k++) {
      intercepts[k] = coefficients[k][0];
      slopes[k] = Arrays.copyOfRange(coefficients[k], 1, 1 + x.length);
      Arrays.fill(out[k], 0, n, intercepts[k]);
    }
    if (x.length > 0) {
      Kernels.get().linear(x, n, slopes, intercepts, out);
    }
  }
}
