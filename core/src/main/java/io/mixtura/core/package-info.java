/**
 * What a library user needs: {@link io.mixtura.core.Data} goes into {@link io.mixtura.core.Em}, and
 * a {@link io.mixtura.core.Fit} with its {@link io.mixtura.core.Mixture} comes out.
 */
@NullMarked
package io.mixtura.core;

import org.jspecify.annotations.NullMarked;
