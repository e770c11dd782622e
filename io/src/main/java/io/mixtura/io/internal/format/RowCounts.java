package io.mixtura.io.internal.format;

/**
 * How much of a table was not whole.
 *
 * @param incomplete the rows that lack some of the data's cells, but not all
 * @param empty the rows that lack all of them, and so add nothing to a fit
 * @param passedOver the lines that became no row: titles, comments, blank lines and bare separators
 */
public record RowCounts(long incomplete, long empty, long passedOver) {}
