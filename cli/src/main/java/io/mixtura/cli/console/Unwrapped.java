package io.mixtura.cli.console;

import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Covariates;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.studentt.StudentT;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model as the user thinks of it: a family and its components, with or without covariates. */
public final class Unwrapped {
  private Unwrapped() {}

  public static Family<?> family(Family<?> family) {
    return family instanceof Covariates<?> outer ? outer.inner() : family;
  }

  public static Component component(Component component) {
    return component instanceof CovariateComponent<?> outer ? outer.inner() : component;
  }

  /**
   * Returns whether a parameter is a variance, a covariance, or a Student-t's counterpart of one.
   */
  public static boolean isSquared(@Nullable Component component, String parameter) {
    return parameter.equals("covariance")
        || parameter.equals("variance")
        || (parameter.equals("scale") && component instanceof StudentT);
  }

  /** Returns whether a model conditions on some of its columns. */
  public static boolean conditions(Mixture<?> mixture) {
    return mixture.columns().names().stream().anyMatch(mixture.family()::isGiven);
  }

  /** Returns whether a row lacks a cell that the model conditions on. */
  public static boolean lacksGiven(Mixture<?> mixture, double[] row) {
    return IntStream.range(0, row.length)
        .anyMatch(j -> Double.isNaN(row[j]) && mixture.family().isGiven(mixture.columns().name(j)));
  }
}
