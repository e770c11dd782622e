/** Internal: for the service loader, and free to change in any release. */
@NullMarked
package io.mixtura.bernoulli.internal;

import org.jspecify.annotations.NullMarked;
