package io.mixtura.io.internal.format;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongToIntFunction;

/**
 * What is known of a table's rows besides their cells.
 *
 * @param names gives a row's name, which may be empty, if the rows have names
 * @param classes the names of the classes to compare with, if such a column was asked for
 * @param classOf gives a row's index among them, or -1
 */
public record RowFacts(
    RowCounts counts,
    Optional<LongFunction<String>> names,
    List<String> classes,
    LongToIntFunction classOf) {}
