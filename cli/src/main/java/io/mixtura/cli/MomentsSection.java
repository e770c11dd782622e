package io.mixtura.cli;

import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Support;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The mean and covariance of a whole mixture, where they exist. */
record MomentsSection(Columns columns, Parameters moments) implements Section {
  /** Above this, a d x d matrix is too large to be wanted. */
  private static final int MOST_COLUMNS_FOR_COVARIANCE = 1000;

  static Optional<Section> of(Mixture<?> mixture, Console console) {
    boolean categorical =
        mixture.columns().names().stream()
            .anyMatch(name -> mixture.family().support(name) == Support.CATEGORY);
    if (categorical || !(mixture.component(0) instanceof MeanAndCovariance)) {
      return Optional.empty();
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
    return moments.has("mean")
        ? Optional.of(new MomentsSection(mixture.columns(), moments))
        : Optional.empty();
  }

  @Override
  public String text() {
    double[] values = moments.toArray();
    int d = columns.size();
    TextTable table = new TextTable(1);
    for (ParameterLines.Line line : ParameterLines.of(moments, List.of(columns, columns))) {
      int at = line.index();
      if (at < 0) {
        table.add(line.label());
      } else if (at < d && moments.has("covariance")) {
        table.add(line.label(), Numbers.resolved(values[at], Math.sqrt(values[d + at * d + at])));
      } else {
        table.add(line.label(), Numbers.brief(values[at]));
      }
    }
    return "the whole mixture\n" + table;
  }

  @Override
  public void json(JsonObject json) throws IOException {
    json.parameters(moments);
  }
}
