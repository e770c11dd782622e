package io.mixtura.cli.command;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.print.ModelText;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.io.Batch;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.io.TableWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
    description = "Print each row with its class, probabilities and log density.",
    footer = {
      "  mixtura predict model.json new.csv -o classes.csv",
      "  gunzip -c new.csv.gz | mixtura predict model.json - | head"
    })
final class PredictCommand extends ModelAndTableCommand {
  @Override
  void run(SavedModel model, TableReader reader, Console console) throws IOException {
    List<String> header = header(model, reader.header());
    writeTable(
        model, reader, header, console, (batch, out) -> write(model, batch, header.size(), out));
    noticeLacking(console, "have no prediction");
  }

  private static List<String> header(SavedModel model, List<String> original) {
    Mixture<?> mixture = model.mixture();
    List<String> added = new ArrayList<>(List.of("class"));
    for (int k = 0; k < mixture.size() + (mixture.noise().isPresent() ? 1 : 0); k++) {
      added.add("p_" + ModelText.name(mixture, k));
    }
    added.add("log_density");
    if (model.anomalyThreshold().isPresent()) {
      added.addAll(List.of("anomaly_score", "anomaly"));
    }
    Expected.of(mixture).ifPresent(expected -> added.addAll(expected.names()));
    added.addAll(new FactorScores(mixture).names());
    List<String> header = new ArrayList<>(original);
    for (String name : added) {
      String free = name;
      for (int copy = 2; isTaken(free, header); copy++) {
        free = name + "_" + copy;
      }
      header.add(free);
    }
    return header;
  }

  private static boolean isTaken(String name, List<String> header) {
    return header.stream().map(String::strip).anyMatch(name::equalsIgnoreCase);
  }

  private void write(SavedModel model, Batch batch, int width, TableWriter table)
      throws IOException {
    Optional<Expected> expected = Expected.of(model.mixture());
    Predictions predictions = model.mixture().predict(batch.data());
    FactorScores factors = new FactorScores(model.mixture());
    for (int i = 0; i < batch.rows(); i++) {
      table.texts(batch.cells(i));
      double[] row = batch.data().row(i);
      if (lacksGiven(model.mixture(), row)) {
        table.texts(Collections.nCopies(width - batch.cells(i).size(), "")).endRow();
        continue;
      }
      table.text(ModelText.name(model.mixture(), predictions.label(i)));
      for (double probability : predictions.responsibilities(i)) {
        table.number(probability);
      }
      table.number(predictions.logDensity(i));
      if (model.anomalyThreshold().isPresent()) {
        double score = 0 - predictions.logDensity(i);
        // A density over fewer columns is on another scale than the threshold.
        boolean complete = Arrays.stream(row).noneMatch(Double::isNaN);
        table.number(score);
        table.text(
            complete ? Boolean.toString(score > model.anomalyThreshold().getAsDouble()) : "");
      }
      expected.ifPresent(own -> own.write(row, table));
      factors.write(row, predictions.label(i), table);
      table.endRow();
    }
  }
}
