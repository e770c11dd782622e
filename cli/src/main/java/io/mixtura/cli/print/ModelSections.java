package io.mixtura.cli.print;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Shown;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.io.internal.MixtureJson;
import io.mixtura.regression.Regressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The sections that describe a mixture, however it was fitted. */
public final class ModelSections {
  // Above this, a d x d matrix is too large to be wanted.
  private static final int MOST_COLUMNS_FOR_COVARIANCE = 1000;

  /** A value of the distribution or quantile function, with its argument as the user wrote it. */
  public record Value(String argument, double at, double value) {}

  private ModelSections() {}

  public static void addModel(Result result, Mixture<?> mixture) {
    ModelText.addSummary(result, Shown.of(mixture), "\n");
    result.json.putAll(json(mixture));
    OddsRatios.add(result, mixture);
  }

  static JsonObject json(Mixture<?> mixture) {
    JsonObject json = MixtureJson.family(Unwrapped.family(mixture.family()));
    if (Unwrapped.family(mixture.family()) instanceof Regressions family) {
      json.put("terms", family.terms());
    }
    return json.put("k", mixture.size())
        .put("columns", mixture.columns().names())
        .put("levels", MixtureJson.levels(mixture.columns()))
        .put("classes", mixture.classes())
        .putAll(MixtureJson.components(mixture));
  }

  public static void addAnomalyThreshold(Result result, double threshold) {
    String score = NumberText.total(threshold);
    result.text(() -> "a row is an anomaly if minus its log density exceeds " + score + "\n");
    result.json.put("anomalyThreshold", threshold);
  }

  /** Adds a function's values, with enough digits to show a small part of {@code scale}. */
  public static void addValues(Result result, String function, List<Value> values, double scale) {
    TextTable table = new TextTable(1);
    List<JsonObject> objects = new ArrayList<>();
    for (Value value : values) {
      table.add(function + " at " + value.argument(), NumberText.resolved(value.value(), scale));
      objects.add(new JsonObject().put("at", value.at()).put("value", value.value()));
    }
    result.text(table::toString);
    result.json.put(function, objects);
  }

  /** Adds the mean and covariance of the whole mixture, as far as they exist. */
  public static void addMoments(Result result, Mixture<?> mixture, Console console) {
    boolean categorical =
        mixture.columns().names().stream()
            .anyMatch(name -> mixture.family().support(name) == Support.CATEGORY);
    if (categorical
        || Unwrapped.conditions(mixture)
        || !(mixture.component(0) instanceof MeanAndCovariance)) {
      return;
    }
    Parameters moments = Parameters.empty();
    try {
      moments = moments.with("mean", mixture.mean());
      if (mixture.columns().size() <= MOST_COLUMNS_FOR_COVARIANCE) {
        moments = moments.with("covariance", mixture.covariance());
      }
    } catch (IllegalArgumentException
        | IllegalStateException
        | UnsupportedOperationException none) {
      String absent = moments.has("mean") ? "covariance" : "mean";
      console.notice("the mixture has no " + absent + ": " + none.getMessage());
    }
    if (moments.has("mean")) {
      TextTable table = momentsTable(moments, mixture.columns());
      result.text(() -> "the whole mixture\n" + table);
      result.json.putAll(MixtureJson.parameters(moments));
    }
  }

  private static TextTable momentsTable(Parameters moments, Columns columns) {
    double[] values = moments.toArray();
    int d = columns.size();
    // Of all lines, only the means ask for a scale: their standard deviations.
    double[] scales = new double[values.length];
    Arrays.setAll(
        scales,
        at ->
            at < d && moments.has("covariance")
                ? Math.sqrt(values[d + at * d + at])
                : Double.POSITIVE_INFINITY);
    TextTable table = new TextTable(1);
    for (Line line : ParameterLines.ofMoments(moments, columns)) {
      double value = line.value().applyAsDouble(values);
      table.add(
          line.label(),
          line.kind() == Line.Kind.HEADING ? List.of() : List.of(line.text(value, scales, value)));
    }
    return table;
  }
}
