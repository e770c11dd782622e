package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Response;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.TypicalRow;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows and each component's curve, against one predictor at a time.
 *
 * @param name what the vertical axis measures
 * @param share whether that lies between 0 and 1
 * @param observed each point's value on it; NaN if it has none
 * @param first the predictor that is shown first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record RegressionChart(
    String name,
    boolean share,
    boolean yesOrNo,
    List<Point> points,
    double[] observed,
    List<Predictor> predictors,
    int first,
    List<String> notes) {

  /**
   * One choice of the horizontal axis.
   *
   * @param values each point's cell
   * @param adjusted each point's response, had its other predictors been those that the curves hold
   */
  record Predictor(Sweep sweep, double[] values, double @Nullable [] adjusted) {}

  /** Returns nothing if the regression has no predictor. */
  public static Optional<RegressionChart> of(
      Analysis analysis, Response response, IntToLongFunction lines) {
    if (response.predictors.length == 0) {
      return Optional.empty();
    }
    List<ScoredRow> rows = Point.drawnRows(analysis);
    double[] typical = TypicalRow.of(analysis);
    List<Predictor> predictors =
        Sweep.offered(response.predictors, j -> predictor(analysis, response, j, rows, typical));
    int firstNumeric =
        IntStream.range(0, predictors.size())
            .filter(p -> predictors.get(p).sweep.levels().isEmpty())
            .findFirst()
            .orElse(0);
    return Optional.of(
        new RegressionChart(
            response.name(),
            response.link == Response.Link.LOGIT,
            response.isYesOrNo(),
            rows.stream().map(row -> Point.of(row, lines)).toList(),
            ofRows(rows, row -> response.observed(row.cells())),
            predictors,
            firstNumeric,
            List.of(Point.thinning(analysis), Sweep.omission(response.predictors, "predictor"))));
  }

  private static Predictor predictor(
      Analysis analysis, Response response, int column, List<ScoredRow> rows, double[] typical) {
    int components = analysis.mixture.size();
    Sweep sweep =
        Sweep.of(
            analysis,
            column,
            response.inputs,
            typical,
            row -> Vectors.of(components, k -> response.expected(k, row)));
    // A share of 0 or 1 would stay where it is, and so mislead.
    boolean adjustable = response.inputs.length > 1 && response.link != Response.Link.LOGIT;
    return new Predictor(
        sweep,
        ofRows(rows, row -> row.cells()[column]),
        adjustable ? ofRows(rows, row -> adjusted(response, row, column, typical)) : null);
  }

  /** Returns a partial residual: the row keeps its distance from its own component's curve. */
  private static double adjusted(Response response, ScoredRow row, int column, double[] typical) {
    double[] cells = row.cells();
    double own = response.expected(row.component(), cells);
    double held = response.expected(row.component(), Vectors.with(typical, column, cells[column]));
    double observed = response.observed(cells);
    return response.link == Response.Link.LOG ? observed * held / own : observed + held - own;
  }

  private static double[] ofRows(List<ScoredRow> rows, ToDoubleFunction<ScoredRow> value) {
    return Decimals.rounded(rows.stream().mapToDouble(value).toArray());
  }
}
