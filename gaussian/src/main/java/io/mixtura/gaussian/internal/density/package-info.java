/** The E-step: a mean with its covariance, and the distances and densities of rows under it. */
@NullMarked
package io.mixtura.gaussian.internal.density;

import org.jspecify.annotations.NullMarked;
