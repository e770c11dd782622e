package io.mixtura.core.internal.em;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.data.Ties;
import io.mixtura.core.spi.Support;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns where a model does not suit its table, whatever the fit turns out to be. */
public final class Suitability {
  /** A column has few values if they tie as often as this many equally frequent ones would. */
  private static final double FEW_VALUES = 10;

  /** A short column has few values too, so each must also have this many rows on average. */
  private static final double ROWS_PER_VALUE = 5;

  /** Weights whose mean is this close to 1 change ln n by too little to matter. */
  private static final double MEAN_WEIGHT_SLACK = 0.1;

  // A table of counts with this many rows has some that were seen once or twice.
  private static final int MANY_ROWS = 20;
  private static final double RARE_COUNT = 2;
  private static final double LARGE_MEAN_WEIGHT = 10;

  private Suitability() {}

  public static List<Warning> warnings(Problem<?> problem, int freeParameters) {
    if (!problem.objective.isLikelihood()) {
      return List.of();
    }
    return Stream.of(fewValues(problem), weights(problem), identification(problem, freeParameters))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Warning> fewValues(Problem<?> problem) {
    DataSummary data = problem.summary;
    double rows = data.totalWeight() / data.rowWeight();
    IntPredicate few =
        j -> {
          Ties ties = data.ties(j);
          return ties.distinct() > 1
              && ties.effective() <= FEW_VALUES
              && ROWS_PER_VALUE * ties.distinct() <= rows;
        };
    int[] columns = Arrays.stream(problem.measurements).filter(few).toArray();
    if (columns.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        Warning.of(
            Warning.Kind.FEW_VALUES,
            ("most rows share a few values in " + data.columns().select(columns) + ", so a")
                + " continuous family may find components in single values; poisson suits counts,"
                + " categorical suits scales and codes, and bernoulli suits two values"));
  }

  private static Optional<Warning> weights(Problem<?> problem) {
    DataSummary data = problem.summary;
    double mean = data.totalWeight() / (double) data.rows();
    boolean relative =
        data.hasWholeWeights()
            ? mean >= LARGE_MEAN_WEIGHT
                && data.lightestWeight() > RARE_COUNT
                && data.rows() >= MANY_ROWS
                && !(data.rows()
                    <= cells(problem, problem.given.given())
                        * cells(problem, problem.given.modelled()))
            : Math.abs(mean - 1) > MEAN_WEIGHT_SLACK;
    if (!relative) {
      return Optional.empty();
    }
    String sum =
        new BigDecimal(data.totalWeight())
            .round(MathContext.DECIMAL32)
            .stripTrailingZeros()
            .toPlainString();
    return Optional.of(
        Warning.of(
            Warning.Kind.RELATIVE_WEIGHTS,
            ("the weights of the " + data.rows() + " rows do not look like frequencies, yet BIC,")
                + (" AIC and standard errors take their sum, " + sum + ", for the sample size;")
                + " unless they count rows, rescale them to sum to the number of rows"));
  }

  /** Known classes tell the components apart by themselves. */
  private static Optional<Warning> identification(Problem<?> problem, int freeParameters) {
    DataSummary data = problem.summary;
    // Each pattern of the given columns has a table of its own.
    double freeCells =
        cells(problem, problem.given.given()) * (cells(problem, problem.given.modelled()) - 1);
    if (problem.labelled || problem.components == 1 || Double.isNaN(freeCells)) {
      return Optional.empty();
    }
    // A constant binary column adds no cell, and its probabilities are no choice.
    long settled =
        problem.components
            * IntStream.range(0, data.columns().size())
                .filter(j -> data.min(j) == data.max(j) && support(problem, j) == Support.BINARY)
                .count();
    if (freeParameters - settled <= freeCells) {
      return Optional.empty();
    }
    return Optional.of(
        Warning.of(
            Warning.Kind.NOT_IDENTIFIED,
            ("the model is not identified: it has " + (freeParameters - settled) + " parameters")
                + (" for a table of " + (long) freeCells + " free cells, so many estimates fit")
                + " equally well and these are arbitrary; fit fewer components or add columns"));
  }

  /** Returns how many different rows there can be, or NaN unless all columns are categorical. */
  private static double cells(Problem<?> problem, int[] columns) {
    DataSummary data = problem.summary;
    double cells = 1;
    for (int j : columns) {
      Support support = support(problem, j);
      if (support != Support.BINARY && support != Support.CATEGORY) {
        return Double.NaN;
      }
      cells *= data.max(j) - data.min(j) + 1;
    }
    return cells;
  }

  private static Support support(Problem<?> problem, int column) {
    return problem.family.support(problem.summary.columns().name(column));
  }

  static Optional<Warning> rowsLeftOut(long count) {
    String detail =
        (count + (count == 1 ? " row is" : " rows are"))
            + " left out for lack of a predictor or covariate, or of all else; fill the cells"
            + " to use them";
    return count == 0
        ? Optional.empty()
        : Optional.of(Warning.of(Warning.Kind.ROWS_LEFT_OUT, detail));
  }
}
