package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Part;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.Parameters;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.regression.Regressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The components as one table, and each one's matrices in tables of their own. */
public final class ComponentTables {
  // With more columns a table is wider than the page. Variances must share theirs with the means.
  private static final int MOST_COLUMNS = 12;
  private static final int MOST_DIAGONAL_COLUMNS = 3;

  private static final String LOADINGS = "loadings";

  private ComponentTables() {}

  /** Returns the weights, the sizes, and the parameters that are numbers or vectors. */
  public static Table overview(Analysis analysis) {
    Table.Builder<Integer> table =
        new Table.Builder<>(IntStream.range(0, analysis.scan.members.length).boxed().toList());
    table.cells("", "Component", k -> Table.Cell.ofComponent(analysis, k));
    table.text("Weight", k -> Decimals.brief(analysis.weight(k)));
    table.text("Rows", k -> Decimals.count(analysis.scan.members[k]));
    boolean whole = true;
    // Single numbers come first, where a wide table cannot push them out of sight.
    for (Parameters.Shape shape : Parameters.Shape.values()) {
      for (Part part : analysis.parts) {
        Parameters first = part.components().get(0).parameters();
        for (String name : first.names()) {
          if (first.shape(name) == shape && !isCoefficient(part, name)) {
            whole &= addParameter(table, analysis, part, name);
          }
        }
      }
    }
    return table.build(
        "Rows are counted where they most probably belong."
            + (analysis.hasVaryingWeights()
                ? " The weights depend on the covariates. These are their averages over the fitted"
                    + " rows, which any density on this page uses."
                : "")
            + (whole ? "" : " Parameters that are too long for a table are in the model file."));
  }

  /** Returns whether the page shows the parameter, here or among the matrices. */
  private static boolean addParameter(
      Table.Builder<Integer> table, Analysis analysis, Part part, String name) {
    Parameters.Shape shape = part.components().get(0).parameters().shape(name);
    int d = part.positions().length;
    String title = title(analysis, part, name);
    if (shape == Parameters.Shape.MATRIX && (!isSpread(name) || d > MOST_DIAGONAL_COLUMNS)) {
      return (isSpread(name) || name.equals(LOADINGS))
          ? d <= MOST_COLUMNS
          : !analysis.isNumeric(part.positions()[0]);
    }
    List<double[]> values =
        part.components().stream().map(c -> summary(c.parameters(), name)).toList();
    if (shape == Parameters.Shape.NUMBER) {
      table.text(title, k -> entry(values, k, 0, 0));
      return true;
    }
    int length = values.get(0).length;
    String group = shape == Parameters.Shape.MATRIX && d > 1 ? title + " (diagonal)" : title;
    for (int c = 0; c < length && length <= MOST_COLUMNS; c++) {
      int at = c;
      String heading =
          length == d ? analysis.columns.name(part.positions()[c]) : Integer.toString(c);
      double spread =
          length == d && name.equals("mean")
              ? analysis.stats.get(part.positions()[c]).deviation()
              : 0;
      table.text(group, heading, k -> entry(values, k, at, spread));
    }
    return length <= MOST_COLUMNS;
  }

  /** Returns each component's matrices that are small enough, named by their notes. */
  public static List<Table> matrices(Analysis analysis) {
    List<Table> tables = new ArrayList<>();
    for (int k = 0; k < analysis.mixture.size(); k++) {
      for (Part part : analysis.parts) {
        Parameters parameters = part.components().get(k).parameters();
        for (String name : parameters.names()) {
          if (parameters.shape(name) == Parameters.Shape.MATRIX && isSpread(name)) {
            double[][] matrix = parameters.matrix(name);
            if (matrix.length > 1 && matrix.length <= MOST_COLUMNS && isSquare(matrix, part)) {
              String note = "Component " + analysis.name(k) + ", " + title(analysis, part, name);
              tables.add(
                  byColumn(analysis, part, matrix, b -> analysis.columns.name(part.positions()[b]))
                      .build(note));
            }
          } else if (name.equals(LOADINGS)
              && part.components().get(k) instanceof FactorAnalyser own
              && own.dimension() <= MOST_COLUMNS) {
            String note = "Component " + analysis.name(k) + ", " + title(analysis, part, name);
            tables.add(byColumn(analysis, part, own.loadings(), b -> "factor " + b).build(note));
          }
        }
      }
    }
    return tables;
  }

  private static Table.Builder<Integer> byColumn(
      Analysis analysis, Part part, double[][] matrix, IntFunction<String> heading) {
    List<Integer> all = IntStream.range(0, matrix.length).boxed().toList();
    Table.Builder<Integer> table = new Table.Builder<>(all);
    table.text("", a -> analysis.columns.name(part.positions()[a]));
    for (int b : IntStream.range(0, matrix[0].length).toArray()) {
      table.text(heading.apply(b), a -> Decimals.brief(matrix[a][b]));
    }
    return table;
  }

  /** Returns a number, a vector, or the diagonal of a matrix. */
  private static double[] summary(Parameters parameters, String name) {
    if (parameters.shape(name) != Parameters.Shape.MATRIX) {
      return parameters.values(name);
    }
    double[][] matrix = parameters.matrix(name);
    return Vectors.of(matrix.length, j -> j < matrix[j].length ? matrix[j][j] : Double.NaN);
  }

  /** These have a table of their own, by term. */
  private static boolean isCoefficient(Part part, String name) {
    return part.family() instanceof Regressions
        && (name.equals("intercept") || name.equals("coefficients"));
  }

  private static boolean isSpread(String name) {
    return name.equals("covariance") || name.equals("scale");
  }

  private static boolean isSquare(double[][] matrix, Part part) {
    int d = part.positions().length;
    return matrix.length == d && Arrays.stream(matrix).allMatch(row -> row.length == d);
  }

  private static String title(Analysis analysis, Part part, String name) {
    return analysis.parts.size() > 1 ? part.family().name() + " " + name : name;
  }

  /** The noise has no parameters, and a plug-in's vectors may differ in length. */
  private static String entry(List<double[]> values, int k, int at, double spread) {
    return k < values.size() && at < values.get(k).length
        ? Decimals.resolved(values.get(k)[at], spread)
        : "";
  }
}
