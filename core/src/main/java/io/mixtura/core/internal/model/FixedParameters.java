package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Applies fixed parameters for any family, {@link Constrainable} or not. */
public final class FixedParameters {
  private FixedParameters() {}

  static boolean none(List<Parameters> fixed) {
    for (Parameters parameters : fixed) {
      if (!parameters.names().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the components with their fixed values put in. */
  public static <C extends Component> List<C> impose(
      Family<C> family, List<C> components, List<Parameters> fixed) {
    List<C> imposed = new ArrayList<>(components);
    for (int k = 0; k < imposed.size(); k++) {
      Parameters values = fixed.get(k);
      if (values.names().isEmpty()) {
        continue;
      }
      Parameters own = components.get(k).parameters();
      checkArgument(
          own.names().containsAll(values.names()),
          "component %s cannot fix %s: its parameters are %s",
          k,
          values.names(),
          own.names());
      try {
        imposed.set(k, family.component(own.withAll(values)));
      } catch (IllegalArgumentException invalid) {
        throw new IllegalArgumentException(
            "the values fixed for component " + k + " are not valid: " + invalid.getMessage(),
            invalid);
      }
      checkArgument(
          imposed.get(k).dimension() == components.get(k).dimension(),
          "the values fixed for component %s are for %s columns, but the data has %s",
          k,
          imposed.get(k).dimension(),
          components.get(k).dimension());
    }
    return imposed;
  }

  public static <C extends Component> Moments<C> moments(
      Family<C> family, List<C> current, List<Parameters> fixed) {
    if (none(fixed)) {
      return family.moments(current);
    }
    return family instanceof Constrainable<C> able
        ? able.moments(current, fixed)
        : new Withheld<>(family.moments(current), current, whole(family, current, fixed));
  }

  public static <C extends Component> int count(
      Family<C> family, List<C> components, List<Parameters> fixed) {
    if (none(fixed)) {
      return family.freeParameters(components);
    }
    if (family instanceof Constrainable<C> able) {
      return able.freeParameters(components, fixed);
    }
    BitSet whole = whole(family, components, fixed);
    List<C> free =
        IntStream.range(0, fixed.size())
            .filter(k -> !whole.get(k))
            .mapToObj(components::get)
            .toList();
    return free.isEmpty() ? 0 : family.freeParameters(free);
  }

  private static BitSet whole(
      Family<?> family, List<? extends Component> components, List<Parameters> fixed) {
    BitSet whole = new BitSet();
    for (int k = 0; k < fixed.size(); k++) {
      Set<String> names = fixed.get(k).names();
      Set<String> all = components.get(k).parameters().names();
      checkArgument(
          names.isEmpty() || names.equals(all),
          "the %s family can fix only whole components; for component %s give all of %s",
          family.name(),
          k,
          all);
      whole.set(k, !names.isEmpty());
    }
    return whole;
  }

  /** Gives fixed components no rows, which also keeps them out of any parameter the rest share. */
  private record Withheld<C extends Component>(Moments<C> inner, List<C> current, BitSet fixed)
      implements Moments<C> {
    private static final double[] NO_WEIGHT = new double[Block.CAPACITY];

    @Override
    public double[][] sums() {
      return inner.sums();
    }

    @Override
    public void add(Block block, double[][] weights) {
      double[][] given = weights.clone();
      fixed.stream().forEach(k -> given[k] = NO_WEIGHT);
      inner.add(block, given);
    }

    @Override
    public boolean handlesMixedPatterns() {
      return inner.handlesMixedPatterns();
    }

    @Override
    public void merge(Moments<C> other) {
      inner.merge(((Withheld<C>) other).inner);
    }

    @Override
    public void scale(double factor) {
      inner.scale(factor);
    }

    @Override
    public Estimate<C> maximize(double[] counts) {
      return maximizeBy(counts, inner::maximize);
    }

    @Override
    public Estimate<C> maximize(double[] counts, Function<List<C>, Moments<C>> again) {
      return maximizeBy(
          counts, given -> inner.maximize(given, again.andThen(all -> ((Withheld<C>) all).inner)));
    }

    private Estimate<C> maximizeBy(double[] counts, Function<double[], Estimate<C>> step) {
      double[] given = counts.clone();
      fixed.stream().forEach(k -> given[k] = 0);
      if (Matrices.sum(given) == 0) {
        return Estimate.of(current);
      }
      Estimate<C> estimate = step.apply(given);
      List<C> components = new ArrayList<>(estimate.components());
      fixed.stream().forEach(k -> components.set(k, current.get(k)));
      return new Estimate<>(
          components,
          estimate.warnings().stream()
              .filter(warning -> warning.component() < 0 || !fixed.get(warning.component()))
              .toList());
    }

    @Override
    public Optional<Scorer> scorer() {
      return inner.scorer();
    }
  }
}
