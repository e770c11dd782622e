package io.mixtura.gaussian.internal.covariance;

/**
 * A dispersion split by a pattern of missing cells.
 *
 * @param observed the dispersion of the observed columns
 * @param slopes {@code [missing][observed]} regression coefficients; no rows if all are 0
 * @param residual the dispersion of the missing columns given the observed ones
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Regression(Dispersion observed, double[][] slopes, Dispersion residual) {}
