package io.mixtura.cli.report.figure;

import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How the page refers to a row, given its place among the rows at hand.
 *
 * @param lineName what its number is called, such as "Line" or "Row"
 * @param names the user's own names for the rows, if there are any
 */
public record RowLabels(
    String lineName, IntToLongFunction lines, @Nullable IntFunction<String> names) {}
