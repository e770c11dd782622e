package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Response;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Slice;
import io.mixtura.cli.report.analysis.TypicalRow;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.List;
import java.util.Optional;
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
   * @param holds whether the curves hold some other column still
   * @param values each point's cell
   * @param adjusted each point's response, had its other predictors been those that the curves hold
   */
  record Predictor(Sweep sweep, boolean holds, double[] values, double @Nullable [] adjusted) {}

  /** Returns nothing if the regression has no predictor. */
  public static Optional<RegressionChart> of(
      Analysis analysis, Response response, RowLabels labels) {
    if (response.predictors.length == 0) {
      return Optional.empty();
    }
    List<ScoredRow> rows = Point.drawnRows(analysis);
    double[] typical = TypicalRow.of(analysis);
    List<Predictor> predictors =
        Sweep.offered(
            response.predictors,
            j ->
                predictor(
                    analysis, response, Slice.of(analysis, j, response.inputs, typical), rows));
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
            rows.stream().map(row -> Point.of(row, labels)).toList(),
            ofRows(rows, row -> response.observed(row.cells())),
            predictors,
            firstNumeric,
            List.of(Point.thinning(analysis), Sweep.omission(response.predictors, "predictor"))));
  }

  private static Predictor predictor(
      Analysis analysis, Response response, Slice slice, List<ScoredRow> rows) {
    int components = analysis.mixture.size();
    boolean holds = slice.held().length > 0;
    // A share of 0 or 1 would stay where it is, and so mislead.
    boolean adjustable = holds && response.link != Response.Link.LOGIT;
    return new Predictor(
        Sweep.of(analysis, slice, row -> Vectors.of(components, k -> response.expected(k, row))),
        holds,
        ofRows(rows, row -> row.cells()[slice.column()]),
        adjustable ? ofRows(rows, row -> adjusted(response, slice, row)) : null);
  }

  /** Returns a partial residual: the row keeps its distance from its own component's curve. */
  private static double adjusted(Response response, Slice slice, ScoredRow row) {
    double[] cells = row.cells();
    double own = response.expected(row.component(), cells);
    double held = response.expected(row.component(), slice.row(cells[slice.column()]));
    double observed = response.observed(cells);
    return response.link == Response.Link.LOG ? observed * held / own : observed + held - own;
  }

  private static double[] ofRows(List<ScoredRow> rows, ToDoubleFunction<ScoredRow> value) {
    return Decimals.rounded(rows.stream().mapToDouble(value).toArray());
  }
}
