package io.mixtura.core.internal.search.starts;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.math.Quantiles;
import io.mixtura.core.Data;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws starts on rows in memory. Thread-safe; start number i is always the same. */
public final class RandomStarts {
  /** The methods that the varied start takes in turn. It is coprime to any number of spaces. */
  public static final List<StartMethod> TURN =
      List.of(
          StartMethod.K_MEANS,
          StartMethod.K_MEANS,
          StartMethod.K_MEANS_PLUS_PLUS,
          StartMethod.RANDOM_ROWS,
          StartMethod.K_MEANS,
          StartMethod.K_MEANS_PLUS_PLUS,
          StartMethod.RANDOM_RESPONSIBILITIES);

  /** Many overlapping clusters take k-means this long to part, and would take EM far longer. */
  private static final int SWEEPS = 30;

  // Seeding sweeps the rows several times for each centre, so it takes only about this many.
  private static final int SEEDING_ROWS = 8_192;
  private static final int SEEDING_CELLS = 1 << 19;
  private static final int SEEDING_ROWS_PER_CENTRE = 25;

  /** A gross outlier lies this many widths of its column's middle 80% beyond that middle. */
  private static final double GROSS = 100;

  /** Uniform draws to this power favour one component, which leaves the saddle where all agree. */
  private static final int SHARPNESS = 8;

  /** A squared distance is cut off here, so that no responsibility underflows to 0. */
  private static final double FARTHEST = 600;

  // The noise gets the rows beyond a random quantile of distance, and a trace of all others.
  private static final double LOWEST_NOISE_QUANTILE = 0.6;
  private static final double HIGHEST_NOISE_QUANTILE = 0.98;
  private static final double TRACE_OF_NOISE = 0.01;

  private final Problem<?> problem;
  private final Data sample;
  private final StartMethod requested;
  private final long seed;
  private final Space standardised;
  private final Supplier<Space> whitened;
  private final Supplier<Space> ranked;
  private final List<Supplier<Space>> spaces = new ArrayList<>();

  public RandomStarts(Problem<?> problem, Data sample, StartMethod requested, long seed) {
    this.problem = problem;
    this.sample = sample;
    this.requested = requested;
    this.seed = seed;
    this.standardised = Space.standardised(problem, sample);
    boolean narrow = !standardised.isWide();
    this.whitened = Suppliers.memoize(standardised::whitened);
    this.ranked = Suppliers.memoize(standardised::ranked);
    spaces.add(() -> standardised);
    if (narrow) {
      spaces.addAll(List.of(whitened, ranked));
    }
    // The means of k clusters span k - 1 directions; in a wide table the rest only add noise.
    if (standardised.dimension > 2 * problem.components) {
      int axes = Math.max(1, problem.components - 1);
      spaces.add(
          narrow ? spaces.size() : 0,
          Suppliers.memoize(() -> standardised.principal(axes, Randomness.stream(seed, -1))));
    }
  }

  public DrawnStart draw(int number) {
    RandomGenerator random = Randomness.stream(seed, number);
    StartMethod method = requested;
    Supplier<Space> space = () -> standardised;
    if (method == StartMethod.VARIED && problem.objective.isLikelihood()) {
      method = TURN.get(number % TURN.size());
      space = spaces.get(number % spaces.size());
    } else if (method == StartMethod.VARIED) {
      // The run itself is k-means in these coordinates, so it needs only seeds.
      method = StartMethod.K_MEANS_PLUS_PLUS;
    }
    return switch (method) {
      case RANDOM_RESPONSIBILITIES -> new DrawnStart(method.label, randomTable(random));
      case RANDOM_ROWS -> around(whitened, method, number, random);
      case K_MEANS_PLUS_PLUS, K_MEANS, VARIED -> around(space, method, number, random);
    };
  }

