/** The hot loops, on the Vector API or in plain Java, and the scratch arrays that they reuse. */
@NullMarked
package io.mixtura.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
