package io.mixtura.cli.report.figure;

import io.mixtura.cli.console.Unwrapped;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Part;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.gaussian.FactorAnalyser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How each component's columns go together: their correlations, or their loadings on factors. */
public final class CorrelationTables {
  private static final int MOST_CORRELATED =
      16; // With more columns a table is wider than the page.
  private static final int DECIMALS = 2;

  private CorrelationTables() {}

  /** Returns tables that are named by their notes; one for all components if they agree. */
  public static List<Table> of(Analysis analysis) {
    List<Table> tables = new ArrayList<>();
    for (Part part : analysis.parts) {
      List<Table> own = new ArrayList<>();
      for (int k = 0; k < analysis.mixture.size(); k++) {
        own.addAll(ofComponent(analysis, part, k, "component " + analysis.name(k)));
      }
      boolean shared =
          own.size() == analysis.mixture.size()
              && own.size() > 1
              && own.stream().map(Table::rows).distinct().count() == 1;
      tables.addAll(shared ? ofComponent(analysis, part, 0, "every component") : own);
    }
    return tables;
  }

  private static List<Table> ofComponent(Analysis analysis, Part part, int k, String whose) {
    Component component = part.components().get(k);
    int d = part.positions().length;
    if (component instanceof FactorAnalyser factors && d <= ComponentTables.MOST_LINES) {
      return List.of(loadings(analysis, part, factors).build("Standardised loadings in " + whose));
    }
    Parameters parameters = component.parameters();
    return parameters.names().stream()
        .filter(name -> d <= MOST_CORRELATED && Unwrapped.isSquared(component, name))
        .filter(name -> parameters.shape(name) == Parameters.Shape.MATRIX)
        .map(parameters::matrix)
        .filter(matrix -> isSquare(matrix, d) && !isDiagonal(matrix))
        .map(matrix -> correlations(analysis, part, matrix).build("Correlations in " + whose))
        .toList();
  }

  /** Returns the triangle below the diagonal, as the rest repeats it or is 1. */
  private static Table.Builder<Integer> correlations(
      Analysis analysis, Part part, double[][] matrix) {
    Table.Builder<Integer> table = begin(analysis, part, 1);
    for (int b : ComponentTables.upTo(matrix.length - 1)) {
      add(
          table,
          analysis.columns.name(part.positions()[b]),
          matrix.length,
          a ->
              a > b
                  ? matrix[a][b] / Math.sqrt(matrix[a][a]) / Math.sqrt(matrix[b][b])
                  : Double.NaN);
    }
    return table;
  }

  /** Returns each column's correlation with each factor, and the share that none explains. */
  private static Table.Builder<Integer> loadings(Analysis analysis, Part part, FactorAnalyser own) {
    double[][] loadings = own.loadings();
    double[] variances = own.variances();
    double[] noise = own.noise();
    Table.Builder<Integer> table = begin(analysis, part, 0);
    for (int f : ComponentTables.upTo(own.factors())) {
      add(table, "factor " + f, noise.length, j -> loadings[j][f] / Math.sqrt(variances[j]));
    }
    add(table, "unexplained share", noise.length, j -> noise[j] / variances[j]);
    return table;
  }

  private static Table.Builder<Integer> begin(Analysis analysis, Part part, int first) {
    Table.Builder<Integer> table =
        new Table.Builder<>(IntStream.range(first, part.positions().length).boxed().toList());
    table.text("", a -> analysis.columns.name(part.positions()[a]));
    return table;
  }

  private static void add(
      Table.Builder<Integer> table, String heading, int length, IntToDoubleFunction entry) {
    table.text(heading, Decimals.fixed(Vectors.of(length, entry), DECIMALS)::get);
  }

  private static boolean isSquare(double[][] matrix, int size) {
    return matrix.length == size && Arrays.stream(matrix).allMatch(row -> row.length == size);
  }

  private static boolean isDiagonal(double[][] matrix) {
    return IntStream.range(0, matrix.length)
        .allMatch(a -> Arrays.stream(matrix[a], 0, a).allMatch(entry -> entry == 0));
  }
}
