package io.mixtura.core.internal.search;

import io.mixtura.core.Workers;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Predictor;
import io.mixtura.core.internal.model.Randomness;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Changes to a fitted model that EM cannot make by itself. Each takes one component away and puts
 * it to use elsewhere, in the manner of split-and-merge EM (Ueda et al. 2000). A move works on
 * responsibilities, so it suits every family. Thread-safe.
 */
final class Moves<C extends Component> {
  private static final int MOST_CACHED = 10;

  /** The ranks of the component to split and of the one to free; -1 is the least needed one. */
  private static final int[][] FIXED_PAIRS = {{0, 0}, {0, -1}, {1, 0}, {0, 2}};

  private final RandomStarts<C> starts;
  final Model<C> model;
  private final int firstNumber;
  private final boolean splitsOnly;
  private final double[][] responsibilities;
  private final double[] weights;
  private final List<Split> splits;
  private final int[] leastNeededFirst;
  private final int[] mostOverlappedFirst;
  private final int[] mostPromisingFirst;
  private final int[] widestFirst;
  private final int[] smallestFirst;
  private final Map<Integer, double[][]> withoutEach = new ConcurrentHashMap<>();

  /**
   * Surveys a model.
   *
   * @param firstNumber the number of the first move that will be drawn
   * @param splitsOnly whether moves are so dear that only splits are tried
   */
  Moves(RandomStarts<C> starts, Model<C> model, int firstNumber, boolean splitsOnly) {
    this.starts = starts;
    this.model = model;
    this.firstNumber = firstNumber;
    this.splitsOnly = splitsOnly;
    this.weights = starts.spaces.get(0).weights;
    Workers workers = starts.problem.workers;
    this.responsibilities =
        Predictor.all(model, starts.sample, workers, new double[weights.length]);
    this.splits = workers.map(model.size(), this::bestSplit);
    this.leastNeededFirst = ranked(this::need);
    this.mostOverlappedFirst =
        starts.problem.objective.isLikelihood() ? ranked(this::purity) : leastNeededFirst;
    this.mostPromisingFirst = ranked(k -> -splits.get(k).promise());
    this.widestFirst = ranked(k -> -spread(k));
    this.smallestFirst = ranked(k -> model.weights[k]);
  }

  /** The first moves pair the best candidates in a fixed order; the rest are random. */
  Proposal draw(int number) {
    RandomGenerator random = Randomness.stream(starts.seed, number);
    int turn = number - firstNumber;
    if (turn < FIXED_PAIRS.length) {
      int[] pair = FIXED_PAIRS[turn];
      int divided = mostPromisingFirst[pair[0]];
      int[] spare =
          Arrays.stream(pair[1] < 0 ? leastNeededFirst : mostOverlappedFirst)
              .filter(k -> k != divided)
              .toArray();
      return split(divided, splits.get(divided), spare[Math.max(0, pair[1]) % spare.length]);
    }
    int kind = random.nextInt(splitsOnly ? 5 : 11);
    if (kind > 7) {
      return reshuffle(favouringFirst(smallestFirst, -1, random), random);
    }
    Space space = starts.spaces.get(random.nextInt(starts.spaces.size()));
    int freed =
        favouringFirst(random.nextBoolean() ? leastNeededFirst : mostOverlappedFirst, -1, random);
    int divided =
        favouringFirst(random.nextBoolean() ? mostPromisingFirst : widestFirst, freed, random);
    double[] own = weighted(responsibilities[divided]);
    if (kind < 4) {
      return split(divided, new Split(space, own, kind < 3, random), freed);
    }
    double[][] table = without(freed);
    boolean core = kind == 7;
    double[] member = space.point(Randomness.index(core ? own : weights, random));
    double[] distances = space.distances(core ? space.mean(own, member) : member);
    double share = core ? 0.5 : Math.pow(0.1, random.nextDouble()) / model.size();
    double radius = quantile(distances, core ? own : weights, share);
    for (int k = 0; k < table.length; k++) {
      if (k != freed && (k == divided || !core)) {
        give(table, k, freed, i -> distances[i] <= radius);
      }
    }
    return new Proposal(core ? "core and halo" : "new neighbourhood", table);
  }

  private Proposal split(int divided, Split split, int freed) {
    double[][] table = without(freed);
    give(table, divided, freed, split::isInSecond);
    return new Proposal("split and merge", table);
  }

