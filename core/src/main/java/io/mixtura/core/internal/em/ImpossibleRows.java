package io.mixtura.core.internal.em;

import com.google.common.base.Ascii;
import io.mixtura.core.DataException;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.data.SumPass;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Names the first row that a model cannot produce. Where a family has no check of its own, such a
 * row shows only later, as a failure that says nothing of the data.
 */
public final class ImpossibleRows {
  private static final int SHOWN_CHARS = 80;

  private ImpossibleRows() {}

  /** Does the work. If it fails, a row that the model cannot produce is refused in its place. */
  public static <C extends Component, T> T explain(
      Problem<C> problem, Model<C> model, Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException | IllegalStateException failure) {
      // A cancellation is an IllegalStateException too, and must not wait for another pass.
      if (!(failure instanceof CancellationException)) {
        refuse(problem, model);
      }
      throw failure;
    }
  }

  /** Throws a {@link DataException} for the first such row of the problem's source, if any. */
  static <C extends Component> void refuse(Problem<C> problem, Model<C> model) {
    boolean pinned = !problem.settings.fixed.isEmpty() || !problem.settings.fixedWeights.isEmpty();
    problem.source.run(new Scan<>(model, problem.labelled, pinned), problem.workers);
  }

  private record Scan<C extends Component>(Model<C> model, boolean labelled, boolean pinned)
      implements SumPass {
    @Override
    public double[] over(Iterable<Block> blocks) {
      for (Block block : blocks) {
        for (int i = 0; i < block.rows(); i++) {
          int label = labelled ? block.label(i) : -1;
          if (block.weights()[i] > 0
              && !Patterns.isEmpty(block, i)
              && !isPossible(block.row(i), label)) {
            throw refusal(block.firstRow() + i, block.row(i));
          }
        }
      }
      return new double[0];
    }

    private boolean isPossible(double[] row, int label) {
      boolean possible = label < 0 && model.noise != null && model.weights[model.size()] > 0;
      for (int k = 0; k < model.size(); k++) {
        double logDensity = model.component(k).logDensity(row);
        if (Double.isNaN(logDensity)) {
          return false;
        }
        boolean allowed = model.weights[k] > 0 && (label < 0 || label == k);
        possible |= allowed && logDensity > Double.NEGATIVE_INFINITY;
      }
      return possible;
    }

    private DataException refusal(long index, double[] row) {
      String problem =
          ("which no " + model.family.name() + " component can produce; correct or drop the row")
              + (pinned ? ", free what is fixed" : "")
              + ", or choose another family";
      for (int j = 0; j < row.length; j++) {
        if (!Double.isNaN(row[j]) && isRuledOut(j, row[j])) {
          return DataException.cell(index, model.columns.name(j), row[j], problem);
        }
      }
      String cells = Ascii.truncate(Arrays.toString(row), SHOWN_CHARS, "...");
      return new DataException(index, "it holds " + cells + ", " + problem);
    }

    private boolean isRuledOut(int column, double cell) {
      try {
        return model.family instanceof Conditioning<C> family
            && model.given().isEmpty()
            && model.components.stream()
                .map(component -> family.marginal(component, new int[] {column}))
                .noneMatch(one -> one.logDensity(new double[] {cell}) > Double.NEGATIVE_INFINITY);
      } catch (UnsupportedOperationException partOfAProductCannot) {
        return false;
      }
    }
  }
}
