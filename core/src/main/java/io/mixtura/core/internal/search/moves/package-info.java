/** Changes to a fitted model that EM cannot make by itself. {@code Move} lists them. */
@NullMarked
package io.mixtura.core.internal.search.moves;

import org.jspecify.annotations.NullMarked;
