package io.mixtura.io.internal.grid;

import java.util.List;

/**
 * How delimited text is written.
 *
 * @param commentedNames the cells of the last comment above the table, where NumPy and many
 *     instruments put the header
 */
public record TextStyle(char delimiter, String lineEnd, List<String> commentedNames) {}
