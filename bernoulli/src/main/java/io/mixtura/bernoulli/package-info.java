/** Mixtures of binary columns, also known as latent class models. */
@NullMarked
package io.mixtura.bernoulli;

import org.jspecify.annotations.NullMarked;
