package io.mixtura.core;

/**
 * The log-likelihood of a model, split for some responsibilities q: {@code logLikelihood = elbo +
 * kl}. All are sums over rows, with their weights; the hidden variable is the component alone.
 *
 * @param logLikelihood the log-likelihood
 * @param q the expectation under q of log(weight * density), Q
 * @param entropy the entropy of q
 * @param kl the divergence from q to the model's own responsibilities; 0 after an E-step
 */
public record Bound(double logLikelihood, double q, double entropy, double kl) {
  /** Returns the evidence lower bound, Q plus the entropy. */
  public double elbo() {
    return q + entropy;
  }
}
