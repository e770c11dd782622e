package io.mixtura.selection;

import java.io.Serializable;

/**
 * A row that a mixture finds unusual, or is unsure of.
 *
 * @param index its place in the data, from 0
 * @param copies how many rows have the same cells, of which this is the first
 * @param component its most probable component
 * @param runnerUp the next most probable, or -1 if there is only one
 * @param score its log density; for k-means, its cost at the nearest centre
 * @param uncertainty 1 minus its largest responsibility; for k-means, its cost at the nearest
 *     centre over that at the next
 * @param oddity what ranks the unusual rows: the cost, or minus the log density on standardised
 *     columns and without the noise, for each observed cell
 * @since 0.2.0
 */
public record NotableRow(
    long index,
    long copies,
    int component,
    int runnerUp,
    double score,
    double uncertainty,
    double oddity)
    implements Serializable {}
