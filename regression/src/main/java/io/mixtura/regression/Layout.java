package io.mixtura.regression;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.internal.linear.Design;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Support;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has the columns of a formula. A table of the response alone is that of a
 * conditional, whose components have taken in the predictors, the offset and the trials.
 */
final class Layout {
  static final int ABSENT = -1;

  final Formula formula;
  final Columns columns;
  final int response;
  final int offset;
  final int trials;
  final Design design;

  Layout(Formula formula, Columns columns) {
    this.formula = formula;
    this.columns = columns;
    this.response = columns.indexOf(formula.response());
    this.offset = position(formula.offset());
    this.trials = position(formula.trials());
    checkArgument(
        columns.levels(response).isEmpty()
            || (formula.support() == Support.BINARY && columns.levels(response).size() <= 2),
        "the response '%s' has the levels %s; give a column of numbers, or two levels to a logistic"
            + " regression",
        formula.response(),
        columns.levels(response));
    int[] predictors =
        IntStream.range(0, columns.size())
            .filter(j -> j != response && j != offset && j != trials)
            .toArray();
    this.design = new Design(columns, predictors, formula.intercept() || isResponseAlone());
  }

  private int position(@Nullable String name) {
    if (name == null || isResponseAlone()) {
      return ABSENT;
    }
    int position = columns.indexOf(name);
    checkArgument(
        columns.levels(position).isEmpty(),
        "column '%s' holds text; an offset and trials are numbers",
        name);
    return position;
  }

  boolean isResponseAlone() {
    return columns.size() == 1;
  }

  /** Returns whether each component carries the number of trials, for lack of their column. */
  boolean hasOwnTrials() {
    return formula.trials() != null && trials == ABSENT;
  }

  void check(Block block) {
    design.check(block, columns);
    for (int i = 0; formula.kind() != Response.NORMAL && i < block.rows(); i++) {
      double most = trials == ABSENT ? (hasOwnTrials() ? Double.NaN : 1) : block.column(trials)[i];
      if (most < 0 || most > Math.floor(most)) {
        throw refusal(block, i, trials, "which is no number of trials; give 0, 1, 2 and so on");
      }
      double y = block.column(response)[i];
      if (!Double.isNaN(y) && !formula.kind().supports(y, Double.isNaN(most) ? y : most)) {
        throw refusal(block, i, response, remedy());
      }
    }
  }

  private String remedy() {
    if (formula.kind() == Response.POISSON) {
      return "which is not a count; give 0, 1, 2 and so on, or fit a linear regression";
    }
    return formula.trials() == null
        ? "which is neither 0 nor 1; for a count of successes, name the column of trials"
        : "which is not a count from 0 to the row's '"
            + formula.trials()
            + "'; correct one of them";
  }

  private DataException refusal(Block block, int row, int column, String problem) {
    return DataException.cell(
        block.firstRow() + row, columns.name(column), block.column(column)[row], problem);
  }
}
