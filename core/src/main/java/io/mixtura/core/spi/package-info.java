/**
 * What the author of a family implements. Start from {@link io.mixtura.core.spi.ColumnFamily} for a
 * one-column exponential family, and from {@link io.mixtura.core.spi.Family} for anything else.
 */
@NullMarked
package io.mixtura.core.spi;

import org.jspecify.annotations.NullMarked;
