package io.mixtura.cli.command;

import io.mixtura.core.Mixture;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.io.TableWriter;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** The columns that predict adds for factor analysers: a row's scores in its own class. */
final class FactorScores {
  private final Mixture<?> mixture;
  private final int columns;

  FactorScores(Mixture<?> mixture) {
    this.mixture = mixture;
    columns =
        mixture.components().stream()
            .mapToInt(own -> own instanceof FactorAnalyser analyser ? analyser.factors() : 0)
            .max()
            .orElse(0);
  }

  /** Returns the columns' names; there are none for other families. */
  List<String> names() {
    return IntStream.range(0, columns).mapToObj(a -> "factor_" + a).toList();
  }

  /** Writes a row's scores, or blanks if it belongs to the noise, which has no factors. */
  void write(double[] row, int label, TableWriter table) throws IOException {
    double[] scores =
        label >= 0
                && label < mixture.size()
                && mixture.component(label) instanceof FactorAnalyser analyser
            ? analyser.scores(row)
            : new double[0];
    for (int a = 0; a < columns; a++) {
      if (a < scores.length) {
        table.number(scores[a]);
      } else {
        table.text("");
      }
    }
  }
}
