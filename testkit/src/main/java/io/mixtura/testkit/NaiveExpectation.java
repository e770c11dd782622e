package io.mixtura.testkit;

import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The E-step as the textbook has it, one row at a time: the driver's independent twin. */
final class NaiveExpectation<C extends Component> {
  /** The objective without any prior. */
  final double objective;

  /** The table with this step's responsibilities. */
  final Table posterior;

  final Scores<C> scores;

  /** Costs have no mixing weights, and those of covariates are in the scores. */
  private final boolean weighs;

  NaiveExpectation(Trial<C> trial, Mixture<C> mixture) {
    weighs = !(trial.family instanceof Partitioning<?> || trial.scenario.isGated());
    scores = trial.scores(mixture.components(), trial.table);
    double temperature = trial.assignment.temperature();
    List<Table.Row> rows = new ArrayList<>();
    double total = 0;
    for (Table.Row row : trial.table.rows()) {
      double[] joints = logJoints(mixture, row, rows.size());
      double best = Arrays.stream(joints).max().orElseThrow();
      double[] odds =
          Arrays.stream(joints)
              .map(joint -> joint == best ? 1 : Math.exp((joint - best) / temperature))
              .toArray();
      if (row.weight() > 0 && !row.blank()) {
        total += row.weight() * (best + temperature * Math.log(Arrays.stream(odds).sum()));
      }
      rows.add(row.withPosterior(Table.normalised(odds)));
    }
    objective = total;
    posterior = trial.table.withRows(rows);
  }

  private double[] logJoints(Mixture<C> mixture, Table.Row row, int index) {
    double[] joints = new double[mixture.size() + (mixture.noise().isPresent() ? 1 : 0)];
    for (int k = 0; k < joints.length; k++) {
      if (row.label() >= 0 && row.label() != k) {
        joints[k] = Double.NEGATIVE_INFINITY;
      } else if (k == mixture.size()) {
        joints[k] = logJoint(mixture.noise().orElseThrow(), row.cells());
      } else {
        joints[k] = scores.at(index, k) + (weighs ? Math.log(mixture.weight(k)) : 0);
      }
    }
    return joints;
  }

  private static double logJoint(Noise noise, double[] cells) {
    double sum = Math.log(noise.weight());
    for (int j = 0; j < cells.length; j++) {
      sum -= Double.isNaN(cells[j]) ? 0 : Math.log(noise.upper()[j] - noise.lower()[j]);
    }
    return sum;
  }

  /** Returns the sum of the magnitudes of the objective's terms. */
  double size() {
    return scores.size(posterior) + (Double.isFinite(objective) ? Math.abs(objective) : 0);
  }

  /** Returns the error in the objective that the model's conditioning explains. */
  double rounding() {
    return scores.rounding() * size();
  }
}
