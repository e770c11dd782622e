/** Shared with Mixtura's own modules. Not API: anything here may change in any release. */
@NullMarked
package io.mixtura.io.internal;

import org.jspecify.annotations.NullMarked;
