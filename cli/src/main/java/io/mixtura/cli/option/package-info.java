/** The groups of flags: each checks its values and turns them into settings of the library. */
@NullMarked
package io.mixtura.cli.option;

import org.jspecify.annotations.NullMarked;
