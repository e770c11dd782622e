package io.mixtura.cli.print;

import com.google.common.collect.Comparators;
import io.mixtura.cli.console.Shown;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.cli.print.Line.Kind;
import io.mixtura.core.Columns;
import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Covariates;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.core.ProductComponent;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.regression.Regressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and labels the numbers of a component that a summary shows, for any family. Variances
 * become standard deviations and correlations, and logits get their odds ratios.
 */
final class ParameterLines {
  // A parameter fits on a screen. A longer one is cut well short, so that the cut is worth a line.
  private static final int MOST_LINES = 40;
  private static final int LINES_WHEN_CUT = 10;
  private static final int MOST_ANSWERS = 160; // Thirty questions of five levels, and a few more.
  private static final int MOST_PAIRS = 15; // Those of six columns.
  private static final String DEVIATION = "standard deviation";

  /**
   * What a parameter's entries stand for, and the component whose parameter it is.
   *
   * @param counts whether its columns hold counts, whose scale is at least 1
   * @param pooled whether its variance is that of all columns and components together
   */
  private record Owner(
      Columns columns, @Nullable Component component, boolean counts, boolean pooled) {}

  private final List<double[]> components;
  private final List<Line> lines = new ArrayList<>();
  private int offset;

  private ParameterLines(List<double[]> components) {
    this.components = components;
  }

  static List<Line> of(Shown shown) {
    Mixture<?> mixture = shown.mixture();
    Component first = mixture.component(0);
    List<double[]> all =
        shown.components().stream().map(k -> mixture.component(k).parameters().toArray()).toList();
    return new ParameterLines(all)
        .of(first.parameters(), owners(mixture.family(), first, mixture.columns()));
  }

  /** Returns the lines of a mean and a covariance that belong to no component. */
  static List<Line> ofMoments(Parameters moments, Columns columns) {
    Owner owner = new Owner(columns, null, false, false);
    return new ParameterLines(List.of(moments.toArray())).of(moments, List.of(owner, owner));
  }

  private static List<Owner> owners(Family<?> family, Component component, Columns columns) {
    List<Owner> owners = new ArrayList<>();
    if (family instanceof Product product && component instanceof ProductComponent whole) {
      for (int p = 0; p < whole.parts().size(); p++) {
        owners.addAll(owners(product.families().get(p), whole.parts().get(p), product.columns(p)));
      }
    } else if (family instanceof Covariates<?> outer
        && component instanceof CovariateComponent<?> whole) {
      owners.addAll(owners(outer.inner(), whole.inner(), outer.innerColumns()));
      owners.add(new Owner(Columns.of(OddsRatios.terms(outer)), whole, false, false));
    } else {
      Columns own =
          family instanceof Regressions regressions && !regressions.terms().isEmpty()
              ? Columns.of(regressions.terms())
              : columns;
      boolean counts =
          columns.names().stream().allMatch(name -> family.support(name) == Support.COUNT);
      component
          .parameters()
          .names()
          .forEach(
              name ->
                  owners.add(new Owner(own, component, counts, family instanceof Partitioning<?>)));
    }
    return owners;
  }

  private List<Line> of(Parameters parameters, List<Owner> owners) {
    int at = 0;
    for (String name : parameters.names()) {
      add(name, parameters, owners.get(at++));
      offset += parameters.values(name).length;
    }
    return lines;
  }

  private void add(String name, Parameters parameters, Owner owner) {
    // In a product, a name begins with that of its part.
    String part = name.substring(0, name.lastIndexOf('.') + 1);
    String own = name.substring(part.length());
    Optional<String> root = rootOf(own, owner).map(part::concat);
    Kind kind =
        owner.component() instanceof CovariateComponent<?>
            ? Kind.CONTRAST
            : own.equals("probability") ? Kind.PROBABILITY : Kind.NUMBER;
    BiFunction<String, Integer, Line> entry =
        (label, index) -> {
          Line line = Line.entry(label, kind, offset + index);
          return root.isPresent()
              ? line.root()
              : owner.counts() ? line.withScaleOfAtLeast(1) : line;
        };
    String heading = root.orElse(name);
    Columns columns = owner.columns();
    switch (parameters.shape(name)) {
      case NUMBER -> lines.add(entry.apply(heading, 0));
      case VECTOR -> {
        int d = parameters.vector(name).length;
        IntFunction<Line> line = j -> entry.apply(label(columns, d, j) + coding(columns, d, j), j);
        section(heading, d, MOST_LINES, line);
        if (kind == Kind.CONTRAST) {
          section(
              "odds ratio against component 0", d - 1, MOST_LINES, j -> line.apply(j + 1).exp());
        }
      }
      case MATRIX -> {
        double[][] matrix = parameters.matrix(name);
        int d = matrix.length;
        if (root.isPresent() && Arrays.stream(matrix).allMatch(row -> row.length == d)) {
          section(heading, d, MOST_LINES, j -> entry.apply(label(columns, d, j), j * d + j));
          correlations(part + "correlation", d, columns);
        } else {
          matrix(heading, matrix, columns, entry);
        }
      }
    }
  }

