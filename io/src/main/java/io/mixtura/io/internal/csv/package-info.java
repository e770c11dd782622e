/** Reads delimited text as records, and detects its encoding, delimiter, header and numbers. */
@NullMarked
package io.mixtura.io.internal.csv;

import org.jspecify.annotations.NullMarked;