  private DrawnStart around(
      Supplier<Space> chosen, StartMethod method, int number, RandomGenerator random) {
    Space space = chosen.get();
    Centres centres = centres(space, method, number == 0, random);
    GivenResponsibilities partition =
        method == StartMethod.RANDOM_ROWS
            ? gaussianTable(space, centres)
            : GivenResponsibilities.of(centres.labels());
    double[] outside = new double[sample.rows()];
    if (problem.sizeWithNoise() > problem.components) {
      markFarthest(centres, outside, random);
    }
    // Ranks hide a gross outlier from the partition, but it would still swamp the first M-step.
    if (chosen.equals(ranked) && FirstStep.needsRecentring(problem)) {
      markGrossOutliers(outside);
    }
    int noise = problem.components;
    return new DrawnStart(
        method.label + ", " + space.name,
        (block, row, k) -> {
          double left = outside[(int) block.firstRow() + row];
          return k == noise ? left : (1 - left) * partition.responsibility(block, row, k);
        });
  }

  /** A known class gets a centre at one of its rows or, in the first start, at their mean. */
  private Centres centres(Space space, StartMethod method, boolean first, RandomGenerator random) {
    Space few =
        space.thinned(
            Math.max(
                Math.min(SEEDING_ROWS, SEEDING_CELLS / space.dimension),
                SEEDING_ROWS_PER_CENTRE * problem.components));
    Centres centres = new Centres(few);
    for (int k = 0; problem.labelled && k < sample.classes().size(); k++) {
      int known = k;
      double[] own = new double[space.rows()];
      Arrays.setAll(own, i -> sample.label(i) == known ? space.weights[i] : 0);
      double[] member = space.point(Randomness.index(own, random));
      centres.add(first ? space.mean(own, member) : member);
    }
    // The number that Arthur and Vassilvitskii's own code tries.
    int candidates = 2 + (int) Math.log(problem.components);
    while (centres.size() < problem.components) {
      if (method == StartMethod.RANDOM_ROWS) {
        centres.addRandom(random);
      } else {
        centres.addSpread(candidates, random);
      }
    }
    centres = few.equals(space) ? centres : centres.on(space);
    if (method == StartMethod.K_MEANS && !(problem.labelled && first)) {
      centres.refine(SWEEPS);
    }
    return centres;
  }

  /** In the whitened space, the data's covariance is the identity. */
  private GivenResponsibilities gaussianTable(Space space, Centres centres) {
    double[][] table = new double[centres.size()][sample.rows()];
    for (int k = 0; k < centres.size(); k++) {
      double[] distances = space.distances(centres.point(k));
      Arrays.setAll(
          table[k], i -> Math.exp(-Math.min(distances[i] - centres.distance(i), FARTHEST) / 2));
    }
    return normalized(table);
  }

  private GivenResponsibilities randomTable(RandomGenerator random) {
    double[][] table = new double[problem.sizeWithNoise()][sample.rows()];
    for (double[] row : table) {
      Arrays.setAll(row, i -> Math.pow(1 - random.nextDouble(), SHARPNESS));
    }
    return normalized(table);
  }

  private static GivenResponsibilities normalized(double[][] table) {
    double[] totals = new double[table[0].length];
    for (double[] row : table) {
      Matrices.add(row, totals.length, totals);
    }
    for (double[] row : table) {
      Arrays.setAll(row, i -> row[i] / totals[i]);
    }
    return GivenResponsibilities.of(table);
  }

  private static void markFarthest(Centres centres, double[] outside, RandomGenerator random) {
    double[] sorted = IntStream.range(0, outside.length).mapToDouble(centres::distance).toArray();
    Arrays.sort(sorted);
    double quantile = random.nextDouble(LOWEST_NOISE_QUANTILE, HIGHEST_NOISE_QUANTILE);
    double edge = sorted[(int) (quantile * sorted.length)];
    Arrays.setAll(outside, i -> centres.distance(i) > edge ? 1 : TRACE_OF_NOISE);
  }

  private void markGrossOutliers(double[] outside) {
    for (int j = 0; j < standardised.dimension; j++) {
      double[] cells = standardised.coordinate(j);
      Map<Integer, Double> deciles = Quantiles.scale(10).indexes(1, 9).compute(cells);
      double low = requireNonNull(deciles.get(1));
      double high = requireNonNull(deciles.get(9));
      double reach = GROSS * (high - low);
      for (int i = 0; reach > 0 && i < cells.length; i++) {
        outside[i] = cells[i] < low - reach || cells[i] > high + reach ? 1 : outside[i];
      }
    }
  }
}
