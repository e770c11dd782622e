package io.mixtura.cli.print;

import io.mixtura.core.Columns;
import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Covariates;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.core.ProductComponent;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.regression.Regressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Chooses and labels the numbers of a component that a summary shows, for any family. */
final class ParameterLines {
  // A parameter fits on a screen. A longer one is cut well short, so that the cut is worth a line.
  private static final int MOST_LINES = 16;
  private static final int LINES_WHEN_CUT = 10;

  /** A heading if {@code index} is -1, and otherwise that entry of {@link Parameters#toArray}. */
  record Line(String label, int index) {}

  private final List<Line> lines = new ArrayList<>();
  private int offset;

  private ParameterLines() {}

  static List<Line> of(Mixture<?> mixture) {
    Component first = mixture.component(0);
    return of(first.parameters(), owners(mixture.family(), first, mixture.columns()));
  }

  /** Returns, for each parameter of a component, what its entries stand for. */
  private static List<Columns> owners(Family<?> family, Component component, Columns columns) {
    List<Columns> owners = new ArrayList<>();
    if (family instanceof Product product && component instanceof ProductComponent whole) {
      for (int p = 0; p < whole.parts().size(); p++) {
        owners.addAll(owners(product.families().get(p), whole.parts().get(p), product.columns(p)));
      }
    } else if (family instanceof Covariates<?> outer
        && component instanceof CovariateComponent<?> whole) {
      owners.addAll(owners(outer.inner(), whole.inner(), outer.innerColumns()));
      owners.add(Columns.of(OddsRatios.terms(outer)));
    } else {
      Columns own =
          family instanceof Regressions regressions && !regressions.terms().isEmpty()
              ? Columns.of(regressions.terms())
              : columns;
      component.parameters().names().forEach(name -> owners.add(own));
    }
    return owners;
  }

  /** {@code owners} holds the columns that each parameter describes. */
  static List<Line> of(Parameters parameters, List<Columns> owners) {
    ParameterLines chosen = new ParameterLines();
    int at = 0;
    for (String name : parameters.names()) {
      Columns columns = owners.get(at++);
      switch (parameters.shape(name)) {
        case NUMBER -> chosen.lines.add(new Line(name, chosen.offset));
        case VECTOR -> chosen.vector(name, parameters.vector(name).length, columns);
        case MATRIX -> chosen.matrix(name, parameters.matrix(name), columns);
      }
      chosen.offset += parameters.values(name).length;
    }
    return chosen.lines;
  }

  private void vector(String name, int length, Columns columns) {
    section(name, length, j -> new Line(label(columns, length, j) + coding(columns, length, j), j));
  }

  /** One number for a column of two levels describes the second. */
  private static String coding(Columns columns, int length, int index) {
    List<String> levels = length == columns.size() ? columns.levels(index) : List.of();
    return levels.size() == 2 ? ": " + TextTable.shorten(levels.get(1)) : "";
  }

  private void matrix(String name, double[][] matrix, Columns columns) {
    int d = matrix.length;
    boolean byLevel = d == columns.size() && !columns.levels(0).isEmpty();
    boolean symmetric = !byLevel && isSymmetric(matrix);
    if (symmetric && (long) d * (d + 1) / 2 > MOST_LINES) {
      section(name + " (diagonal)", d, j -> new Line(label(columns, d, j), j * d + j));
      return;
    }
    List<Line> cells = new ArrayList<>();
    int index = 0;
    for (int i = 0; i < d; i++) {
      String row = label(columns, d, i);
      List<String> levels = byLevel ? columns.levels(i) : List.of();
      for (int j = 0; j < matrix[i].length; j++, index++) {
        if (!symmetric) {
          String level = levels.size() == matrix[i].length ? levels.get(j) : Integer.toString(j);
          cells.add(new Line(row + ": " + level, index));
        } else if (j >= i) {
          cells.add(new Line(j == i ? row : row + ", " + label(columns, d, j), index));
        }
      }
    }
    section(name, cells.size(), cells::get);
  }

  private void section(String heading, int count, IntFunction<Line> entry) {
    lines.add(new Line(heading, -1));
    int shown = count <= MOST_LINES ? count : LINES_WHEN_CUT;
    for (int j = 0; j < shown; j++) {
      Line line = entry.apply(j);
      lines.add(new Line("  " + line.label(), offset + line.index()));
    }
    if (shown < count) {
      lines.add(new Line("  and " + (count - shown) + " more; --json has them all", -1));
    }
  }

  private static String label(Columns columns, int length, int index) {
    return length == columns.size() ? TextTable.shorten(columns.name(index)) : "[" + index + "]";
  }

  private static boolean isSymmetric(double[][] matrix) {
    int d = matrix.length;
    return Arrays.stream(matrix).allMatch(row -> row.length == d)
        && IntStream.range(0, d)
            .allMatch(i -> IntStream.range(0, i).allMatch(j -> matrix[i][j] == matrix[j][i]));
  }
}
