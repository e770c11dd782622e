package io.mixtura.cli.report;

import io.mixtura.core.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The components as one table, and each one's matrices in tables of their own. */
final class ComponentTables {
  private static final int MOST_COLUMNS = 12;

  private ComponentTables() {}

  /** Returns the weights, the sizes, and the parameters that are numbers or vectors. */
  static Table overview(Scene scene) {
    Table.Builder<Integer> table =
        new Table.Builder<>(IntStream.range(0, scene.survey.members.length).boxed().toList());
    table.cells("", "Component", k -> Table.Cell.ofComponent(scene, k));
    table.text("Weight", k -> Numbers.brief(scene.weight(k)));
    table.text("Rows", k -> Numbers.count(scene.survey.members[k]));
    String note = "Rows are counted where they most probably belong.";
    for (Piece piece : scene.pieces) {
      Parameters first = piece.components().get(0).parameters();
      int d = piece.positions().length;
      for (String name : first.names()) {
        String title = title(scene, piece, name);
        List<double[]> values =
            piece.components().stream()
                .map(c -> c.parameters())
                .map(p -> summary(p, name))
                .toList();
        int length = values.get(0).length;
        if (first.shape(name) == Parameters.Shape.NUMBER) {
          table.text(title, k -> entry(values, k, 0, 0));
        } else if (length > MOST_COLUMNS) {
          note =
              "Rows are counted where they most probably belong. The model file holds the"
                  + " parameters that are too long for a table.";
        } else {
          for (int c = 0; c < length; c++) {
            int at = c;
            int column = piece.positions()[Math.min(c, d - 1)];
            double spread =
                name.equals("mean") && length == d ? scene.stats.get(column).deviation() : 0;
            table.text(
                first.shape(name) == Parameters.Shape.MATRIX ? title + " (diagonal)" : title,
                length == d ? scene.columns.name(column) : Integer.toString(c),
                k -> entry(values, k, at, spread));
          }
        }
      }
    }
    return table.build(note);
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

  /** Returns a number, a vector, or the diagonal of a spread matrix; other matrices give none. */
  private static double[] summary(Parameters parameters, String name) {
    if (parameters.shape(name) != Parameters.Shape.MATRIX) {
      return parameters.values(name);
    }
    double[][] matrix = isSpread(name) ? parameters.matrix(name) : new double[0][];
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
