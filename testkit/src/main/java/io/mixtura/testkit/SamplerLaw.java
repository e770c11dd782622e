package io.mixtura.testkit;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The law that a sampler uses the parameters as the density does.
 *
 * <p>Rivals are the component with one parameter moved a little, and each gets Wald's sequential
 * test. If the draws come from the component, a rival's likelihood ratio is a supermartingale, so
 * it ever reaches 1 / a with probability at most a (Ville), whatever the distribution.
 */
final class SamplerLaw {
  private static final int PILOT_ROWS = 256;
  private static final int MOST_DRAWS = 400_000;

  /**
   * The standard deviation of one draw's log ratio. A rival wins if the sampler errs its way by
   * over half of this. A t's 4 degrees of freedom taken 5% off are an error of 0.016.
   */
  private static final double DISTANCE = 0.02;

  /** A longer step would magnify the rounding of a constraint, such as a sum of 1. */
  private static final double LONGEST_STEP = 10;

  /** A rival this far behind is dropped, which misses a sampler that draws from it in 2%. */
  private static final double BEHIND = -4;

  private SamplerLaw() {}

  static <C extends Component> void check(Scenario<C> scenario) {
    C source = scenario.sources().get(0);
    SplittableRandom random = scenario.random();
    Table pilot = Table.labelled(scenario.withSources(List.of(source)), PILOT_ROWS, random);
    Parameters fitted = Trial.ifAccepted(scenario, pilot).start.component(0).parameters();
    List<Rival> rivals = new ArrayList<>();
    for (String name : source.parameters().names()) {
      for (int sign : new int[] {1, -1}) {
        double[] direction = direction(source.parameters(), fitted, name, sign);
        rival(scenario, direction, pilot).ifPresent(found -> rivals.add(new Rival(name, found)));
      }
    }
    Verdict.exercisedIf(!rivals.isEmpty(), "no parameter can be moved a little");
    List<Supplier<double[]>> samplers = samplers(scenario, pilot, random);
    for (int n = 1; n <= MOST_DRAWS && !rivals.isEmpty(); n++) {
      double[] row = samplers.get(n % samplers.size()).get();
      double own = source.logDensity(row);
      for (Rival rival : rivals) {
        rival.lead += rival.component.logDensity(row) - own;
        if (rival.lead > Expectations.LOG_ODDS) {
          throw new AssertionError(
              ("%d draws from %s are e^%.0f times as likely with the %s moved to %s, so the"
                      + " sampler and the density disagree about that parameter.")
                  .formatted(
                      n,
                      source.parameters(),
                      Expectations.LOG_ODDS,
                      rival.name,
                      Arrays.toString(rival.component.parameters().values(rival.name))));
        }
      }
      rivals.removeIf(rival -> !(rival.lead > BEHIND));
    }
  }

  /** Returns a sampler for each pilot row's given cells, since conditioning may be slow. */
  private static <C extends Component> List<Supplier<double[]>> samplers(
      Scenario<C> scenario, Table pilot, SplittableRandom random) {
    C source = scenario.sources().get(0);
    if (!scenario.isConditional()) {
      return List.of(() -> source.sample(random));
    }
    List<Supplier<double[]>> samplers = new ArrayList<>();
    for (Table.Row row : pilot.rows()) {
      double[] given = scenario.givenOf(row.cells());
      C conditional = scenario.conditional(source, given);
      samplers.add(() -> Scenario.fill(given, conditional.sample(random)));
    }
    return samplers;
  }

  private static final class Rival {
    final String name;
    final Component component;

    /** The log likelihood ratio so far. */
    double lead;

    Rival(String name, Component component) {
      this.name = name;
      this.component = component;
    }
  }

  /**
   * Returns a change of one parameter. The way to a fitted component keeps sums of 1 and symmetry;
   * a single number has neither, and moves even if no fit would move it.
   */
  private static double[] direction(Parameters from, Parameters fitted, String name, int sign) {
    double[] direction = new double[from.toArray().length];
    int at = 0;
    for (String each : from.names()) {
      double[] own = from.values(each);
      double[] other = fitted.has(each) ? fitted.values(each) : own;
      for (int v = 0; each.equals(name) && other.length == own.length && v < own.length; v++) {
        boolean held = own.length == 1 && other[v] == own[v];
        direction[at + v] = sign * (held ? own[v] / LONGEST_STEP : other[v] - own[v]);
      }
      at += own.length;
    }
    return direction;
  }

  /** Looks along a direction for a valid component at about the wanted distance. */
  private static <C extends Component> Optional<C> rival(
      Scenario<C> scenario, double[] direction, Table pilot) {
    C source = scenario.sources().get(0);
    double step = 0.25;
    for (int attempt = 0; attempt < 8 && step <= LONGEST_STEP; attempt++) {
      double[] values = source.parameters().toArray();
      for (int v = 0; v < values.length; v++) {
        values[v] += step * direction[v];
      }
      try {
        C rival = scenario.family().component(source.parameters().withValues(values));
        double ratio = distance(source, rival, pilot) / DISTANCE;
        if (Math.abs(ratio - 1) < 0.15) {
          return Optional.of(rival);
        }
        step /= Double.isFinite(ratio) ? ratio : 4;
      } catch (IllegalArgumentException invalid) {
        step /= 4;
      }
    }
    return Optional.empty();
  }

  private static double distance(Component source, Component rival, Table pilot) {
    return Math.sqrt(
        pilot.rows().stream()
            .mapToDouble(row -> rival.logDensity(row.cells()) - source.logDensity(row.cells()))
            .map(ratio -> ratio * ratio)
            .average()
            .orElseThrow());
  }
}
