/** A mixture as the engine sees it, and what it computes: densities, predictions, moments. */
@NullMarked
package io.mixtura.core.internal.model;

import org.jspecify.annotations.NullMarked;
