package io.mixtura.core.spi;

import com.google.common.collect.Lists;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.density.Climb;
import io.mixtura.core.internal.density.Distribution;
import io.mixtura.core.internal.density.Range;
import io.mixtura.core.internal.density.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Q at a few points about each current component, and the numerical M-step from those sums. */
final class DensityMoments implements Moments<DensityComponent> {
  private final DensityFamily family;
  private final int dimension;

  // Component k's column j is at k * dimension + j.
  private final List<Distribution> current;
  private final List<Tally> tallies;

  DensityMoments(DensityFamily family, List<DensityComponent> components) {
    this.family = family;
    this.dimension = components.get(0).dimension();
    this.current = components.stream().flatMap(component -> component.columns.stream()).toList();
    this.tallies = current.stream().map(Tally::new).toList();
  }

  @Override
  public double[][] sums() {
    return tallies.stream().map(Tally::sums).toArray(double[][]::new);
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  @Override
  public void add(Block block, double[][] weights) {
    for (int at = 0; at < tallies.size(); at++) {
      tallies.get(at).add(block.column(at % dimension), weights[at / dimension], block.rows());
    }
  }

  @Override
  public void merge(Moments<DensityComponent> other) {
    for (int at = 0; at < tallies.size(); at++) {
      tallies.get(at).merge(((DensityMoments) other).tallies.get(at));
    }
  }

  @Override
  public Estimate<DensityComponent> maximize(double[] counts) {
    return estimate(climbs(counts).stream().map(Climb::withoutTrials).toList(), counts);
  }

  @Override
  public Estimate<DensityComponent> maximize(
      double[] counts, Function<List<DensityComponent>, Moments<DensityComponent>> again) {
    List<Climb> climbs = climbs(counts);
    while (true) {
      List<Optional<Distribution>> trials = climbs.stream().map(Climb::trial).toList();
      if (trials.stream().allMatch(Optional::isEmpty)) {
        return estimate(climbs.stream().map(Climb::result).toList(), counts);
      }
      List<Distribution> tried =
          positions().mapToObj(at -> trials.get(at).orElse(current.get(at))).toList();
      List<Tally> found = ((DensityMoments) again.apply(components(tried))).tallies;
      positions()
          .filter(at -> trials.get(at).isPresent())
          .forEach(at -> climbs.get(at).judge(found.get(at)));
    }
  }

  private List<Climb> climbs(double[] counts) {
    List<Climb> climbs = new ArrayList<>();
    for (int at = 0; at < tallies.size(); at++) {
      DensityColumn column = family.column(at % dimension);
      Tally start = counts[at / dimension] > 0 ? tallies.get(at) : new Tally(current.get(at));
      climbs.add(new Climb(start, column.floor(), column.first()));
    }
    return climbs;
  }

  private Estimate<DensityComponent> estimate(List<Distribution> fitted, double[] counts) {
    List<Warning> warnings = new ArrayList<>();
    for (int at = 0; at < fitted.size(); at++) {
      int k = at / dimension;
      if (counts[k] > 0 && !tallies.get(at).isEmpty()) {
        // One warning of a kind is enough for a component, however many columns it has.
        warning(k, family.column(at % dimension), fitted.get(at))
            .filter(
                own ->
                    warnings.stream().noneMatch(w -> w.component() == k && w.kind() == own.kind()))
            .ifPresent(warnings::add);
      }
    }
    return new Estimate<>(components(fitted), warnings);
  }

  private Optional<Warning> warning(int k, DensityColumn column, Distribution fitted) {
    if (column.excused()) {
      return Optional.empty();
    }
    if (column.floor().holds(fitted)) {
      String detail =
          "it has collapsed onto nearly one value in " + column.label() + "; fit fewer components";
      return Optional.of(new Warning(Warning.Kind.COLLAPSED_COMPONENT, k, detail));
    }
    double[] values = fitted.parameters();
    for (int p = 0; p < values.length; p++) {
      Range range = family.ranges().get(p);
      if (range.isOnBound(values[p])) {
        String detail =
            ("its " + range.name() + " in " + column.label() + " rests on the bound " + values[p])
                + ("; " + family.adviceAtBound(range.name()));
        return Optional.of(new Warning(Warning.Kind.PARAMETER_AT_BOUND, k, detail));
      }
    }
    return Optional.empty();
  }

  private List<DensityComponent> components(List<Distribution> all) {
    return Lists.partition(all, dimension).stream()
        .map(columns -> new DensityComponent(family, List.copyOf(columns)))
        .toList();
  }

  private IntStream positions() {
    return IntStream.range(0, tallies.size());
  }
}
