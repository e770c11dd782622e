package io.mixtura.gaussian.internal.mstep;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The floor for a table, and the checks that its scale and size can be fitted at all. */
public final class DataScale {
  // Outside these ranges, sums of squares and their floor would underflow or overflow.
  private static final double NARROWEST_RANGE = 1e-140;
  private static final double WIDEST_RANGE = 1e140;

  /** Factors, sums and the models of an accelerated step, in d x d matrices for each component. */
  private static final int MATRICES_HELD = 8;

  /** Keeps a warning about many columns short. */
  private static final int MOST_NAMES = 5;

  /** The diagonal that every dispersion must exceed. */
  public final double[] floor;

  /** In how many directions the data itself has no spread. */
  final int flatDirections;

  final int constantColumns;
  private final String dependentColumns;
  private final boolean hasTooFewRows;

  public DataScale(Structure structure, Summary data, int components, Consumer<Warning> warnings) {
    int d = data.columns().size();
    if (structure.isDense()) {
      checkMemory(d, components);
    }
    double[] own = new double[d];
    for (int j = 0; j < d; j++) {
      own[j] = data.varianceFloor(j);
      checkScale(data, j);
    }
    int[] constant = IntStream.range(0, d).filter(j -> isConstant(data, j)).toArray();
    int[] dependent =
        structure.isDense()
            ? Arrays.stream(data.dependentColumns()).filter(j -> !isConstant(data, j)).toArray()
            : new int[0];
    if (constant.length > 0) {
      warnings.accept(
          Warning.of(
              Warning.Kind.CONSTANT_COLUMN,
              (subject(data.columns(), constant)
                      + " constant, which distorts the log-likelihood and says")
                  + " nothing about the components; leave such columns out"));
    }
    this.constantColumns = constant.length;
    this.dependentColumns = dependent.length == 0 ? "" : subject(data.columns(), dependent);
    this.hasTooFewRows = data.rows() <= d;
    this.flatDirections = constant.length + dependent.length;
    this.floor =
        structure.isSpherical() || structure.isRotational()
            ? Packed.filled(d, commonFloor(structure, data, own))
            : own;
  }

  /**
   * Returns the warning about dependent columns, if there are any, for a fit that {@code support}
   * holds up. A nearly dependent column may stay just above the floor, so only a fit can tell.
   */
  public Optional<Warning> dependence(String support) {
    if (dependentColumns.isEmpty()) {
      return Optional.empty();
    }
    String remedy =
        hasTooFewRows
            ? "there are too few rows for a full covariance, so use covariance diag"
            : "leave such columns out";
    return Optional.of(
        Warning.of(
            Warning.Kind.DEPENDENT_COLUMN,
            (dependentColumns + " linearly dependent on earlier columns, so the log-likelihood")
                + (" rests on the " + support + "; " + remedy)));
  }

  /**
   * Structures that mix the columns need one floor for all directions. A spherical variance is the
   * mean of the columns'; a rotated axis may lie along the narrowest column.
   */
  private static double commonFloor(Structure structure, Summary data, double[] own) {
    DoubleSummaryStatistics varying =
        IntStream.range(0, own.length)
            .filter(j -> !isConstant(data, j))
            .mapToDouble(j -> own[j])
            .summaryStatistics();
    if (varying.getCount() == 0) {
      return Doubles.max(own);
    }
    return structure.isSpherical() ? varying.getSum() / own.length : varying.getMin();
  }

  /** Returns whether a column has no spread beyond its floor. */
  public static boolean isConstant(Summary data, int column) {
    return data.max(column) - data.min(column) <= 2 * Math.sqrt(data.varianceFloor(column));
  }

  private static void checkMemory(int d, int components) {
    double needed = (double) Double.BYTES * d * d * MATRICES_HELD * (components + 1);
    long heap = Runtime.getRuntime().maxMemory();
    checkArgument(
        needed <= heap && (double) d * d * components < Integer.MAX_VALUE,
        "full covariances for %s components and %s columns need about %s MB of memory, and the heap"
            + " has %s MB; use covariance diag, fewer columns or a larger heap (-Xmx)",
        components,
        d,
        (long) needed >> 20,
        heap >> 20);
  }

  private static void checkScale(Summary data, int column) {
    double range = data.max(column) - data.min(column);
    boolean narrow = range > 0 && range < NARROWEST_RANGE;
    checkArgument(
        !narrow && Math.max(range, Math.sqrt(data.varianceFloor(column))) <= WIDEST_RANGE,
        "column '%s' is on too %s a scale to be squared in double precision; rescale it",
        data.columns().name(column),
        narrow ? "small" : "large");
  }

  /** Begins a sentence about the columns at these positions: "columns 'a', 'b' are". */
  public static String subject(Columns all, int[] columns) {
    String names =
        Arrays.stream(columns)
            .limit(MOST_NAMES)
            .mapToObj(j -> "'" + all.name(j) + "'")
            .collect(Collectors.joining(", "));
    int more = columns.length - MOST_NAMES;
    return columns.length == 1
        ? "column " + names + " is"
        : "columns " + names + (more > 0 ? " and " + more + " more" : "") + " are";
  }
}
