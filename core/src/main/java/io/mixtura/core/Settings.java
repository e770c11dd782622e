package io.mixtura.core;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What an {@link Em} has been told. Written only between {@link #copy} and being handed on. */
final class Settings<C extends Component> {
  final Family<C> family;
  int components;
  long seed;
  int restarts;
  int maxIterations = -1;
  double tolerance = 1e-9;
  double parameterTolerance;
  boolean accelerate = true;
  boolean noise;
  Workers workers = Workers.all();
  Assignment assignment = Assignment.soft();
  Mixing mixing = Mixing.free();
  Start start = Start.varied();
  @Nullable Mixture<C> startMixture;
  Consumer<? super Progress<C>> listener = progress -> {};
  final Map<Integer, Parameters> fixed = new TreeMap<>();
  final Map<Integer, Double> fixedWeights = new TreeMap<>();

  Settings(Family<C> family) {
    this.family = family;
  }

  Settings<C> copy() {
    Settings<C> copy = copy(family);
    copy.startMixture = startMixture;
    copy.listener = listener;
    return copy;
  }

  /** Copies all that does not depend on the component type. */
  <D extends Component> Settings<D> copy(Family<D> newFamily) {
    Settings<D> copy = new Settings<>(newFamily);
    copy.components = components;
    copy.seed = seed;
    copy.restarts = restarts;
    copy.maxIterations = maxIterations;
    copy.tolerance = tolerance;
    copy.parameterTolerance = parameterTolerance;
    copy.accelerate = accelerate;
    copy.noise = noise;
    copy.workers = workers;
    copy.assignment = assignment;
    copy.mixing = mixing;
    copy.start = start;
    copy.fixed.putAll(fixed);
    copy.fixedWeights.putAll(fixedWeights);
    return copy;
  }

  int iterationLimit() {
    return maxIterations >= 0 ? maxIterations : accelerate ? 1_000 : 10_000;
  }
}
