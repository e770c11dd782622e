package io.mixtura.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A density spread over nodes: summed over whole numbers, and by adaptive Simpson along at most one
 * continuous column. Bisection finds the edges of the support and poles by itself.
 */
final class Quadrature {
  /** What an integral of 1 may miss: the error that each panel accepts times 10,000 panels. */
  static final double ACCURACY = 1e-6;

  static final String OUT_OF_REACH = "the density is too wide or too steep to integrate";

  private static final double PANEL_ERROR = 1e-10;

  // A tail ends after this many terms in a row that could not change a sum of 1.
  private static final int QUIET_TERMS = 4;
  private static final double NEGLIGIBLE = 1e-16;

  // The budget of one case: evaluations made, and those foreseen with so many along a line.
  private static final int MOST_NODES = 50_000;
  private static final int MOST_GRID_POINTS = 5_000;
  private static final int NODES_PER_LINE = 1_000;

  /** The first panels lie between this many quantiles, so that none steps over the mass. */
  private static final int MARKS = 16;

  private static final double[] SIMPSON = {1 / 12.0, 4 / 12.0, 2 / 12.0, 4 / 12.0, 1 / 12.0};

  /** A panel with less mass is so near to the error it accepts that it was hardly refined. */
  private static final double THIN = 100 * PANEL_ERROR;

  /**
   * One point with its share of the mass.
   *
   * @param end where its panel ends, along the innermost column
   * @param thin whether that panel is thin
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Node(double[] row, double mass, double end, boolean thin) {}

  private final SampleSpace space;
  private final int[] columns;
  private final double[][] marks;
  private final double[] row;
  private final double logUnit;
  private final List<Node> nodes = new ArrayList<>();
  private int evaluations;
  private double unresolved;

  private Quadrature(SampleSpace space, double[] through, int[] free, double logUnit) {
    this.space = space;
    this.row = through.clone();
    this.logUnit = logUnit;
    this.columns =
        Arrays.stream(free)
            .boxed()
            .sorted(Comparator.comparing(space::isContinuous))
            .mapToInt(Integer::intValue)
            .toArray();
    this.marks = Arrays.stream(columns).mapToObj(this::marks).toArray(double[][]::new);
  }

  /**
   * Integrates over some columns, if that is affordable and converges.
   *
   * @param through a likely row, which also gives the other columns their values
   * @param logUnit the log of the expected integral; masses are relative to it
   */
  static Optional<Quadrature> over(
      SampleSpace space, double[] through, int[] free, double logUnit) {
    Quadrature quadrature = new Quadrature(space, through, free, logUnit);
    double points = 1;
    for (int c = 0; c < free.length; c++) {
      double[] at = quadrature.marks[c];
      points *=
          space.isContinuous(quadrature.columns[c])
              ? NODES_PER_LINE
              : at[at.length - 1] - at[0] + 1;
    }
    if (points > MOST_GRID_POINTS) {
      return Optional.empty();
    }
    quadrature.integrate(0);
    boolean converged =
        quadrature.evaluations <= MOST_NODES && quadrature.unresolved <= ACCURACY / 1000;
    return converged ? Optional.of(quadrature) : Optional.empty();
  }

  /** Returns the integral of the density times a function. */
  double of(ToDoubleFunction<double[]> function) {
    return nodes.stream().mapToDouble(n -> n.mass() * function.applyAsDouble(n.row())).sum();
  }

  /** Returns the part of that integral which lies in the far tails, and is only roughly right. */
  double ofTails(ToDoubleFunction<double[]> function) {
    return nodes.stream()
        .filter(Node::thin)
        .mapToDouble(n -> n.mass() * function.applyAsDouble(n.row()))
        .sum();
  }

  /** Returns the sorted points of a single column at which {@link #upTo} is exact. */
  double[] ends() {
    return nodes.stream().mapToDouble(Node::end).sorted().distinct().toArray();
  }

  /** Returns the mass of a single column up to and including x. */
  double upTo(double x) {
    return nodes.stream().filter(node -> node.end() <= x).mapToDouble(Node::mass).sum();
  }

