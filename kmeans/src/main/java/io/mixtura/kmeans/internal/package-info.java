/** Internal: for the service loader, and free to change in any release. */
@NullMarked
package io.mixtura.kmeans.internal;

import org.jspecify.annotations.NullMarked;
