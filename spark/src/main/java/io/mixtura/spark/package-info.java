/**
 * Mixtures on Spark: a Spark ML {@link io.mixtura.spark.MixtureEstimator}, and {@link
 * io.mixtura.spark.SparkData} for running {@link io.mixtura.core.Em} itself over a DataFrame.
 */
@NullMarked
package io.mixtura.spark;

import org.jspecify.annotations.NullMarked;
