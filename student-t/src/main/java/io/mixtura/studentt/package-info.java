/** Mixtures of heavy-tailed Student-t components. */
@NullMarked
package io.mixtura.studentt;

import org.jspecify.annotations.NullMarked;
