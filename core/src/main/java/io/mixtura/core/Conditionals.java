package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Support;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Marginal and conditional mixtures, and imputation. */
final class Conditionals {
  private Conditionals() {}

  static <C extends Component> Mixture<C> marginal(Mixture<C> mixture, int[] columns) {
    Conditioning<C> family = conditioning(mixture);
    return over(mixture, columns, mixture.shares(), c -> family.marginal(c, columns));
  }

  static <C extends Component> Mixture<C> conditional(Mixture<C> mixture, double[] row) {
    Conditioning<C> family = conditioning(mixture);
    double[] posterior = mixture.responsibilities(row);
    int[] missing = missing(row);
    checkArgument(
        missing.length > 0, "the row has no NaN; put NaN in the columns that you ask for");
    return missing.length == row.length
        ? mixture
        : over(mixture, missing, posterior, c -> family.conditional(c, row));
  }

  static <C extends Component> double[] impute(
      Mixture<C> mixture, double[] row, Function<Mixture<C>, double[]> fill) {
    BlockWriter.checkRow(0, row, mixture.columns());
    int[] missing = missing(row);
    double[] filled = row.clone();
    if (missing.length > 0) {
      double[] values = fill.apply(conditional(mixture, row));
      for (int m = 0; m < missing.length; m++) {
        filled[missing[m]] = values[m];
      }
    }
    return filled;
  }

  /** Returns each column's mean, or its most probable level. */
  static <C extends Component> double[] typical(Mixture<C> mixture) {
    List<String> names = mixture.columns().names();
    Predicate<String> categorical = name -> mixture.family().support(name) == Support.CATEGORY;
    if (names.stream().noneMatch(categorical)) {
      return mixture.mean();
    }
    return names.stream()
        .mapToDouble(
            name ->
                categorical.test(name)
                    ? mode(mixture.marginal(name))
                    : mixture.marginal(name).mean()[0])
        .toArray();
  }

  private static int mode(Mixture<?> categorical) {
    // Levels may be unnamed, so stop once what is left cannot beat the best.
    int best = 0;
    double largest = 0;
    double left = 1;
    for (int level = 0; left > largest; level++) {
      double probability = Math.exp(categorical.logDensity(new double[] {level}));
      if (probability > largest) {
        best = level;
        largest = probability;
      }
      left -= probability;
    }
    return best;
  }

  private static <C extends Component> Mixture<C> over(
      Mixture<C> mixture, int[] positions, double[] shares, UnaryOperator<C> change) {
    Columns columns = mixture.columns().select(positions);
    return new Mixture<>(
        mixture.family().forColumns(columns),
        columns,
        shares,
        mixture.components().stream().map(change).toList(),
        mixture.noise().map(noise -> noise.select(positions)).orElse(null),
        mixture.classes());
  }

  private static int[] missing(double[] row) {
    return IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray();
  }

  private static <C extends Component> Conditioning<C> conditioning(Mixture<C> mixture) {
    return conditioning(mixture.family());
  }

  static <C extends Component> Conditioning<C> conditioning(Family<C> family) {
    if (family instanceof Conditioning<C> able) {
      return able;
    }
    throw new UnsupportedOperationException(
        ("the " + family.name() + " family has no marginals or conditionals, so it cannot impute")
            + " either; choose another family");
  }
}
