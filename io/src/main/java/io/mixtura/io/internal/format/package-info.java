/** What all table formats share: the records they yield, their settings, and what cells mean. */
@NullMarked
package io.mixtura.io.internal.format;

import org.jspecify.annotations.NullMarked;
