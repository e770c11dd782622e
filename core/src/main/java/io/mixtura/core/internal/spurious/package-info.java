/**
 * Maxima that mislead: the one rule, for all families, by which a small component is spurious, and
 * how a family offers a way out of one component's local maximum.
 */
@NullMarked
package io.mixtura.core.internal.spurious;

import org.jspecify.annotations.NullMarked;
