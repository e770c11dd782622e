/** Compares the API of two builds of Mixtura, for {@code .ci/guard}. Not published. */
@NullMarked
package io.mixtura.guard;

import org.jspecify.annotations.NullMarked;
