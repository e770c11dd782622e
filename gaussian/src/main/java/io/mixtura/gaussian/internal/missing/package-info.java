/** Missing cells: which columns a row lacks, and their moments given the other columns. */
@NullMarked
package io.mixtura.gaussian.internal.missing;

import org.jspecify.annotations.NullMarked;
