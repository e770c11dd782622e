/** What the formats share: how a library's failure becomes one message. */
@NullMarked
package io.mixtura.formats.internal;

import org.jspecify.annotations.NullMarked;
