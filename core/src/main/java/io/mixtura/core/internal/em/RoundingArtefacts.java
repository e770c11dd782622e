package io.mixtura.core.internal.em;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.data.Ties;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.MeanAndCovariance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds components that sit on one value of a rounded or discrete column. A value stands for an
 * interval as wide as the spacing, so density times spacing plays the part of its probability.
 * Above 1, the likelihood measures the rounding and not the data.
 */
final class RoundingArtefacts {
  // Some values stand out in the table itself, as in a binary column or a cluster that is narrower
  // than the rounding. A component may be this much denser than a Gaussian fitted to the whole
  // column, or to the value and its neighbours.
  private static final double BEYOND_THE_COLUMN = 2;
  private static final double BEYOND_THE_NEIGHBOURS = 1.5;

  private static final double GAUSSIAN_PEAK = 1 / Math.sqrt(2 * Math.PI);

  private RoundingArtefacts() {}

  /** Returns the warning for component k, whose rows have this weight, if it is an artefact. */
  static <C extends Component> Optional<Warning> find(
      Problem<C> problem, C component, int k, double weight) {
    DataSummary data = problem.summary;
    for (int j : problem.measurements) {
      for (Ties.Tie tie : data.ties(j).commonest()) {
        // Only a value that could hold most of the component is worth a density.
        if (2 * tie.weight() < weight) {
          break;
        }
        if (density(problem.family, component, j, tie.value())
            > mostDensity(tie, data.variance(j))) {
          return Optional.of(warning(k, data.columns().name(j), tie.value()));
        }
      }
    }
    return Optional.empty();
  }

  private static double mostDensity(Ties.Tie tie, double columnVariance) {
    double deviation = tie.spacing() * Math.sqrt(tie.beside() / (tie.beside() + tie.weight()));
    return Doubles.max(
        1 / tie.spacing(),
        BEYOND_THE_COLUMN * GAUSSIAN_PEAK / Math.sqrt(columnVariance),
        BEYOND_THE_NEIGHBOURS * GAUSSIAN_PEAK / deviation);
  }

  /** Returns one column's marginal density; failing that, a Gaussian's of its moments, or 0. */
  private static double density(Family<?> family, Component component, int column, double value) {
    if (family.handlesMissing() || component.dimension() == 1) {
      double[] row = new double[component.dimension()];
      Arrays.fill(row, Double.NaN);
      row[column] = value;
      return Math.exp(component.logDensity(row));
    }
    if (!(component instanceof MeanAndCovariance moments)) {
      return 0;
    }
    try {
      double deviation = Math.sqrt(moments.covariance()[column][column]);
      double z = (value - moments.mean()[column]) / deviation;
      return GAUSSIAN_PEAK / deviation * Math.exp(-z * z / 2);
    } catch (UnsupportedOperationException | IllegalStateException noMoments) {
      return 0;
    }
  }

  private static Warning warning(int k, String column, double value) {
    String shown = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    return new Warning(
        Warning.Kind.COLLAPSED_COMPONENT,
        k,
        ("it sits on the value " + shown + " of column '" + column + "', with a density that is")
            + " an artefact of the rounding; give that column a discrete family, leave it out or"
            + " fit fewer components");
  }
}
