package io.mixtura.cli.report;

import com.google.common.primitives.Ints;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Response;
import io.mixtura.cli.report.figure.CoefficientTables;
import io.mixtura.cli.report.figure.ComponentTables;
import io.mixtura.cli.report.figure.CorrelationTables;
import io.mixtura.cli.report.figure.HeatMap;
import io.mixtura.cli.report.figure.Histogram;
import io.mixtura.cli.report.figure.Images;
import io.mixtura.cli.report.figure.RegressionChart;
import io.mixtura.cli.report.figure.RestartChart;
import io.mixtura.cli.report.figure.RowLabels;
import io.mixtura.cli.report.figure.RowTables;
import io.mixtura.cli.report.figure.Scatter;
import io.mixtura.cli.report.figure.SelectionChart;
import io.mixtura.cli.report.figure.Table;
import io.mixtura.cli.report.figure.WeightChart;
import io.mixtura.io.FitSummary;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the page's scripts draw; a part that does not apply is null or empty.
 *
 * @param components each one's name, that of the noise last
 * @param numbers each one's number in the model, without the noise
 * @param lineName what the number of a row is called
 */
record PageData(
    Overview overview,
    List<String> components,
    List<Integer> numbers,
    boolean noise,
    String lineName,
    Table parameters,
    List<Table> byColumn,
    List<Table> correlations,
    List<RegressionSection> regressions,
    @Nullable WeightChart weights,
    @Nullable Table odds,
    @Nullable SelectionChart criteria,
    @Nullable Images pictures,
    @Nullable HeatMap answers,
    @Nullable HeatMap centres,
    @Nullable Scatter scatter,
    List<Histogram> histograms,
    List<Section> findings,
    List<TraceChart> climbs,
    @Nullable RestartChart restarts,
    Table uncertain,
    Table unusual) {

  record RegressionSection(@Nullable RegressionChart chart, Table coefficients) {}

  static PageData of(Report report) {
    Analysis analysis = new Analysis(report.mixture, report.componentsInUse(), report.rows);
    IntToLongFunction lines = report.lineNumbers == null ? row -> row + 1L : report.lineNumbers;
    String lineName =
        report.lineNumbers != null ? "Line" : report.renumbered ? "Sample row" : "Row";
    RowLabels labels = new RowLabels(lineName, lines, report.rowNames);
    boolean pixels = report.imageWidth > 0;
    Images pictures = pixels ? Images.of(analysis, report.imageWidth, report.imageHeight) : null;
    RowTables rows = new RowTables(analysis, labels, pictures);
    ComponentTables tables = ComponentTables.of(analysis, report.isSampled());
    List<TraceChart> climbs = TraceChart.of(report, analysis);
    FitSummary fit = report.summary;
    RestartChart restarts =
        fit == null || fit.attempts().isEmpty()
            ? null
            : RestartChart.of(fit.attempts(), climbs.get(0).name(), analysis.isPartitioning());
    return new PageData(
        Overview.of(report, analysis),
        IntStream.range(0, analysis.sizeWithNoise()).mapToObj(analysis::name).toList(),
        Ints.asList(analysis.numbers),
        analysis.mixture.noise().isPresent(),
        lineName,
        tables.overview(),
        tables.byColumn(),
        CorrelationTables.of(analysis),
        regressions(analysis, labels),
        WeightChart.of(analysis).orElse(null),
        CoefficientTables.ofCovariates(analysis).orElse(null),
        report.selection == null ? null : SelectionChart.of(report.selection),
        pictures,
        pixels ? null : HeatMap.ofAnswers(analysis).orElse(null),
        pixels ? null : HeatMap.ofCentres(analysis).orElse(null),
        Scatter.of(analysis, labels, pixels).orElse(null),
        pixels ? List.of() : Histogram.of(analysis),
        report.sections,
        climbs,
        restarts,
        rows.uncertain(),
        rows.unusual());
  }

  private static List<RegressionSection> regressions(Analysis analysis, RowLabels labels) {
    return analysis.parts.stream()
        .flatMap(part -> Response.of(analysis.columns, part).stream())
        .map(
            response ->
                new RegressionSection(
                    RegressionChart.of(analysis, response, labels).orElse(null),
                    CoefficientTables.ofRegression(analysis, response)))
        .toList();
  }
}
