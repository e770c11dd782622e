/**
 * Families for counts, categories, positive numbers and shares, written on the public SPI alone.
 */
@NullMarked
package io.mixtura.expfamilies;

import org.jspecify.annotations.NullMarked;
