package io.mixtura.cli.print;

import io.mixtura.cli.console.Shown;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.MixtureJson;
import io.mixtura.selection.LikelihoodRatio;
import io.mixtura.selection.Uncertainty;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sections that show what resampling found. */
public final class BootstrapSections {
  private static final String ON_THE_BOUND =
      "A probability of 0 or 1 stays there in the resamples, so its interval is too narrow. An"
          + " answer that none of m rows gave may still have a probability of 3/m.";

  private BootstrapSections() {}

  /** Adds the standard errors, and the intervals at this confidence level. */
  public static void addIntervals(
      Result result, Mixture<?> mixture, Uncertainty found, double level) {
    warnOfFailed(result, found.failed(), "resamples");
    Uncertainty.Values errors = found.standardErrors();
    Uncertainty.Values lower = found.lower(level);
    Uncertainty.Values upper = found.upper(level);
    ParameterTable parameters = new ParameterTable(Shown.of(mixture));
    TextTable table = parameters.withUncertainty(found, level);
    String note = parameters.hasCertainty() ? ON_THE_BOUND : "";
    String title =
        "estimates, with their uncertainty from " + Messages.count(found.replicates(), "resample");
    result.parameters = () -> table.titled(title, note);
    result.share(title, table, note);
    JsonObject json = result.json.putObject("bootstrap");
    json.put("replicates", found.replicates()).put("failed", found.failed()).put("level", level);
    json.put("standardErrors", json(errors, mixture.size()));
    json.put("lower", json(lower, mixture.size())).put("upper", json(upper, mixture.size()));
    OddsRatios.addIntervals(json, mixture, lower, upper);
  }

  public static void addLikelihoodRatio(Result result, LikelihoodRatio<?> ratio) {
    warnOfFailed(result, ratio.failed(), "simulated tables");
    int k = ratio.smaller().mixture().size();
    TextTable table = new TextTable(1);
    table.add("components", "statistic", "p-value", "simulated tables");
    table.add(
        k + " against " + (k + 1),
        NumberText.total(ratio.statistic()),
        NumberText.brief(ratio.pValue()),
        Integer.toString(ratio.replicates()));
    String verdict =
        ratio.pValue() <= NumberText.USUAL_LEVEL
            ? "At the 5% level, the further component fits better than chance explains."
            : "At the 5% level, there is no evidence for a further component"
                + (1.0 / (ratio.replicates() + 1) > NumberText.USUAL_LEVEL
                    ? ", but it takes 19 tables to find any."
                    : ".");
    result.table("likelihood-ratio test", table, verdict);
    JsonObject json = result.json.putObject("likelihoodRatio");
    json.put("statistic", ratio.statistic()).put("pValue", ratio.pValue());
    json.put("replicates", ratio.replicates()).put("failed", ratio.failed());
  }

  private static void warnOfFailed(Result result, int failed, String what) {
    if (failed > 0) {
      result.warnings.add(failed + " of the " + what + " had no sound fit and were left out");
    }
  }

  private static JsonObject json(Uncertainty.Values values, int k) {
    Stream<Parameters> components = IntStream.range(0, k).mapToObj(values::component);
    return new JsonObject()
        .put("weights", Arrays.copyOf(values.weights(), k))
        .put("components", components.map(MixtureJson::parameters).toList());
  }
}
