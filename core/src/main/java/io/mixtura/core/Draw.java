package io.mixtura.core;

/**
 * A drawn start.
 *
 * @param name its kind
 * @param table responsibilities for the sample, as {@code [component][row]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Draw(String name, double[][] table) {}
