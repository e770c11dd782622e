package io.mixtura.core.internal.search;

import io.mixtura.core.Data;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.model.Randomness;
import io.mixtura.core.spi.Component;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws random starts on the data's sample. Thread-safe; start number i is always the same. */
final class RandomStarts<C extends Component> {
  private static final int SWEEPS = 10;
  private static final int WHITENED = 1;
  private static final int RANKED = 2;

  /** In widths of the middle 80% of a column. */
  private static final double FAR = 100;

  /** The turn of the varied start; it is coprime to the three spaces, so every pair comes up. */
  private static final List<StartMethod> TURN =
      List.of(
          StartMethod.K_MEANS,
          StartMethod.K_MEANS,
          StartMethod.K_MEANS_PLUS_PLUS,
          StartMethod.RANDOM_ROWS,
          StartMethod.K_MEANS,
          StartMethod.K_MEANS_PLUS_PLUS,
          StartMethod.RANDOM_RESPONSIBILITIES);

  /** The problem on the sample. */
  final Problem<C> problem;

  final Data sample;
  final List<Space> spaces;
  final long seed;
  private final StartMethod requested;
  private final int[] farRows;

  RandomStarts(Problem<C> whole, FitSettings<C> settings) {
    this.seed = settings.seed;
    this.requested = settings.startMethod;
    this.sample = whole.summary.sample();
    this.problem = whole.on(sample);
    this.spaces = Space.all(whole.family, whole.summary);

    this.farRows =
        FirstStep.needsRecentring(whole) && spaces.size() > RANKED ? farRows(sample) : new int[0];
  }

  Proposal draw(int number) {
    RandomGenerator random = Randomness.stream(seed, number);
    StartMethod method = requested;
    int space = 0;
    if (method == StartMethod.VARIED && !problem.objective.isLikelihood()) {
      // The run itself is k-means, so refining the seeds first would only repeat it.
      method = StartMethod.K_MEANS_PLUS_PLUS;
    } else if (method == StartMethod.VARIED) {
      method = TURN.get(number % TURN.size());
      space = number % spaces.size();
    }
    if (method == StartMethod.RANDOM_ROWS) {
      space = Math.min(WHITENED, spaces.size() - 1);
    }
    if (method == StartMethod.RANDOM_RESPONSIBILITIES) {
      return new Proposal(method.label, randomTable(random));
    }
    Centres centres = seed(spaces.get(space), method, number == 0, random);
    double[][] table =
        method == StartMethod.RANDOM_ROWS
            ? gaussianTable(spaces.get(space), centres)
            : hard(centres);
    if (problem.sizeWithNoise() > problem.components) {
      giveFarthestToNoise(centres, table, random);
    }
    // Ranks hide a gross outlier from the partition, but it would still swamp the first M-step.
    for (int i = 0; space == RANKED && i < farRows.length; i++) {
      for (int k = 0; k < table.length; k++) {
        table[k][farRows[i]] = k < problem.components ? 0 : 1;
      }
    }
    return new Proposal(method.label + ", " + spaces.get(space).name, table);
  }

  private static int[] farRows(Data sample) {
    BitSet far = new BitSet();
    for (int j = 0; j < sample.columns().size(); j++) {
      double[] cells = DataSummary.cells(sample, j);
      double low = Space.quantile(cells, 0.1);
      double high = Space.quantile(cells, 0.9);
      double reach = FAR * (high - low);
      for (int i = 0; reach > 0 && i < cells.length; i++) {
        far.set(i, far.get(i) || cells[i] < low - reach || cells[i] > high + reach);
      }
    }
    return far.stream().toArray();
  }

  private Centres seed(Space space, StartMethod method, boolean first, RandomGenerator random) {
    Centres centres = new Centres(space);
    for (int k = 0; problem.labelled && k < sample.classes().size(); k++) {
      int known = k;
      double[] own = new double[space.rows()];
      Arrays.setAll(own, i -> sample.label(i) == known ? space.weights[i] : 0);
      double[] member = space.point(Randomness.index(own, random));
      centres.add(first ? space.mean(own, member) : member);
    }
    int candidates = 2 + (int) Math.log(problem.components);
    while (centres.size() < problem.components) {
      if (method == StartMethod.RANDOM_ROWS) {
        centres.addRandom(random);
      } else {
        centres.addSpread(candidates, random);
      }
    }
    if (method == StartMethod.K_MEANS && !(problem.labelled && first)) {
      centres.refine(SWEEPS);
    }
    return centres;
  }

  private double[][] hard(Centres centres) {
    double[][] table = new double[problem.sizeWithNoise()][sample.rows()];
    for (int i = 0; i < sample.rows(); i++) {
      table[centres.nearest(i)][i] = 1;
    }
    return table;
  }

  /** In the whitened space, the data's covariance is the identity. */
  private double[][] gaussianTable(Space space, Centres centres) {
    double[][] table = new double[problem.sizeWithNoise()][sample.rows()];
    for (int k = 0; k < centres.size(); k++) {
      double[] distances = space.distances(centres.point(k));
      Arrays.setAll(
          table[k], i -> Math.exp(-Math.min(distances[i] - centres.distance(i), 600) / 2));
    }
    return normalized(table);
  }

  /** Sharp draws move the components well apart, off the saddle where all are alike. */
  private double[][] randomTable(RandomGenerator random) {
    double[][] table = new double[problem.sizeWithNoise()][sample.rows()];
    for (double[] row : table) {
      Arrays.setAll(row, i -> Math.pow(1 - random.nextDouble(), 8));
    }
    return normalized(table);
  }

  private static double[][] normalized(double[][] table) {
    for (int i = 0; i < table[0].length; i++) {
      double total = 0;
      for (double[] row : table) {
        total += row[i];
      }
      for (double[] row : table) {
        row[i] /= total;
      }
    }
    return table;
  }

  private void giveFarthestToNoise(Centres centres, double[][] table, RandomGenerator random) {
    double[] sorted = IntStream.range(0, sample.rows()).mapToDouble(centres::distance).toArray();
    Arrays.sort(sorted);
    double edge = sorted[(int) ((0.6 + 0.38 * random.nextDouble()) * sorted.length)];
    for (int i = 0; i < sample.rows(); i++) {
      double noise = centres.distance(i) > edge ? 1 : 0.01;
      for (double[] row : table) {
        row[i] *= 1 - noise;
      }
      table[problem.components][i] = noise;
    }
  }
}
