package io.mixtura.cli.console;

import io.mixtura.core.Mixture;
import io.mixtura.gaussian.VariationalFit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A mixture with the components that are worth showing: all, unless a variational fit emptied some.
 *
 * @param components their numbers in ascending order, without the noise
 */
public record Shown(Mixture<?> mixture, List<Integer> components) {
  public static Shown of(Mixture<?> mixture) {
    return new Shown(mixture, IntStream.range(0, mixture.size()).boxed().toList());
  }

  public static Shown of(VariationalFit fit) {
    double[] counts = fit.counts();
    // Rows of tiny weight can leave every component below the fit's threshold.
    int inUse = fit.effectiveComponents() > 0 ? fit.effectiveComponents() : counts.length;
    return new Shown(
        fit.mixture(),
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -counts[k]))
            .limit(inUse)
            .sorted()
            .toList());
  }

  /** Returns all that a row can fall to: the components, and then the noise if there is any. */
  public List<Integer> groups() {
    return Stream.concat(components.stream(), mixture.noise().map(any -> mixture.size()).stream())
        .toList();
  }
}
