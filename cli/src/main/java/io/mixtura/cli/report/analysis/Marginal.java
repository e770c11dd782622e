package io.mixtura.cli.report.analysis;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Support;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.studentt.StudentT;
import io.mixtura.studentt.StudentTs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A component's exact distribution over one or two columns, or over a projection. */
public record Marginal(
    ToDoubleFunction<double[]> logDensity, Function<RandomGenerator, double[]> sampler) {
  /** Returns each component's marginal, or nothing if the family cannot give it. */
  public static List<Marginal> ofColumns(Analysis analysis, int... columns) {
    Mixture<?> mixture = analysis.mixture;
    Support support = analysis.support(columns[0]);
    if (analysis.isPartitioning() || support == Support.COUNT_OF_TOTAL) {
      return List.of();
    }
    if (support == Support.PROPORTION) {
      return ofProportions(analysis, columns);
    }
    Part first = analysis.parts.get(0);
    if (Arrays.equals(columns, first.positions())) {
      return first.components().stream().map(Marginal::of).toList();
    }
    if (Unwrapped.family(mixture.family()) instanceof Conditioning<?>) {
      String[] names =
          Arrays.stream(columns).mapToObj(analysis.columns::name).toArray(String[]::new);
      try {
        return mixture.marginal(names).components().stream().map(Marginal::of).toList();
      } catch (UnsupportedOperationException partCannot) {
        return List.of();
      }
    }
    // A row without a given cell is not integrated over that cell, but counts as empty.
    boolean conditional =
        Arrays.stream(first.positions())
            .mapToObj(analysis.columns::name)
            .anyMatch(first.family()::isGiven);
    return first.family().handlesMissing() && !conditional
        ? first.components().stream().map(c -> byOmission(c, first.own(columns))).toList()
        : List.of();
  }

  /**
   * Returns the distribution of a linear map of component {@code k} to this centre and spread. Only
   * Gaussians and Student-t's stay in their family under such a map.
   */
  public static Optional<Marginal> ofProjection(
      List<Part> parts, int k, double[] centre, double[][] spread) {
    Parameters located = Parameters.empty().with("mean", centre);
    Component first = parts.get(0).components().get(k);
    try {
      if (parts.stream()
          .map(part -> part.components().get(k))
          .allMatch(own -> own instanceof Gaussian || own instanceof FactorAnalyser)) {
        return Optional.of(of(Gaussians.full().component(located.with("covariance", spread))));
      }
      if (parts.size() == 1 && first instanceof StudentT) {
        double dof = first.parameters().number("dof");
        return Optional.of(
            of(StudentTs.full().component(located.with("scale", spread).with("dof", dof))));
      }
      return Optional.empty();
    } catch (IllegalArgumentException singular) {
      return Optional.empty();
    }
  }

  /** Returns the density of a marginal over one column. */
  public double density(double x) {
    return Math.exp(logDensity.applyAsDouble(new double[] {x}));
  }

  /** Whether a marginal over one column admits this value, however improbable it is. */
  public boolean allows(double x) {
    return logDensity.applyAsDouble(new double[] {x}) > Double.NEGATIVE_INFINITY;
  }

  /** Returns the distribution after one coordinate is replaced by its logarithm to base 10. */
  public Marginal logarithmic(int coordinate) {
    return new Marginal(
        point -> {
          double cell = Math.pow(10, point[coordinate]);
          return logDensity.applyAsDouble(Vectors.with(point, coordinate, cell))
              + Math.log(cell * Math.log(10));
        },
        sampler.andThen(draw -> Vectors.with(draw, coordinate, Math.log10(draw[coordinate]))));
  }

  private static Marginal of(Component component) {
    return new Marginal(component::logDensity, component::sample);
  }

  /** A family that handles missing cells integrates them out. */
  private static Marginal byOmission(Component component, int[] columns) {
    return new Marginal(
        point -> {
          double[] row = new double[component.dimension()];
          Arrays.fill(row, Double.NaN);
          for (int j = 0; j < columns.length; j++) {
            row[columns[j]] = point[j];
          }
          return component.logDensity(row);
        },
        random -> Vectors.select(component.sample(random), columns));
  }

  /** Some proportions of a Dirichlet, with the sum of the others, are again Dirichlet. */
  private static List<Marginal> ofProportions(Analysis analysis, int[] columns) {
    List<Part> parts = analysis.partsOf(columns);
    Part part = parts.get(0);
    if (parts.size() > 1
        || !part.family().name().equals("dirichlet")
        || part.positions().length == columns.length) {
      return List.of();
    }
    int[] kept = part.own(columns);
    return part.components().stream()
        .map(component -> aggregate(part.family(), component.parameters(), kept))
        .toList();
  }

  private static Marginal aggregate(Family<?> dirichlet, Parameters parameters, int[] kept) {
    String name = parameters.names().iterator().next();
    double[] all = parameters.vector(name);
    double[] alpha = Vectors.select(all, kept);
    int[] others = IntStream.range(0, all.length).filter(j -> !Ints.contains(kept, j)).toArray();
    double rest = Arrays.stream(Vectors.select(all, others)).sum();
    Component smaller = dirichlet.component(parameters.with(name, append(alpha, rest)));
    return new Marginal(
        point -> {
          double[] shares = append(point, 1 - Arrays.stream(point).sum());
          return Arrays.stream(shares).allMatch(share -> share > 0)
              ? smaller.logDensity(shares)
              : Double.NEGATIVE_INFINITY;
        },
        random -> Arrays.copyOf(smaller.sample(random), kept.length));
  }

  private static double[] append(double[] values, double last) {
    return Doubles.concat(values, new double[] {last});
  }
}
