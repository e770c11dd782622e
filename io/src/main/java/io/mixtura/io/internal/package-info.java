/** Limits, the wording of refusals, and JSON output; shared with the command, but not API. */
@NullMarked
package io.mixtura.io.internal;

import org.jspecify.annotations.NullMarked;