  private Split bestSplit(int k) {
    RandomGenerator random = Randomness.stream(starts.seed + k + 1, firstNumber);
    double[] own = weighted(responsibilities[k]);
    Split first = new Split(starts.spaces.get(0), own, true, random);
    Split second = new Split(starts.spaces.get(0), own, true, random);
    return first.promise() >= second.promise() ? first : second;
  }

  /** Returns a component's mean responsibility for its own rows: about 1/2 if it has a twin. */
  private double purity(int k) {
    double[] own = weighted(responsibilities[k]);
    double count = Matrices.sum(own);
    return count > 0 ? Kernels.get().dot(own, responsibilities[k], own.length) / count : 0;
  }

  /** A small component has many optima that differ by a few rows; this swaps a few. */
  private Proposal reshuffle(int small, RandomGenerator random) {
    double[][] table = without(small);
    double dropped = 0.5 * random.nextDouble();
    double added = random.nextDouble() * 0.5 * model.weights[small];
    for (int i = 0; i < weights.length; i++) {
      boolean member = responsibilities[small][i] > 0.5;
      if (member ? random.nextDouble() >= dropped : random.nextDouble() < added) {
        for (double[] row : table) {
          row[i] = 0;
        }
        table[small][i] = 1;
      }
    }
    return new Proposal("reshuffle", table);
  }

  private static void give(double[][] table, int from, int to, IntPredicate rows) {
    for (int i = 0; i < table[from].length; i++) {
      if (rows.test(i)) {
        table[to][i] += table[from][i];
        table[from][i] = 0;
      }
    }
  }

  /** Returns the responsibilities once a component's rows have gone to the others. */
  private double[][] without(int freed) {
    // Keeping all of them would take k^2 numbers a row.
    return model.size() > MOST_CACHED
        ? findWithout(freed)
        : Matrices.copy(withoutEach.computeIfAbsent(freed, this::findWithout));
  }

  private double[][] findWithout(int freed) {
    List<C> rest = new ArrayList<>(model.components);
    rest.remove(freed);
    int[] kept = IntStream.range(0, responsibilities.length).filter(k -> k != freed).toArray();
    double[] keptWeights = Matrices.select(model.weights, kept);
    Arrays.setAll(keptWeights, k -> keptWeights[k] + Double.MIN_NORMAL);
    Model<C> smaller = model.with(keptWeights, rest);
    List<double[]> table =
        new ArrayList<>(
            List.of(
                Predictor.all(smaller, starts.sample, Workers.of(1), new double[weights.length])));
    table.add(freed, new double[weights.length]);
    return table.toArray(double[][]::new);
  }

  /** Returns roughly what the objective would lose without a component. */
  private double need(int k) {
    double loss = 0;
    for (int i = 0; i < weights.length; i++) {
      loss -= weights[i] * Math.log(Math.max(1 - responsibilities[k][i], 1e-6));
    }
    return loss;
  }

  private double spread(int k) {
    Space space = starts.spaces.get(0);
    double[] own = weighted(responsibilities[k]);
    double[] distances = space.distances(space.mean(own, space.point(0)));
    return Kernels.get().dot(own, distances, own.length);
  }

  private double[] weighted(double[] fractions) {
    double[] own = new double[fractions.length];
    Arrays.setAll(own, i -> weights[i] * fractions[i]);
    return own;
  }

  private int[] ranked(IntToDoubleFunction key) {
    double[] keys = IntStream.range(0, model.size()).mapToDouble(key).toArray();
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> keys[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Picks by rank: almost evenly among a few components, and from the front among many. */
  private static int favouringFirst(int[] ranked, int except, RandomGenerator random) {
    double[] chances = new double[ranked.length];
    Arrays.setAll(chances, rank -> ranked[rank] == except ? 0 : 1.0 / (8 + Math.pow(rank, 2.5)));
    return ranked[Randomness.index(chances, random)];
  }

  /** Returns the distance within which about this share of the weight lies. */
  private static double quantile(double[] distances, double[] rowWeights, double share) {
    double wanted = share * Matrices.sum(rowWeights);
    double[] sorted = distances.clone();
    Arrays.sort(sorted);
    int low = 0;
    int high = sorted.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      double within = 0;
      for (int i = 0; i < distances.length; i++) {
        within += distances[i] <= sorted[middle] ? rowWeights[i] : 0;
      }
      if (within >= wanted) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return sorted[low];
  }
}
