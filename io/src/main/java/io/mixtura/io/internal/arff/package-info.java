/** Reads Weka's ARFF as rows of cells. */
@NullMarked
package io.mixtura.io.internal.arff;

import org.jspecify.annotations.NullMarked;
