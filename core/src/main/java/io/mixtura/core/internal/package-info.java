/** Internal: shared by Mixtura's own modules, and free to change in any release. */
@NullMarked
package io.mixtura.core.internal;

import org.jspecify.annotations.NullMarked;
