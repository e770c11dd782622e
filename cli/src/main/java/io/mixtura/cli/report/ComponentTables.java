package io.mixtura.cli.report;

import io.mixtura.core.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The components as one table, and each one's matrices in tables of their own. */
final class ComponentTables {
  private static final int MOST_COLUMNS = 12;
  private static final int MOST_DIAGONAL_COLUMNS = 3;

  private ComponentTables() {}

  /** Returns the weights, the sizes, and the parameters that are numbers or vectors. */
  static Table overview(Scene scene) {
    Table.Builder<Integer> table =
        new Table.Builder<>(IntStream.range(0, scene.survey.members.length).boxed().toList());
    table.cells("", "Component", k -> Table.Cell.ofComponent(scene, k));
    table.text("Weight", k -> Numbers.brief(scene.weight(k)));
    table.text("Rows", k -> Numbers.count(scene.survey.members[k]));
    boolean whole = true;
    // Single numbers come first, where a wide table cannot push them out of sight.
    for (Parameters.Shape shape : Parameters.Shape.values()) {
      for (Piece piece : scene.pieces) {
        Parameters first = piece.components().get(0).parameters();
        for (String name : first.names()) {
          if (first.shape(name) == shape) {
            whole &= addParameter(table, scene, piece, name, shape);
          }
        }
      }
    }
    return table.build(
        "Rows are counted where they most probably belong."
            + (whole ? "" : " Parameters that are too long for a table are in the model file."));
  }

  /** Returns whether the page shows the parameter, here or among the matrices. */
  private static boolean addParameter(
      Table.Builder<Integer> table, Scene scene, Piece piece, String name, Parameters.Shape shape) {
    int d = piece.positions().length;
    String title = title(scene, piece, name);
    if (shape == Parameters.Shape.MATRIX && (!isSpread(name) || d > MOST_DIAGONAL_COLUMNS)) {
      return isSpread(name) ? d <= MOST_COLUMNS : !scene.isNumeric(piece.positions()[0]);
    }
    List<double[]> values =
        piece.components().stream().map(c -> summary(c.parameters(), name)).toList();
    if (shape == Parameters.Shape.NUMBER) {
      table.text(title, k -> entry(values, k, 0, 0));
      return true;
    }
    int length = values.get(0).length;
    String group = shape == Parameters.Shape.MATRIX && d > 1 ? title + " (diagonal)" : title;
    for (int c = 0; c < length && length <= MOST_COLUMNS; c++) {
      int at = c;
      String heading = length == d ? scene.columns.name(piece.positions()[c]) : Integer.toString(c);
      double spread =
          length == d && name.equals("mean")
              ? scene.stats.get(piece.positions()[c]).deviation()
              : 0;
      table.text(group, heading, k -> entry(values, k, at, spread));
    }
    return length <= MOST_COLUMNS;
  }

  /** Returns each component's matrices that are small enough, named by their notes. */
  static List<Table> matrices(Scene scene) {
    List<Table> tables = new ArrayList<>();
    for (int k = 0; k < scene.mixture.size(); k++) {
      for (Piece piece : scene.pieces) {
        Parameters parameters = piece.components().get(k).parameters();
        for (String name : parameters.names()) {
          if (parameters.shape(name) == Parameters.Shape.MATRIX && isSpread(name)) {
            double[][] matrix = parameters.matrix(name);
            if (matrix.length > 1 && matrix.length <= MOST_COLUMNS && isSquare(matrix, piece)) {
              String note = "Component " + scene.name(k) + ", " + title(scene, piece, name);
              tables.add(square(scene, piece, matrix).build(note));
            }
          }
        }
      }
    }
    return tables;
  }

  private static Table.Builder<Integer> square(Scene scene, Piece piece, double[][] matrix) {
    List<Integer> all = IntStream.range(0, matrix.length).boxed().toList();
    Table.Builder<Integer> table = new Table.Builder<>(all);
    table.text("", a -> scene.columns.name(piece.positions()[a]));
    for (int b : all) {
      table.text(scene.columns.name(piece.positions()[b]), a -> Numbers.brief(matrix[a][b]));
    }
    return table;
  }

  /** Returns a number, a vector, or the diagonal of a matrix. */
  private static double[] summary(Parameters parameters, String name) {
    if (parameters.shape(name) != Parameters.Shape.MATRIX) {
      return parameters.values(name);
    }
    double[][] matrix = parameters.matrix(name);
    return IntStream.range(0, matrix.length)
        .mapToDouble(j -> j < matrix[j].length ? matrix[j][j] : Double.NaN)
        .toArray();
  }

  private static boolean isSpread(String name) {
    return name.equals("covariance") || name.equals("scale");
  }

  private static boolean isSquare(double[][] matrix, Piece piece) {
    int d = piece.positions().length;
    return matrix.length == d && Arrays.stream(matrix).allMatch(row -> row.length == d);
  }

  private static String title(Scene scene, Piece piece, String name) {
    return scene.pieces.size() > 1 ? piece.family().name() + " " + name : name;
  }

  /** The noise has no parameters, and a plug-in's vectors may differ in length. */
  private static String entry(List<double[]> values, int k, int at, double spread) {
    return k < values.size() && at < values.get(k).length
        ? Numbers.against(values.get(k)[at], spread)
        : "";
  }
}
