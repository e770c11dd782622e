/** Blocks of rows, their patterns of missing cells, and the summary and sample of a table. */
@NullMarked
package io.mixtura.core.internal.data;

import org.jspecify.annotations.NullMarked;
