/** Gaussian mixtures: fourteen covariance structures, conjugate priors and variational Bayes. */
@NullMarked
package io.mixtura.gaussian;

import org.jspecify.annotations.NullMarked;
