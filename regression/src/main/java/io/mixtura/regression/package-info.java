/** Mixtures of linear, Poisson and logistic regressions. */
@NullMarked
package io.mixtura.regression;

import org.jspecify.annotations.NullMarked;
