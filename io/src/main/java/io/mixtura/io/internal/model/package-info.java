/** Reads, checks and writes the versioned JSON of a model file. */
@NullMarked
package io.mixtura.io.internal.model;

import org.jspecify.annotations.NullMarked;
