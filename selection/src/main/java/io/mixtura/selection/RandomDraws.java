package io.mixtura.selection;

import com.google.common.hash.Hashing;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/** The random draws of selection and the bootstrap. */
final class RandomDraws {
  /** This many uniform draws cost no more than the beta draws that would replace them. */
  private static final int FEW_TRIALS = 32;

  private RandomDraws() {}

  /** Returns a seed that is unrelated to that of any other number. */
  static long seed(long seed, long number) {
    return Hashing.murmur3_128().newHasher().putLong(seed).putLong(number).hash().asLong();
  }

  static RandomGenerator stream(long seed, long number) {
    return new SplittableRandom(seed(seed, number));
  }

  /** Deals trials to cells in proportion to their sizes, in a time that hardly grows with them. */
  static long[] multinomial(long trials, long[] sizes, RandomGenerator random) {
    long[] before = new long[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      before[i + 1] = before[i] + sizes[i];
    }
    long[] counts = new long[sizes.length];
    deal(trials, before, 0, sizes.length, counts, random);
    return counts;
  }

  private static void deal(
      long trials, long[] before, int from, int to, long[] counts, RandomGenerator random) {
    if (to - from == 1) {
      counts[from] = trials;
    } else if (trials > 0) {
      int middle = (from + to) >>> 1;
      double share =
          (double) (before[middle] - before[from]) / (double) (before[to] - before[from]);
      long left = binomial(trials, share, random);
      deal(left, before, from, middle, counts, random);
      deal(trials - left, before, middle, to, counts, random);
    }
  }

  /**
   * The median of n uniform draws is a beta draw, and settles half of them at once. Commons RNG's
   * own binomial sampler ends at 65,535 trials.
   */
  private static long binomial(long trials, double probability, RandomGenerator random) {
    long successes = 0;
    long n = trials;
    double p = probability;
    while (n > FEW_TRIALS) {
      long rank = (n + 1) / 2;
      double median =
          ChengBetaSampler.of(random::nextLong, (double) rank, (double) (n + 1 - rank)).sample();
      if (median < p) {
        successes += rank;
        n -= rank;
        p = (p - median) / (1 - median);
      } else {
        n = rank - 1;
        p /= median;
      }
    }
    for (; n > 0; n--) {
      successes += random.nextDouble() < p ? 1 : 0;
    }
    return successes;
  }
}
