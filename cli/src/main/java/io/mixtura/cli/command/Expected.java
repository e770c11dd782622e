package io.mixtura.cli.command;

import io.mixtura.cli.console.Unwrapped;
import io.mixtura.cli.print.ModelText;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.io.TableWriter;
import io.mixtura.regression.Regressions;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of predict for regressions: the response that the predictors alone lead to. */
record Expected(Mixture<?> mixture, int response) {
  static Optional<Expected> of(Mixture<?> mixture) {
    return Unwrapped.family(mixture.family()) instanceof Regressions family
        ? Optional.of(new Expected(mixture, mixture.columns().indexOf(family.response())))
        : Optional.empty();
  }

  List<String> names() {
    Stream<String> ofComponents =
        IntStream.range(0, mixture.size()).mapToObj(k -> "expected_" + ModelText.name(mixture, k));
    return Stream.concat(Stream.of("expected"), ofComponents).toList();
  }

  /**
   * Writes the mixture's expected response for a row that has its predictors, then each
   * component's.
   */
  void write(double[] row, TableWriter table) {
    double[] asked = row.clone();
    asked[response] = Double.NaN;
    Mixture<?> given = mixture.conditional(asked);
    table.number(given.mean()[0]);
    given.components().forEach(own -> table.number(((MeanAndCovariance) own).mean()[0]));
  }
}
