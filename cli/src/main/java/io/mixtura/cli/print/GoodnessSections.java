package io.mixtura.cli.print;

import com.google.common.collect.Iterables;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.selection.GoodnessOfFit;
import io.mixtura.selection.GoodnessOfFit.Residual;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The sections on how well a model of discrete columns reproduces their contingency table. */
public final class GoodnessSections {
  private static final int SHOWN_PAIRS = 5;
  private static final int PAIRS_IN_JSON = 50;

  /** By how many of the two tests reject the model. */
  private static final List<String> VERDICTS =
      List.of(
          "the table agrees with the model.",
          "the two tests disagree on whether the model explains the table.",
          "the model does not explain the table.");

  private GoodnessSections() {}

  /** Adds the test, if there is one, of a fit to rows of this total weight. */
  public static void add(Result result, Optional<GoodnessOfFit> test, double totalWeight) {
    if (test.isEmpty()) {
      result.json.put("sparse", true);
      result.text(
          () -> "The table of all possible rows is too large and sparse for a test of fit.\n");
      return;
    }
    GoodnessOfFit found = test.get();
    if (found.rows() > 0) {
      addStatistics(result, found, totalWeight);
    }
    addResiduals(result, found.residuals());
  }

  private static void addStatistics(Result result, GoodnessOfFit found, double totalWeight) {
    double freedom = found.degreesOfFreedom();
    result.json.put("gSquared", found.gSquared()).put("chiSquared", found.chiSquared());
    result.json.put("degreesOfFreedom", Result.count(freedom)).put("sparse", found.isSparse());
    result.json.put("gSquaredPValue", found.gSquaredPValue().orElse(Double.NaN));
    result.json.put("chiSquaredPValue", found.chiSquaredPValue().orElse(Double.NaN));
    TextTable table = new TextTable(1);
    table.add("statistic", "value", "degrees of freedom", "p-value");
    table.add(
        "G-squared",
        NumberText.decimals(found.gSquared()),
        NumberText.count(freedom),
        pValue(found.gSquaredPValue()));
    table.add(
        "chi-squared",
        NumberText.decimals(found.chiSquared()),
        NumberText.count(freedom),
        pValue(found.chiSquaredPValue()));
    boolean partial = found.rows() < totalWeight * (1 - FitSections.ROUNDING);
    String title =
        "goodness of fit: "
            + NumberText.count(found.rows())
            + (partial ? " complete" : "")
            + " rows in a table of "
            + NumberText.count(found.cells())
            + " cells";
    result.table(title, table, verdict(found, partial));
  }

  private static String verdict(GoodnessOfFit found, boolean partial) {
    if (found.degreesOfFreedom() < 1) {
      return "The model leaves no degree of freedom, so there is nothing to test.";
    }
    if (found.isSparse()) {
      return "The table is too sparse for a p-value; choose the number of components by BIC or"
          + " --lrt.";
    }
    long against =
        Stream.of(found.gSquaredPValue(), found.chiSquaredPValue())
            .filter(p -> p.orElseThrow() <= NumberText.USUAL_LEVEL)
            .count();
    return "At the 5% level, "
        + VERDICTS.get((int) against)
        + (partial ? " That is approximate, since the fit also used incomplete rows." : "");
  }

  private static String pValue(OptionalDouble value) {
    return NumberText.pValue(value.orElse(Double.NaN));
  }

  private static void addResiduals(Result result, List<Residual> residuals) {
    result.json.put(
        "bivariateResiduals",
        residuals.stream()
            .limit(PAIRS_IN_JSON)
            .map(
                pair ->
                    new JsonObject()
                        .put("columns", List.of(pair.first(), pair.second()))
                        .put("value", pair.value()))
            .toList());
    if (residuals.isEmpty()) {
      return;
    }
    TextTable table = new TextTable(1);
    table.add("columns", "residual");
    for (Residual pair : Iterables.limit(residuals, SHOWN_PAIRS)) {
      table.add(
          TextTable.shorten(pair.first()) + ", " + TextTable.shorten(pair.second()),
          NumberText.decimals(pair.value()));
    }
    result.table(
        "largest bivariate residuals",
        table,
        "Above about 4, the two columns are more closely related than the components explain.");
  }
}
