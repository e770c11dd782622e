package io.mixtura.testkit;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The law that {@code freeParameters} is the dimension of the model.
 *
 * <p>The rows' weights are nudged in random ways, and the M-step follows. The changes of the rows'
 * log densities are scores along the model, and their rank is its dimension. The M-step keeps
 * shared parameters shared, and a rotation that leaves the density alone has no score.
 */
final class ParameterCountLaw {
  private static final int MOST_PARAMETERS = 100;
  private static final int SPARE_NUDGES = 4;

  /** No curvature or rounding gives a direction this share of a score, on every probe. */
  private static final double FIRM = 1e-2;

  /** The last direction that counts must stand out from the next by this factor. */
  private static final double GAP = 100;

  /**
   * One measurement. A family is accused only if all of them agree.
   *
   * @param rows how many are drawn from each component
   * @param nudge the relative change of their weights; curvature adds about its square to a score
   * @param steps how many M-steps follow it; a partial one needs several to move everything
   */
  private record Probe(int rows, double nudge, int steps) {}

  private static final List<Probe> PROBES =
      List.of(new Probe(200, 1e-2, 1), new Probe(800, 1e-4, 3), new Probe(3200, 1e-3, 3));

  /**
   * What a probe found.
   *
   * @param counted what the family says
   * @param firm the directions that are surely there
   * @param possible those that may be, with one for each number that never moved
   * @param exact whether the scores have clearly the counted rank
   */
  private record Rank(int counted, int firm, int possible, boolean exact, String fit) {}

  private ParameterCountLaw() {}

  static <C extends Component> void check(Scenario<C> scenario) {
    SplittableRandom random = scenario.random();
    List<Rank> ranks = new ArrayList<>();
    for (Probe probe : PROBES) {
      Rank rank = measure(scenario, probe, random);
      if (rank.exact) {
        return;
      }
      ranks.add(rank);
      Verdict.exercisedIf(
          ranks.stream().allMatch(each -> each.counted < each.firm)
              || ranks.stream().allMatch(each -> each.counted > each.possible),
          "some parameter is on a bound or hardly moves");
    }
    Rank rank = ranks.get(0);
    int weights = scenario.gatedWeights();
    boolean tooFew = rank.counted < rank.firm;
    throw new AssertionError(
        "freeParameters gives %d for %s, but the M-step moves their densities in %s.%s"
            .formatted(
                rank.counted - weights,
                rank.fit,
                (tooFew
                        ? "at least " + (rank.firm - weights)
                        : "at most " + (rank.possible - weights))
                    + " independent direction(s)",
                tooFew
                    ? " Count those of all components."
                    : " Count shared parameters once, and none that a constraint fixes or that"
                        + " leaves the density alone."));
  }

  private static <C extends Component> Rank measure(
      Scenario<C> scenario, Probe probe, SplittableRandom random) {
    Table table = Table.labelled(scenario, probe.rows, random);
    Trial<C> trial = Trial.ifAccepted(scenario, table);
    Estimate<C> fit = follow(trial, trial.start.components(), table, probe);
    List<C> centre = fit.components();
    int counted = trial.family.freeParameters(centre) + scenario.gatedWeights();
    Verdict.exercisedIf(counted <= MOST_PARAMETERS, "it has over 100 parameters");

    double[] values = values(centre);
    boolean[] moved = new boolean[values.length];
    List<double[]> scores = new ArrayList<>();
    for (int n = 0; n < Math.min(counted, values.length) + SPARE_NUDGES; n++) {
      int seed = random.nextInt();
      List<C> up = follow(trial, centre, table.jitter(probe.nudge, seed), probe).components();
      List<C> down = follow(trial, centre, table.jitter(-probe.nudge, seed), probe).components();
      double[] high = values(up);
      double[] low = values(down);
      for (int v = 0; v < moved.length; v++) {
        moved[v] |= Math.abs(high[v] - low[v]) > Verdict.ROUNDING * Math.abs(values[v]);
      }
      scores.add(
          table.rows().stream()
              .mapToDouble(row -> scenario.logJoint(up, row) - scenario.logJoint(down, row))
              .toArray());
    }
    double[] pivots = pivots(scores);
    double nil = probe.nudge * probe.nudge;
    int firm = (int) Arrays.stream(pivots).filter(pivot -> pivot > FIRM).count();
    int seen = (int) Arrays.stream(pivots).filter(pivot -> pivot > nil).count();
    int still = (int) IntStream.range(0, moved.length).filter(v -> !moved[v]).count();
    // A floor ties parameters together, and a prior moves those of unseen values all alike.
    boolean free = fit.warnings().isEmpty() && trial.family.logPrior(centre) == 0;
    boolean exact =
        firm <= counted
            && counted <= seen
            && (counted == 0
                || (counted < pivots.length && pivots[counted - 1] > GAP * pivots[counted]));
    int possible =
        free || counted > values.length ? Math.min(values.length, seen + still) : counted;
    return new Rank(counted, firm, possible, exact, Trial.show(centre));
  }

  private static <C extends Component> Estimate<C> follow(
      Trial<C> trial, List<C> from, Table table, Probe probe) {
    Estimate<C> estimate = Estimate.of(from);
    for (int step = 0; step < probe.steps; step++) {
      estimate = trial.maximize(estimate.components(), table);
    }
    return estimate;
  }

  private static double[] values(List<? extends Component> components) {
    return components.stream()
        .flatMapToDouble(component -> Arrays.stream(component.parameters().toArray()))
        .toArray();
  }

  /** Returns the falling lengths that pivoted Gram-Schmidt leaves, as shares of the first. */
  private static double[] pivots(List<double[]> vectors) {
    List<double[]> left = new ArrayList<>(vectors);
    double[] pivots = new double[left.size()];
    for (int p = 0; p < pivots.length; p++) {
      double[] longest =
          left.stream().max(Comparator.comparingDouble(v -> dot(v, v))).orElseThrow();
      left.remove(longest);
      double square = dot(longest, longest);
      pivots[p] = Math.sqrt(square);
      for (double[] vector : left) {
        double share = square > 0 ? dot(vector, longest) / square : 0;
        Arrays.setAll(vector, i -> vector[i] - share * longest[i]);
      }
    }
    return Arrays.stream(pivots).map(pivot -> pivot > 0 ? pivot / pivots[0] : 0).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
