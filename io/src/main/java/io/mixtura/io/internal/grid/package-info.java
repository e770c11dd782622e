/** Finds the table in rows of cells from any source: its header, columns and numbers. */
@NullMarked
package io.mixtura.io.internal.grid;

import org.jspecify.annotations.NullMarked;
