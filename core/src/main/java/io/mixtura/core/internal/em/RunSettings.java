package io.mixtura.core.internal.em;

import io.mixtura.core.Assignment;
import io.mixtura.core.Parameters;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the model is and how one run goes. Written only between being copied and handed on. */
public class RunSettings<C extends Component> {
  /** Near the rounding of a sum over many rows, so that the default is the converged answer. */
  private static final double DEFAULT_TOLERANCE = 1e-9;

  // Both allow several thousand passes, as an accelerated iteration takes four or more.
  private static final int ACCELERATED_ITERATIONS = 1_000;
  private static final int PLAIN_ITERATIONS = 10_000;

  public final Family<C> family;
  public int components;
  public int maxIterations = -1;
  public double tolerance = DEFAULT_TOLERANCE;
  public boolean toleranceGiven;
  public double parameterTolerance;
  public boolean accelerate = true;
  public boolean noise;
  public boolean ignoresLabels;
  public Workers workers = Workers.all();
  public Assignment assignment = Assignment.soft();
  public Mixing mixing = Mixing.free();
  public final Map<Integer, Parameters> fixed = new TreeMap<>();
  public final Map<Integer, Double> fixedWeights = new TreeMap<>();

  // A given start is one of these two.
  public @Nullable Model<C> startModel;
  public @Nullable GivenPartition startPartition;

  public RunSettings(Family<C> family) {
    this.family = family;
  }

  /** Copies all that does not depend on the component type. */
  public RunSettings(Family<C> family, RunSettings<?> other) {
    this.family = family;
    components = other.components;
    maxIterations = other.maxIterations;
    tolerance = other.tolerance;
    toleranceGiven = other.toleranceGiven;
    parameterTolerance = other.parameterTolerance;
    accelerate = other.accelerate;
    noise = other.noise;
    ignoresLabels = other.ignoresLabels;
    workers = other.workers;
    assignment = other.assignment;
    mixing = other.mixing;
    startPartition = other.startPartition;
    fixed.putAll(other.fixed);
    fixedWeights.putAll(other.fixedWeights);
  }

  public int iterationLimit() {
    int byDefault = accelerate ? ACCELERATED_ITERATIONS : PLAIN_ITERATIONS;
    return maxIterations >= 0 ? maxIterations : byDefault;
  }
}
