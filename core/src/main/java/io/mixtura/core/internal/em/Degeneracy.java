package io.mixtura.core.internal.em;

import io.mixtura.core.Warning;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the components that make a model degenerate. */
final class Degeneracy {
  /** A component with fewer rows than this has, for every purpose, none. */
  private static final double EMPTY_ROWS = 1e-6;

  private Degeneracy() {}

  /** Returns the M-step's warnings, plus those for empty, spurious and rounded components. */
  static <C extends Component> List<Warning> warnings(Problem<C> problem, EStep<C> state) {
    List<Warning> warnings = new ArrayList<>(state.warnings());
    if (!problem.settings.mixing.isExchangeable()) {
      return warnings;
    }

    double[] rows = Arrays.copyOf(state.counts(), problem.components);
    for (int k = 0; k < rows.length; k++) {
      rows[k] /= problem.rowWeight;
      if (rows[k] < EMPTY_ROWS && !problem.isFixed(k) && !isFlagged(warnings, k)) {
        warnings.add(
            new Warning(
                Warning.Kind.EMPTY_COMPONENT,
                k,
                "it has lost all its rows; fit fewer components or try another start"));
      }
    }
    int known = problem.labelled ? problem.source.classes().size() : 0;
    if (problem.components > 1) {
      for (Warning warning : problem.family.spurious(state.model().components, rows)) {
        int k = warning.component();
        if (k >= known && !problem.isFixed(k) && !isFlagged(warnings, k)) {
          warnings.add(warning);
        }
      }
      for (int k = known; k < rows.length; k++) {
        if (!problem.isFixed(k) && !isFlagged(warnings, k)) {
          RoundingArtefacts.find(problem, state.model().component(k), k, state.counts()[k])
              .ifPresent(warnings::add);
        }
      }
    }
    return warnings;
  }

  private static boolean isFlagged(List<Warning> warnings, int component) {
    return warnings.stream().anyMatch(w -> w.degenerate() && w.component() == component);
  }
}
