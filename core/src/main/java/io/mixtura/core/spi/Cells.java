package io.mixtura.core.spi;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** What the families of independent columns share. */
final class Cells {
  private Cells() {}

  /** Refuses the first observed cell for which there is a refusal. */
  static void check(Block block, Columns columns, DoubleFunction<Optional<String>> refusals) {
    for (int i = 0; i < block.rows(); i++) {
      for (int j = 0; j < block.dimension(); j++) {
        double x = block.column(j)[i];
        Optional<String> refusal = Double.isNaN(x) ? Optional.empty() : refusals.apply(x);
        if (refusal.isPresent()) {
          throw DataException.cell(block.firstRow() + i, columns.name(j), x, refusal.get());
        }
      }
    }
  }

  /** Turns a vector for each name into an array for each column. */
  static double[][] byColumn(Parameters parameters, List<String> names) {
    double[][] vectors = names.stream().map(parameters::vector).toArray(double[][]::new);
    int d = vectors[0].length;
    checkArgument(
        d > 0 && Arrays.stream(vectors).allMatch(vector -> vector.length == d),
        "%s must each have one entry for every column",
        names);
    double[][] byColumn = new double[d][vectors.length];
    for (int j = 0; j < d; j++) {
      for (int p = 0; p < vectors.length; p++) {
        byColumn[j][p] = vectors[p][j];
      }
    }
    return byColumn;
  }

  /** The inverse of {@link #byColumn}. */
  static Parameters byName(double[][] byColumn, List<String> names) {
    Parameters parameters = Parameters.empty();
    for (int p = 0; p < names.size(); p++) {
      double[] vector = new double[byColumn.length];
      for (int j = 0; j < vector.length; j++) {
        vector[j] = byColumn[j][p];
      }
      parameters = parameters.with(names.get(p), vector);
    }
    return parameters;
  }
}
