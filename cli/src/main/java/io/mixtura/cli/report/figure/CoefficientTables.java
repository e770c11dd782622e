package io.mixtura.cli.report.figure;

import com.google.common.primitives.Doubles;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Response;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Covariates;
import io.mixtura.regression.Regression;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Linear predictors as tables, with a line for each term and a column for each component. */
public final class CoefficientTables {
  private static final int MOST_TERMS = 100; // More are too long to scroll through.
  private static final String ODDS_RATIO = "Odds ratio";

  private CoefficientTables() {}

  public static Table ofRegression(Analysis analysis, Response response) {
    IntFunction<double[]> coefficients =
        k -> {
          Regression own = response.regression(k);
          return Doubles.concat(new double[] {own.intercept()}, own.coefficients());
        };
    boolean intercept = response.regression(0).parameters().has("intercept");
    Layout layout = new Layout(analysis, response.family.terms(), intercept ? 0 : 1, 0);
    String name = analysis.columns.name(response.column);
    return switch (response.link) {
      case IDENTITY ->
          layout.table(
              coefficients,
              "",
              "One unit of a term adds its coefficient to the mean of " + name + ".");
      case LOG ->
          layout.table(
              coefficients,
              "Rate ratio",
              "Coefficients are on the log scale. One unit of a term multiplies the mean of "
                  + name
                  + " by its rate ratio.");
      case LOGIT ->
          layout.table(
              coefficients,
              ODDS_RATIO,
              "Coefficients are log odds. One unit of a term multiplies the odds of "
                  + name
                  + " by its odds ratio.");
    };
  }

  /** Returns nothing if no weight depends on a covariate. */
  public static Optional<Table> ofCovariates(Analysis analysis) {
    if (!analysis.hasVaryingWeights()) {
      return Optional.empty();
    }
    IntFunction<double[]> logit =
        k -> ((CovariateComponent<?>) analysis.mixture.component(k)).logit();
    // A fit has zeros for the first component, but a model that is written by hand need not.
    double[] first = logit.apply(0);
    List<String> terms = ((Covariates<?>) analysis.mixture.family()).terms();
    return Optional.of(
        new Layout(analysis, terms, 0, 1)
            .table(
                k -> Vectors.of(first.length, t -> logit.apply(k)[t] - first[t]),
                ODDS_RATIO,
                ("Coefficients are the log odds of each component against component "
                        + analysis.name(0))
                    + ". One unit of a term multiplies those odds by its odds ratio."));
  }

  /**
   * Which coefficients a table shows.
   *
   * @param firstLine 0 to begin with the intercept, and 1 to begin with the first term
   */
  private record Layout(Analysis analysis, List<String> terms, int firstLine, int firstComponent) {
    /** Takes each component's intercept and coefficients, and the name of their exp, or "". */
    Table table(IntFunction<double[]> coefficients, String ratio, String note) {
      int shown = Math.min(terms.size(), MOST_TERMS);
      Table.Builder<Integer> table =
          new Table.Builder<>(IntStream.rangeClosed(firstLine, shown).boxed().toList());
      table.text("Term", t -> t == 0 ? "(intercept)" : terms.get(t - 1));
      for (int k = firstComponent; k < analysis.mixture.size(); k++) {
        double[] own = coefficients.apply(k);
        table.ofComponent("Coefficient", analysis, k, t -> Decimals.brief(own[t]));
      }
      boolean ratios = !ratio.isEmpty() && shown > 0;
      for (int k = firstComponent; ratios && k < analysis.mixture.size(); k++) {
        double[] own = coefficients.apply(k);
        table.ofComponent(ratio, analysis, k, t -> t == 0 ? "" : Decimals.brief(Math.exp(own[t])));
      }
      boolean levels = !analysis.columns.names().containsAll(terms);
      String part = Decimals.partOf(shown, terms.size(), "term");
      return table.build(
          note
              + (levels && firstLine == 0
                  ? " A level is compared with the first of its column, which has no line."
                  : "")
              + (shown < terms.size() ? " The first " + part + " are shown." : ""));
    }
  }
}
