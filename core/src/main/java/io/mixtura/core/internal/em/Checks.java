package io.mixtura.core.internal.em;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import io.mixtura.core.Assignment;
import io.mixtura.core.Columns;
import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.DensityFamily;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.ExponentialFamily;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Refuses settings that contradict each other or the data, before any pass. */
public final class Checks {
  private Checks() {}

  /** Returns the number of components that the settings, the start and the labels agree on. */
  static int components(RunSettings<?> settings, Source source, boolean labelled) {
    int implied =
        settings.startModel != null
            ? settings.startModel.size()
            : settings.startPartition != null ? settings.startPartition.components(source) : 0;
    int classes = labelled ? source.classes().size() : 0;
    int components =
        settings.components > 0 ? settings.components : implied > 0 ? implied : classes;
    checkArgument(components > 0, "the number of components is not set; call components(k)");
    checkArgument(
        implied == 0 || implied == components,
        "the start has %s components, but %s were asked for; make them agree",
        implied,
        components);
    checkArgument(
        components >= classes,
        "the data has %s known classes, more than the %s components; fit at least %s",
        classes,
        components,
        classes);
    return components;
  }

  static void options(RunSettings<?> settings, Family<?> family, Columns columns, int components) {
    for (int k : Iterables.concat(settings.fixed.keySet(), settings.fixedWeights.keySet())) {
      checkArgument(
          k < components, "cannot fix component %s: they are numbered 0 to %s", k, components - 1);
    }
    if (!Objective.of(family).isLikelihood()) {
      checkArgument(
          !settings.noise
              && settings.fixedWeights.isEmpty()
              && settings.mixing.equals(Mixing.free())
              && (settings.assignment.equals(Assignment.hard())
                  || settings.assignment.equals(Assignment.soft())),
          "%s gives each row to its nearest centre, so noise, tempering and fixed or prior weights"
              + " do not apply; drop them or choose a spherical Gaussian",
          family.name());
    }
    checkArgument(
        !(family instanceof Gating<?>)
            || (settings.fixedWeights.isEmpty() && settings.mixing.equals(Mixing.free())),
        "covariates decide the mixing weights, so these cannot be fixed or have a prior; drop one"
            + " or the other");
    for (String name : columns.names()) {
      checkArgument(
          !settings.noise || !family.isGiven(name),
          "a noise component needs a density of every column, and '%s' is only conditioned on; turn"
              + " noise off",
          name);
      checkArgument(
          !settings.noise || family.support(name) == Support.REAL,
          "a noise component needs continuous columns, and '%s' is not one; turn noise off",
          name);
    }
  }

  /** Returns the components' names: the known classes first, then made-up ones for the rest. */
  static List<String> classNames(RunSettings<?> settings, Source source, int components) {
    List<String> started = settings.startModel == null ? List.of() : settings.startModel.classes;
    List<String> known = source.classes();
    if (known.isEmpty()) {
      return started;
    }
    checkArgument(
        started.isEmpty() || started.subList(0, known.size()).equals(known),
        "the start has the classes %s, but the data has %s; list them in the same order",
        started,
        known);
    Set<String> names = new LinkedHashSet<>(started.isEmpty() ? known : started);
    for (int extra = 1; names.size() < components; extra++) {
      names.add("unlabelled-" + extra);
    }
    return List.copyOf(names);
  }

  /** Families on one base class share a component type, so the compiler cannot keep them apart. */
  public static void ownComponents(Family<?> family, List<? extends Component> components) {
    for (Component component : components) {
      Family<?> maker = family;
      if (family instanceof ExponentialFamily && component instanceof ExponentialComponent own) {
        maker = own.family();
      } else if (family instanceof DensityFamily && component instanceof DensityComponent own) {
        maker = own.family();
      }
      checkArgument(
          maker.name().equals(family.name()),
          "a %s component cannot be used with the %s family; make it with that family's"
              + " component()",
          maker.name(),
          family.name());
    }
  }

  static <C extends Component> C initial(Family<C> family, Summary summary) {
    C initial = family.initial(summary);
    checkArgument(
        initial.dimension() == summary.columns().size(),
        "the %s family made a component of dimension %s for the columns %s; select as many columns"
            + " as it takes",
        family.name(),
        initial.dimension(),
        summary.columns());
    return initial;
  }
}
