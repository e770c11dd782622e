/** The providers of the regression families. */
@NullMarked
package io.mixtura.regression.internal;

import org.jspecify.annotations.NullMarked;
