/** Numerical methods for a distribution of one number that is known only by its density. */
@NullMarked
package io.mixtura.core.internal.density;

import org.jspecify.annotations.NullMarked;
