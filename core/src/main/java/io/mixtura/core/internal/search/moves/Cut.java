package io.mixtura.core.internal.search.moves;

import io.mixtura.core.internal.model.Randomness;
import io.mixtura.core.internal.search.starts.Centres;
import io.mixtura.core.internal.search.starts.Space;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The ways to divide a component's rows in two, from which a local fit finds a split. */
enum Cut {
  /**
   * Across the longest axis or the one with the lightest tails, whichever looks more like two
   * clusters. The second finds them where they lie side by side along a short axis.
   */
  AXIS {
    @Override
    int[] labels(Space space, int worstRows, int fewestRows, RandomGenerator random) {
      LineCut longest = LineCut.of(space.principal(1, random).coordinate(0), space.weights);
      if (space.isWide() || space.dimension == 1) {
        return longest.labels();
      }
      LineCut flattest = LineCut.of(space.flattest(random), space.weights);
      return (flattest.explained() > longest.explained() ? flattest : longest).labels();
    }
  },

  /** Around the densest spot among the worst explained rows, where a rare cluster lies. */
  BIRTH {
    @Override
    int[] labels(Space space, int worstRows, int fewestRows, RandomGenerator random) {
      int neighbours = Math.min(fewestRows, worstRows - 1);
      double[] densest = {};
      double radius = Double.POSITIVE_INFINITY;
      for (int trial = 0; trial < BIRTH_TRIALS; trial++) {
        // The rows are in order, and the square favours the worst.
        int row = (int) (Math.pow(random.nextDouble(), 2) * worstRows);
        double[] distances = Arrays.copyOf(space.distances(space.point(row)), worstRows);
        double reach = nthSmallest(distances, neighbours);
        if (reach < radius) {
          radius = reach;
          densest = distances;
        }
      }
      return Arrays.copyOf(within(densest, radius), space.rows());
    }
  },

  /** Between two rows that are drawn far apart, whatever the component's own shape. */
  TWO_ROWS {
    @Override
    int[] labels(Space space, int worstRows, int fewestRows, RandomGenerator random) {
      Centres halves = new Centres(random.nextBoolean() ? space : space.whitened());
      halves.addRandom(random);
      halves.addSpread(1, random);
      halves.refine(random.nextInt(MOST_SWEEPS));
      return halves.labels();
    }
  },

  /** Between a narrow core and the halo around it. */
  CORE {
    @Override
    int[] labels(Space space, int worstRows, int fewestRows, RandomGenerator random) {
      Space round = space.whitened();
      double[] distances = round.distances(round.mean(round.weights, round.point(0)));
      return within(
          distances,
          nthSmallest(
              distances,
              (int) (random.nextDouble(SMALLEST_CORE, LARGEST_CORE) * distances.length)));
    }
  },

  /** Around a random row, where a small dense cluster may lie inside a large one. */
  NEIGHBOURHOOD {
    @Override
    int[] labels(Space space, int worstRows, int fewestRows, RandomGenerator random) {
      double most = space.rows() / 2.0;
      // Every doubling of the size, from the fewest rows up to half of all, is equally likely.
      int rows =
          (int) Math.min(most, fewestRows * Math.pow(most / fewestRows, random.nextDouble()));
      return neighbourhood(space, rows, random);
    }
  };

  /** A cluster that holds a tenth of the worst rows is then nearly sure to be tried. */
  private static final int BIRTH_TRIALS = 16;

  /** Few sweeps of 2-means leave the cuts varied; many would lead them all to the same one. */
  private static final int MOST_SWEEPS = 4;

  // The part of the rows in a core: it may be a spike on a broad base, or all but a few outliers.
  private static final double SMALLEST_CORE = 0.3;
  private static final double LARGEST_CORE = 0.9;

  /**
   * Returns 0 or 1 for each row.
   *
   * @param worstRows how many of the first rows are the worst explained ones, the worst first
   * @param fewestRows how many rows a component needs
   */
  abstract int[] labels(Space space, int worstRows, int fewestRows, RandomGenerator random);

  /** Returns one of the cuts that differ from draw to draw. */
  static Cut random(RandomGenerator random) {
    List<Cut> varied = List.of(TWO_ROWS, TWO_ROWS, CORE, NEIGHBOURHOOD, NEIGHBOURHOOD);
    return varied.get(random.nextInt(varied.size()));
  }

  /** Marks a random row and about this many of its nearest neighbours. */
  static int[] neighbourhood(Space space, int rows, RandomGenerator random) {
    Space round = random.nextBoolean() ? space : space.whitened();
    double[] distances = round.distances(round.point(Randomness.index(round.weights, random)));
    return within(distances, nthSmallest(distances, Math.min(rows, distances.length - 1)));
  }

  private static int[] within(double[] distances, double radius) {
    int[] labels = new int[distances.length];
    Arrays.setAll(labels, i -> distances[i] <= radius ? 1 : 0);
    return labels;
  }

  private static double nthSmallest(double[] values, int n) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[n];
  }
}
