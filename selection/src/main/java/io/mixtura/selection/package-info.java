/**
 * Chooses the number of components and the family ({@link io.mixtura.selection.ModelSearch}), and
 * says how sure a fit is ({@link io.mixtura.selection.Bootstrap}).
 */
@NullMarked
package io.mixtura.selection;

import org.jspecify.annotations.NullMarked;
