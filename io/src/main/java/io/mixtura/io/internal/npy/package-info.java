/** Reads a NumPy array file as records. */
@NullMarked
package io.mixtura.io.internal.npy;

import org.jspecify.annotations.NullMarked;
