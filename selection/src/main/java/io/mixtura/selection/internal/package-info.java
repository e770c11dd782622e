/** The passes over the rows from which the diagnostics of a fit are made. */
@NullMarked
package io.mixtura.selection.internal;

import org.jspecify.annotations.NullMarked;
