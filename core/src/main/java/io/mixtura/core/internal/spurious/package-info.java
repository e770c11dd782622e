/** The one rule, for all families, by which a small component is spurious. */
@NullMarked
package io.mixtura.core.internal.spurious;

import org.jspecify.annotations.NullMarked;