  /** Returns sorted points that cut a column into stretches of about equal mass. */
  private double[] marks(int column) {
    if (!space.isContinuous(column) && Double.isFinite(space.largest(column))) {
      return new double[] {0, space.largest(column)}; // Summed in full, since it may have gaps.
    }
    double[] sorted = Arrays.stream(space.pilot(column)).sorted().toArray();
    DoubleStream.Builder chosen = DoubleStream.builder().add(row[column]);
    IntStream.rangeClosed(0, MARKS)
        .forEach(m -> chosen.add(sorted[m * (sorted.length - 1) / MARKS]));
    if (sorted[0] > 0 && 2 * sorted[0] < sorted[sorted.length - 1]) {
      chosen.add(0); // Where poles are.
    }
    return chosen.build().sorted().distinct().toArray();
  }

  private double integrate(int depth) {
    if (depth == columns.length) {
      double mass = density();
      keep(mass, depth == 0 ? 0 : row[columns[depth - 1]], mass < THIN);
      return mass;
    }
    return space.isContinuous(columns[depth]) ? alongLine(depth) : overWholeNumbers(depth);
  }

  private double overWholeNumbers(int depth) {
    int column = columns[depth];
    DoubleUnaryOperator term =
        x -> {
          row[column] = x;
          return integrate(depth + 1);
        };
    double low = marks[depth][0];
    double high = marks[depth][marks[depth].length - 1];
    double total = 0;
    for (double x = low; x <= high; x++) {
      total += term.applyAsDouble(x);
    }
    for (int step : new int[] {-1, 1}) {
      double previous = 0;
      int quiet = 0;
      for (double x = (step < 0 ? low : high) + step;
          x >= 0 && x <= space.largest(column) && quiet < QUIET_TERMS && evaluations <= MOST_NODES;
          x += step) {
        double value = term.applyAsDouble(x);
        quiet = value <= NEGLIGIBLE && value <= previous ? quiet + 1 : 0;
        previous = value;
        total += value;
      }
    }
    return total;
  }

  private double alongLine(int depth) {
    double[] at = marks[depth];
    double total = 0;
    for (int m = 1; m < at.length; m++) {
      total += panel(at[m - 1], at[m]);
    }
    double range = at[at.length - 1] - at[0];
    for (int side : new int[] {-1, 1}) {
      double edge = side < 0 ? at[0] : at[at.length - 1];
      double width = Math.max(range / MARKS, Math.ulp(edge));
      for (int quiet = 0; quiet < QUIET_TERMS && evaluations <= MOST_NODES; width *= 2) {
        double next = edge + side * width;
        if (!Double.isFinite(next * next)) {
          unresolved = Double.POSITIVE_INFINITY;
          break;
        }
        double mass = panel(Math.min(edge, next), Math.max(edge, next));
        quiet = mass <= NEGLIGIBLE ? quiet + 1 : 0;
        total += mass;
        edge = next;
      }
    }
    return total;
  }

  private double panel(double from, double to) {
    return refine(from, to, densityAt(from), densityAt(from + (to - from) / 2), densityAt(to));
  }

  private double refine(double from, double to, double left, double middle, double right) {
    double width = to - from;
    double[] x = {from, from + width / 4, from + width / 2, to - width / 4, to};
    double[] f = {left, densityAt(x[1]), middle, densityAt(x[3]), right};
    double fine = 0;
    for (int i = 0; i < f.length; i++) {
      fine += width * SIMPSON[i] * f[i];
    }
    double coarse = width * (left + 4 * middle + right) / 6;
    if (Math.abs(fine - coarse) > PANEL_ERROR && evaluations <= MOST_NODES) {
      if (x[0] < x[1] && x[1] < x[2] && x[2] < x[3] && x[3] < x[4]) {
        return refine(from, x[2], left, f[1], middle) + refine(x[2], to, middle, f[3], right);
      }
      unresolved += fine; // Doubles are too coarse here.
    }
    for (int i = 0; i < f.length; i++) {
      row[columns[columns.length - 1]] = x[i];
      space.complete(row);
      keep(width * SIMPSON[i] * f[i], to, fine < THIN);
    }
    return fine;
  }

  private double densityAt(double x) {
    row[columns[columns.length - 1]] = x;
    double density = density();
    return Double.isInfinite(density) ? 0 : density; // A pole is one point.
  }

  private double density() {
    evaluations++;
    return Math.exp(space.logDensity(row) - logUnit);
  }

  private void keep(double mass, double end, boolean thin) {
    if (mass > 0) {
      nodes.add(new Node(row.clone(), mass, end, thin));
    }
  }
}
