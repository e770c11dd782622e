/** Linear predictors and Newton's method for them, shared by regressions and covariates. */
@NullMarked
package io.mixtura.core.internal.linear;

import org.jspecify.annotations.NullMarked;
