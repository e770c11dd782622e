package io.mixtura.expfamilies;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Commons RNG's samplers, extended to counts that pass the range of an int. */
final class Variates {
  /** Keeps the counts of Commons RNG's sampler far inside the range of an int. */
  private static final double LARGEST_DIRECT_RATE = 1e6;

  /** This many uniform draws cost no more than the gamma draws that would replace them. */
  private static final int MOST_DIRECT_TRIALS = 16;

  private Variates() {}

  static double normal(RandomGenerator random) {
    return ZigguratSampler.NormalizedGaussian.of(random::nextLong).sample();
  }

  /** Draws from the gamma distribution of rate 1; a tiny shape may give 0. */
  static double gamma(double shape, RandomGenerator random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1).sample();
  }

  /** Draws the log of {@link #gamma}, which stays finite for a tiny shape. */
  static double logGamma(double shape, RandomGenerator random) {
    return Math.log(gamma(shape + 1, random)) + Math.log1p(-random.nextDouble()) / shape;
  }

  /** A large count is split at the time of its m-th event, which is gamma-distributed. */
  static double poisson(double rate, RandomGenerator random) {
    if (rate <= LARGEST_DIRECT_RATE) {
      return rate == 0 ? 0 : PoissonSampler.of(random::nextLong, rate).sample();
    }
    double events = Math.floor(rate * 0.875);
    double time = gamma(events, random);
    return time < rate
        ? events + poisson(rate - time, random)
        : binomial(events - 1, rate / time, random);
  }

  /** Counts uniform numbers below p, by splitting them at their beta-distributed median. */
  static double binomial(double trials, double p, RandomGenerator random) {
    if (p <= 0 || p >= 1) {
      return p <= 0 ? 0 : trials;
    }
    if (trials <= MOST_DIRECT_TRIALS) {
      int successes = 0;
      for (int trial = 0; trial < trials; trial++) {
        successes += random.nextDouble() < p ? 1 : 0;
      }
      return successes;
    }
    double rank = Math.ceil(trials / 2);
    double below = gamma(rank, random);
    double median = below / (below + gamma(trials - rank + 1, random));
    return median < p
        ? rank + binomial(trials - rank, (p - median) / (1 - median), random)
        : binomial(rank - 1, p / median, random);
  }
}
