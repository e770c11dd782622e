/** Which runs of EM to make. {@code Fitting} is one call of {@code fit}. */
@NullMarked
package io.mixtura.core.internal.search;

import org.jspecify.annotations.NullMarked;
