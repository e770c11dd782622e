/** One run of EM: the loop in {@code Run}, the two steps in {@code Problem}. */
@NullMarked
package io.mixtura.core.internal.em;

import org.jspecify.annotations.NullMarked;
