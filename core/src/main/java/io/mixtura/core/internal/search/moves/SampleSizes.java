package io.mixtura.core.internal.search.moves;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.model.FixedParameters;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.List;

/**
 * How many rows of each component a survey keeps.
 *
 * @param thresholds for each component, the weight that one fitted row stands for
 * @param worstRows how many of a component's worst explained rows are kept as well
 * @param fewestRows how many rows it takes to fit a component at all
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SampleSizes(double[] thresholds, int worstRows, int fewestRows) {
  /** Enough rows to show the shape of a component that has few parameters. */
  private static final int USUAL_ROWS = 256;

  /** With fewer rows for each parameter, a fit's own error hides what a split gains. */
  private static final int ROWS_PER_PARAMETER = 4;

  // More rows show fainter splits. This part of a component's rows costs a pass or two, and the
  // limit
  // keeps memory from growing with the data.
  private static final double AFFORDABLE_PART = 0.03;
  private static final int MOST_AFFORDABLE_ROWS = 4_096;

  // The fitted rows of all components stay within 32 MB, unless that leaves too few to split.
  private static final int MOST_CELLS = 1 << 22;
  private static final int FEWEST_ROWS = 64;

  // A component can be fitted to a few times as many rows as it has parameters for each column. The
  // worst rows must hold several such groups, as the tail of the component is among them too.
  private static final int SMALLEST_COMPONENT = 5;
  private static final int ROWS_PER_COLUMN_PARAMETER = 3;
  private static final int GROUPS_AMONG_WORST = 8;

  /** A small component keeps every row for which it has at least this responsibility. */
  private static final double FAINT = 0.1;

  static <C extends Component> SampleSizes of(
      Problem<C> problem, EStep<C> state, Parameters shared) {
    Model<C> model = state.model();
    int d = model.columns.size();
    int parameters =
        FixedParameters.count(model.family, List.of(model.component(0)), List.of(shared));
    double most = Math.max(FEWEST_ROWS, (double) MOST_CELLS / d / model.size());
    double usual = Math.min(most, Math.max(USUAL_ROWS, (double) ROWS_PER_PARAMETER * parameters));
    double[] thresholds = new double[model.size()];
    for (int k = 0; k < thresholds.length; k++) {
      double own = state.counts()[k] / problem.rowWeight;
      double affordable = Doubles.min(AFFORDABLE_PART * own, MOST_AFFORDABLE_ROWS, most);
      double forEachRow = state.counts()[k] / Math.max(usual, affordable);
      thresholds[k] = forEachRow > problem.rowWeight ? forEachRow : FAINT * problem.rowWeight;
    }
    int fewest = Math.max(SMALLEST_COMPONENT, ROWS_PER_COLUMN_PARAMETER * parameters / d);
    int worst = (int) Math.max(FEWEST_ROWS, Math.min(usual / 2, GROUPS_AMONG_WORST * fewest));
    return new SampleSizes(thresholds, worst, fewest);
  }
}
