package io.mixtura.core.spi;

/**
 * What a family takes a column to be. It decides how text is read, and which likelihoods can be
 * compared.
 */
public enum Support {
  /** A measurement; the likelihood is a density. */
  REAL,
  /** A share, where each row sums to 1; the likelihood is a density on the simplex. */
  PROPORTION,
  /** A whole number; the likelihood is a probability. */
  COUNT,
  /** A whole number whose row total is taken as given; the probability is conditional on it. */
  COUNT_OF_TOTAL,
  /** 0 or 1. */
  BINARY,
  /** The index of a level. */
  CATEGORY
}
