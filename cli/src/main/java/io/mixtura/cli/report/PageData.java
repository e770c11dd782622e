package io.mixtura.cli.report;

import io.mixtura.io.FitSummary;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the page's scripts draw; a part that does not apply is null or empty.
 *
 * @param components each one's name, that of the noise last
 * @param lineName what the number of a row is called
 */
record PageData(
    Overview overview,
    List<String> components,
    boolean noise,
    String lineName,
    Table parameters,
    List<Table> matrices,
    @Nullable Criteria criteria,
    @Nullable Pictures pictures,
    @Nullable HeatMap answers,
    @Nullable HeatMap centres,
    @Nullable Scatter scatter,
    List<Histogram> histograms,
    List<Climb> climbs,
    @Nullable Restarts restarts,
    Table uncertain,
    Table unusual) {

  static PageData of(Report report) {
    Scene scene = new Scene(report.mixture, report.rows);
    IntToLongFunction lines = report.lineNumbers == null ? row -> row + 1L : report.lineNumbers;
    String lineName =
        report.lineNumbers != null ? "Line" : report.isSampled() ? "Sample row" : "Row";
    boolean pixels = report.imageWidth > 0;
    Pictures pictures = pixels ? Pictures.of(scene, report.imageWidth, report.imageHeight) : null;
    RowTables rows = new RowTables(scene, lineName, lines, pictures);
    List<Climb> climbs = Climb.of(report, scene);
    FitSummary fit = report.summary;
    Restarts restarts =
        fit == null || fit.attempts().isEmpty()
            ? null
            : Restarts.of(fit.attempts(), climbs.get(0).name(), scene.isPartitioning());
    return new PageData(
        Overview.of(report, scene),
        IntStream.range(0, scene.survey.members.length).mapToObj(scene::name).toList(),
        scene.mixture.noise().isPresent(),
        lineName,
        ComponentTables.overview(scene),
        ComponentTables.matrices(scene),
        report.selection == null ? null : Criteria.of(report.selection),
        pictures,
        HeatMap.ofAnswers(scene).orElse(null),
        pixels ? null : HeatMap.ofCentres(scene).orElse(null),
        Scatter.of(scene, lines, pixels).orElse(null),
        pixels ? List.of() : Histogram.of(scene),
        climbs,
        restarts,
        rows.uncertain(),
        rows.unusual());
  }
}
