/** Where runs begin: partitions of the rows, and the first M-step that makes a model of one. */
@NullMarked
package io.mixtura.core.internal.search.starts;

import org.jspecify.annotations.NullMarked;
