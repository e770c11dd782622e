/** Bytes in and out: files and streams that may be gzipped, and files written atomically. */
@NullMarked
package io.mixtura.io.internal.bytes;

import org.jspecify.annotations.NullMarked;
