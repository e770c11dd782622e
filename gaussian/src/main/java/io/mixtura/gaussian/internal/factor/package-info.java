/** Covariances of a few factors plus noise, scored and fitted without any d x d matrix. */
@NullMarked
package io.mixtura.gaussian.internal.factor;

import org.jspecify.annotations.NullMarked;
