package io.mixtura.core.internal.search;

/**
 * A drawn start.
 *
 * @param name its kind
 * @param table responsibilities for the sample, as {@code [component][row]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Proposal(String name, double[][] table) {}
