/** Covariance matrices: their full and diagonal forms, their structures, and the floor. */
@NullMarked
package io.mixtura.gaussian.internal.covariance;

import org.jspecify.annotations.NullMarked;
