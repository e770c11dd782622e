package io.mixtura.cli.print;

import io.mixtura.core.Covariates;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.selection.Uncertainty;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JSON fields on covariates: how each changes the odds of a component against the first. */
final class OddsRatios {
  private static final String LOGIT = "logit";

  private OddsRatios() {}

  /** Returns what the entries of a component's logit multiply. */
  static List<String> terms(Covariates<?> family) {
    return Stream.concat(Stream.of("(intercept)"), family.terms().stream()).toList();
  }

  /** Adds the odds ratios, if the mixture has covariates. */
  static void add(Result result, Mixture<?> mixture) {
    if (mixture.family() instanceof Covariates<?> family
        && mixture.component(0).parameters().has(LOGIT)) {
      List<double[]> ratios = ratios(mixture, k -> mixture.component(k).parameters());
      result
          .json
          .put("covariates", family.names())
          .put("logitTerms", terms(family))
          .put("oddsRatios", ratios);
    }
  }

  /** Adds the intervals of the odds ratios, if the mixture has covariates. */
  static void addIntervals(
      JsonObject json, Mixture<?> mixture, Uncertainty.Values lower, Uncertainty.Values upper) {
    if (mixture.family() instanceof Covariates<?>) {
      List<double[]> from = ratios(mixture, lower::component);
      List<double[]> to = ratios(mixture, upper::component);
      json.putObject("oddsRatios").put("lower", from).put("upper", to);
    }
  }

  private static List<double[]> ratios(Mixture<?> mixture, IntFunction<Parameters> values) {
    return IntStream.range(0, mixture.size())
        .mapToObj(k -> Arrays.stream(values.apply(k).vector(LOGIT)).map(Math::exp).toArray())
        .toList();
  }
}
