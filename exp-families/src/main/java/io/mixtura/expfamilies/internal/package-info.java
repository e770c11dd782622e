/** Internal: for the service loader, and free to change in any release. */
@NullMarked
package io.mixtura.expfamilies.internal;

import org.jspecify.annotations.NullMarked;
