/** Runs tasks side by side within a thread limit, with results in a fixed order. */
@NullMarked
package io.mixtura.core.internal.threads;

import org.jspecify.annotations.NullMarked;
