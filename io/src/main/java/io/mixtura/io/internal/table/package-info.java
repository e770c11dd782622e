/** Assembles data from the records of any format: column roles, levels, weights and labels. */
@NullMarked
package io.mixtura.io.internal.table;

import org.jspecify.annotations.NullMarked;
