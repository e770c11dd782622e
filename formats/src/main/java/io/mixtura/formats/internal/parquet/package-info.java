/** Parquet files, decoded by parquet-java one page of each column at a time. */
@NullMarked
package io.mixtura.formats.internal.parquet;

import org.jspecify.annotations.NullMarked;
