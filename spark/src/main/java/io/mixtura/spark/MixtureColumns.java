package io.mixtura.spark;

import java.util.Objects;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The column params that {@link MixtureEstimator} and {@link MixtureModel} share. An output column
 * whose name is empty is left out.
 *
 * @param <S> the type that the setters return
 */
public sealed interface MixtureColumns<S extends MixtureColumns<S>> extends Params
    permits MixtureEstimator, MixtureModel {
  /** Returns the param for the input column of vectors or arrays; "features" by default. */
  default Param<String> featuresCol() {
    return new Param<>(uid(), "featuresCol", "the column of vectors, or of arrays of numbers");
  }

  /** Returns the param for the column of most probable components; "prediction" by default. */
  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the output column of the most probable component");
  }

  /** Returns the param for the column of responsibilities; "probability" by default. */
  default Param<String> probabilityCol() {
    return new Param<>(uid(), "probabilityCol", "the output column of responsibilities");
  }

  /** Returns the param for the column of log densities; none by default. */
  default Param<String> logDensityCol() {
    return new Param<>(uid(), "logDensityCol", "the output column of log densities");
  }

  /** Sets {@link #featuresCol}. */
  default S setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Sets {@link #predictionCol}. */
  default S setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  /** Sets {@link #probabilityCol}. */
  default S setProbabilityCol(String name) {
    return with(probabilityCol(), name);
  }

  /** Sets {@link #logDensityCol}. */
  default S setLogDensityCol(String name) {
    return with(logDensityCol(), name);
  }

  @SuppressWarnings("unchecked") // Both permitted classes give themselves as S.
  private S with(Param<String> param, String name) {
    return (S) set(param, Objects.requireNonNull(name, param.name()));
  }
}
