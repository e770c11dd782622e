/** Splits delimited text into rows of cells, and detects its delimiter. */
@NullMarked
package io.mixtura.io.internal.csv;

import org.jspecify.annotations.NullMarked;