  /** Returns what the root of a parameter is called, if the parameter is a square. */
  private static Optional<String> rootOf(String name, Owner owner) {
    if (Unwrapped.isSquared(owner.component(), name)) {
      return Optional.of(
          name.equals("scale") ? name : (owner.pooled() ? "pooled " : "") + DEVIATION);
    }
    boolean isNoise = name.equals("noise") && owner.component() instanceof FactorAnalyser;
    return isNoise ? Optional.of("noise " + DEVIATION) : Optional.empty();
  }

  /** One number for a column of two levels describes the second. */
  private static String coding(Columns columns, int length, int index) {
    List<String> levels = length == columns.size() ? columns.levels(index) : List.of();
    return levels.size() == 2 ? ": " + TextTable.shorten(levels.get(1)) : "";
  }

  /** Shows those that are not 0 throughout; of many, the strongest. */
  private void correlations(String heading, int d, Columns columns) {
    int[] pairs =
        IntStream.range(0, d * d).filter(at -> at / d < at % d && strength(d, at) > 0).toArray();
    Stream<Integer> all = IntStream.of(pairs).boxed();
    List<Integer> chosen =
        pairs.length <= MOST_PAIRS
            ? all.toList()
            : all.collect(
                Comparators.greatest(
                    LINES_WHEN_CUT, Comparator.<Integer>comparingDouble(at -> strength(d, at))));
    int first = offset;
    section(
        heading + (chosen.size() < pairs.length ? ", the strongest of " + pairs.length : ""),
        chosen.size(),
        MOST_PAIRS,
        place -> {
          int at = chosen.get(place);
          String label = label(columns, d, at / d) + ", " + label(columns, d, at % d);
          return new Line(
              label, Kind.CORRELATION, flat -> correlation(flat, first, d, at), any -> 1);
        });
  }

  private double strength(int d, int at) {
    double strongest = 0;
    for (double[] flat : components) {
      double size = Math.abs(correlation(flat, offset, d, at));
      strongest = size > strongest ? size : strongest; // Passes over NaN.
    }
    return strongest;
  }

  private static double correlation(double[] flat, int first, int d, int at) {
    return first + d * d > flat.length
        ? Double.NaN
        : flat[first + at]
            / Math.sqrt(flat[first + at / d * (d + 1)])
            / Math.sqrt(flat[first + at % d * (d + 1)]);
  }

  private void matrix(
      String heading, double[][] matrix, Columns columns, BiFunction<String, Integer, Line> entry) {
    boolean byLevel = matrix.length == columns.size() && !columns.levels(0).isEmpty();
    List<Line> cells = new ArrayList<>();
    for (int i = 0; i < matrix.length; i++) {
      List<String> levels = byLevel ? columns.levels(i) : List.of();
      for (int j = 0; j < matrix[i].length; j++) {
        String level = levels.size() == matrix[i].length ? levels.get(j) : Integer.toString(j);
        cells.add(
            entry.apply(
                label(columns, matrix.length, i) + ": " + TextTable.shorten(level), cells.size()));
      }
    }
    section(heading, cells.size(), byLevel ? MOST_ANSWERS : MOST_LINES, cells::get);
  }

  private void section(String heading, int count, int most, IntFunction<Line> entry) {
    if (count > 0) {
      lines.add(Line.heading(heading));
    }
    int shown = count <= most ? count : LINES_WHEN_CUT;
    IntStream.range(0, shown).mapToObj(entry).map(Line::indented).forEach(lines::add);
    if (shown < count) {
      lines.add(Line.heading("  and " + (count - shown) + " more; --json has them all"));
    }
  }

  private static String label(Columns columns, int length, int index) {
    return length == columns.size() ? TextTable.shorten(columns.name(index)) : "[" + index + "]";
  }
}
