/** The normal-inverse-Wishart prior: its defaults, its density, and its form as settings. */
@NullMarked
package io.mixtura.gaussian.internal.prior;

import org.jspecify.annotations.NullMarked;
