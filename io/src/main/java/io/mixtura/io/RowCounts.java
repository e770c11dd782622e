package io.mixtura.io;

/**
 * How much of a table was not whole.
 *
 * @param incomplete the rows that lack some of the data's cells, but not all
 * @param empty the rows that lack all of them, and so add nothing to a fit
 * @param passedOver the lines that became no row: titles, comments, blank lines and bare separators
 * @since 0.2.0
 */
public record RowCounts(long incomplete, long empty, long passedOver) {}
