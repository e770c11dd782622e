package io.mixtura.cli.report.figure;

import io.mixtura.cli.console.Unwrapped;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Part;
import io.mixtura.cli.report.analysis.Spread;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.regression.Regressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A number or a vector that each component has, in the form in which people read it: a standard
 * deviation for a variance, and a mean beside a shape and a rate.
 *
 * @param single whether it is one number, as opposed to a vector
 * @param values one array for each component
 */
record Quantity(Part part, String name, boolean single, List<double[]> values) {
  private static final String MEAN = "mean";
  private static final String DEVIATION = "standard deviation";
  private static final int PROBABILITY_DECIMALS = 3;

  /** Returns those of a part. Coefficients, loadings and other matrices are not among them. */
  static List<Quantity> of(Analysis analysis, Part part) {
    List<Quantity> all = new ArrayList<>();
    part.components()
        .get(0)
        .parameters()
        .names()
        .forEach(name -> ofParameter(part, name).ifPresent(all::add));
    int[] columns = part.positions();
    boolean implied =
        analysis.isNumeric(columns[0])
            && columns.length <= ComponentTables.MOST_LINES
            && (analysis.isPartitioning() || analysis.uses(Spread.Basis.COVARIANCE, columns));
    if (implied) {
      List<double[]> means =
          Arrays.stream(analysis.centres).map(c -> Vectors.select(c, columns)).toList();
      if (all.stream().noneMatch(known -> known.name.equals(MEAN) || known.repeats(means))) {
        all.add(new Quantity(part, MEAN, false, means));
      }
      if (all.stream().noneMatch(known -> known.name.equals(DEVIATION))) {
        List<double[]> deviations =
            IntStream.range(0, means.size())
                .mapToObj(k -> deviations(analysis, k, columns))
                .toList();
        all.add(new Quantity(part, DEVIATION, false, deviations));
      }
    }
    return all;
  }

  int length() {
    return values.get(0).length;
  }

  /** Whether it has one entry for each of its part's columns. */
  boolean isByColumn() {
    return !single && length() == part.positions().length;
  }

  /** Returns one entry for each component. A plug-in's vectors may differ in length. */
  List<String> texts(Analysis analysis, int entry) {
    double[] across =
        values.stream().mapToDouble(own -> entry < own.length ? own[entry] : Double.NaN).toArray();
    if (name.equals("probability")) {
      return Decimals.fixed(across, PROBABILITY_DECIMALS);
    }
    return name.equals(MEAN) && isByColumn()
        ? Decimals.locations(analysis, part.positions()[entry], across)
        : Decimals.sizes(across);
  }

  private static Optional<Quantity> ofParameter(Part part, String name) {
    Component first = part.components().get(0);
    // All centroids share these, so they would pass for spreads that the clusters do not have.
    if (part.family() instanceof Partitioning<?>
        && (name.equals("variance") || name.equals("unit"))) {
      return Optional.empty();
    }
    Parameters.Shape shape = first.parameters().shape(name);
    boolean single = shape == Parameters.Shape.NUMBER;
    boolean regression = part.family() instanceof Regressions;
    if (Unwrapped.isSquared(first, name)) {
      String title = name.equals("scale") ? name : (regression ? "residual " : "") + DEVIATION;
      return Optional.of(new Quantity(part, title, single, each(part, own -> roots(own, name))));
    }
    boolean elsewhere =
        shape == Parameters.Shape.MATRIX
            || (regression && (name.equals("intercept") || name.equals("coefficients")))
            || (first instanceof FactorAnalyser && name.equals("noise"));
    return elsewhere
        ? Optional.empty()
        : Optional.of(new Quantity(part, name, single, each(part, own -> own.values(name))));
  }

  private static List<double[]> each(Part part, Function<Parameters, double[]> values) {
    return part.components().stream().map(Component::parameters).map(values).toList();
  }

  /** Returns the square roots of a number, of a vector, or of a matrix's diagonal. */
  private static double[] roots(Parameters parameters, String name) {
    if (parameters.shape(name) != Parameters.Shape.MATRIX) {
      return Arrays.stream(parameters.values(name)).map(Math::sqrt).toArray();
    }
    double[][] matrix = parameters.matrix(name);
    return Vectors.of(
        matrix.length, j -> j < matrix[j].length ? Math.sqrt(matrix[j][j]) : Double.NaN);
  }

  private static double[] deviations(Analysis analysis, int k, int[] columns) {
    return Arrays.stream(columns)
        .mapToDouble(
            j -> Math.sqrt(analysis.spreadTimes(k, Vectors.unit(analysis.columns.size(), j))[j]))
        .toArray();
  }

  /** A Poisson's rate is its mean. */
  private boolean repeats(List<double[]> others) {
    return Arrays.deepEquals(values.toArray(), others.toArray());
  }
}
