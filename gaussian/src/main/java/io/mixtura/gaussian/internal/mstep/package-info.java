/** The M-step: weighted sums, the estimates of each structure, and whether they are degenerate. */
@NullMarked
package io.mixtura.gaussian.internal.mstep;

import org.jspecify.annotations.NullMarked;
