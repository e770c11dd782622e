package io.mixtura.core.internal.search.moves;

import com.google.common.primitives.Ints;
import io.mixtura.core.Data;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.Collections;
import java.util.stream.IntStream;

/**
 * Numbers a model's components so that each known class has the one that explains its rows best.
 */
public final class ClassMatching {
  private ClassMatching() {}

  /** Returns the model renumbered by the labelled rows of a table, by swaps while they gain. */
  public static <C extends Component> Model<C> apply(
      Problem<C> problem, Data rows, Model<C> model) {
    if (!problem.labelled) {
      return model;
    }
    double[][] fit = fitOfClasses(rows, model);
    int[] order = IntStream.range(0, model.weights.length).toArray();
    for (boolean swapped = true; swapped; ) {
      swapped = false;
      for (int a = 0; a < rows.classes().size(); a++) {
        for (int b = a + 1; b < model.size(); b++) {
          boolean better =
              fit[a][order[b]] + fit[b][order[a]] > fit[a][order[a]] + fit[b][order[b]];
          if (better && !problem.isPinned(a) && !problem.isPinned(b)) {
            Collections.swap(Ints.asList(order), a, b);
            swapped = true;
          }
        }
      }
    }
    return model.reordered(order);
  }

  /**
   * Returns {@code [class][component]}: the total score of the class's rows under the component.
   */
  private static double[][] fitOfClasses(Data rows, Model<?> model) {
    double[][] fit = new double[model.size()][model.size()];
    Scores scores = new Scores(model);
    scores.forEachPart(
        rows,
        (part, positions) -> {
          for (int i = 0; i < part.rows(); i++) {
            for (int k = 0; part.label(i) >= 0 && k < model.size(); k++) {
              fit[part.label(i)][k] +=
                  part.weights()[i] * (scores.values[k][i] + scores.offsets[k]);
            }
          }
        });
    return fit;
  }
}
