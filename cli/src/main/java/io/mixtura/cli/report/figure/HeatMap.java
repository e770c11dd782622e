package io.mixtura.cli.report.figure;

import com.google.common.primitives.Doubles;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Marginal;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.spi.Support;
import io.mixtura.selection.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The components side by side and then all rows, with one line for each column or level. The
 * columns that separate the components best come first.
 *
 * @param omitted how many columns were left out for want of room
 */
public record HeatMap(List<Line> lines, int omitted) {
  // Beyond these the map is too long to scroll through.
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_LINES = 300;
  // Rounding keeps the page small, and is finer than a tooltip or a colour shows.
  private static final double PROBABILITY_STEP = 1e-4;
  private static final double SHADE_STEP = 1e-2;

  /**
   * One line, with a cell for each component and a last one for all rows.
   *
   * @param question the column, if the line is one of its levels
   * @param separation that of the column
   * @param shades what decides each cell's colour; NaN where there is no value
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
  record Line(
      @Nullable String question,
      String label,
      double separation,
      List<String> texts,
      double[] shades) {}

  /** Returns the probability of "yes" in each binary column and of each level in the others. */
  public static Optional<HeatMap> ofAnswers(Analysis analysis) {
    int[] answers = analysis.modelledWhere(j -> !analysis.isNumeric(j));
    List<Line> lines = new ArrayList<>();
    int shown = 0;
    for (int j : analysis.ranked(answers, MOST_COLUMNS)) {
      boolean binary = analysis.support(j) == Support.BINARY;
      if (lines.size() + (binary ? 1 : analysis.profile(j).overall().length) <= MOST_LINES) {
        lines.addAll(binary ? List.of(ofYes(analysis, j)) : ofLevels(analysis, j));
        shown++;
      }
    }
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(new HeatMap(lines, answers.length - shown));
  }

  /** Returns the centres of three or more numeric columns, shaded by their standard scores. */
  public static Optional<HeatMap> ofCentres(Analysis analysis) {
    int[] numeric = analysis.modelledWhere(analysis::isNumeric);
    if (numeric.length < 3) {
      return Optional.empty();
    }
    int[] shown = analysis.ranked(numeric, MOST_COLUMNS);
    List<Line> lines = Arrays.stream(shown).mapToObj(j -> ofCentre(analysis, j)).toList();
    return Optional.of(new HeatMap(lines, numeric.length - shown.length));
  }

  private static Line ofCentre(Analysis analysis, int column) {
    ColumnStats stats = analysis.stats.get(column);
    double[] means = means(analysis, column);
    double[] shades =
        Arrays.stream(means).map(mean -> (mean - stats.mean()) / stats.unit()).toArray();
    return new Line(
        null,
        analysis.columns.name(column),
        separation(analysis.profile(column)),
        Decimals.locations(analysis, column, means),
        Decimals.round(shades, SHADE_STEP));
  }

  private static Line ofYes(Analysis analysis, int column) {
    List<String> coding = analysis.columns.levels(column);
    String label =
        analysis.columns.name(column) + (coding.size() == 2 ? " = " + coding.get(1) : "");
    return ofProbabilities(null, label, analysis.profile(column), means(analysis, column));
  }

  /** Where the family gives no probabilities of a column alone, the rows' shares stand in. */
  private static List<Line> ofLevels(Analysis analysis, int column) {
    List<Marginal> marginals = Marginal.ofColumns(analysis, column);
    Profile profile = analysis.profile(column);
    double[] overall = profile.overall();
    List<Line> lines = new ArrayList<>();
    for (int level : ComponentTables.upTo(overall.length)) {
      double[] own =
          Vectors.of(
              analysis.mixture.size(),
              k ->
                  marginals.isEmpty()
                      ? profile.component(k)[level]
                      : marginals.get(k).density(level));
      lines.add(
          ofProbabilities(
              profile.column(),
              Decimals.cell(analysis, column, level),
              profile,
              Doubles.concat(own, new double[] {overall[level]})));
    }
    return lines;
  }

  private static Line ofProbabilities(
      @Nullable String question, String label, Profile profile, double[] values) {
    return new Line(
        question,
        label,
        separation(profile),
        Decimals.fixed(values, 2),
        Decimals.round(values, PROBABILITY_STEP));
  }

  private static double separation(Profile profile) {
    return Decimals.round(profile.separation(), PROBABILITY_STEP);
  }

  /** Returns a column's mean in each component, and then in all rows. */
  private static double[] means(Analysis analysis, int column) {
    int size = analysis.centres.length;
    double overall = analysis.stats.get(column).meanOrNaN();
    return Vectors.of(size + 1, k -> k < size ? analysis.centres[k][column] : overall);
  }
}
