package io.mixtura.core.internal.em;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.model.Model;
import java.util.ArrayList;
import java.util.List;

/** The history of a run, on which stopping rules decide. Iteration 0 is the start. */
public final class Trace {
  private final List<Double> objectives = new ArrayList<>();
  private final List<Double> projectedGains = new ArrayList<>();
  private Model<?> previous;
  private Model<?> latest;

  Trace(EStep<?> start) {
    previous = start.model();
    latest = previous;
    add(start, 0);
  }

  /** Records an iteration, with the gain that its accelerator projected, if it had one. */
  void add(EStep<?> reached, double projectedGain) {
    objectives.add(reached.objective());
    projectedGains.add(projectedGain);
    previous = latest;
    latest = reached.model();
  }

  public int iterations() {
    return objectives.size() - 1;
  }

  public double[] objectives() {
    return Doubles.toArray(objectives);
  }

  public double objective(int iteration) {
    return objectives.get(iteration);
  }

  /** Returns what an iteration added to the objective; NaN for the start. */
  public double gain(int iteration) {
    return iteration < 1 ? Double.NaN : objective(iteration) - objective(iteration - 1);
  }

  double projectedGain(int iteration) {
    return projectedGains.get(iteration);
  }

  /** Returns the last iteration's largest change of a parameter, as a fraction of its scale. */
  double parameterChange() {
    return iterations() == 0 ? Double.POSITIVE_INFINITY : Extrapolation.distance(previous, latest);
  }
}
