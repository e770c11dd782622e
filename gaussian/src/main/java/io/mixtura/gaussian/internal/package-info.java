/** Internal: what the Gaussian and Student-t families share. It may change in any release. */
@NullMarked
package io.mixtura.gaussian.internal;

import org.jspecify.annotations.NullMarked;
