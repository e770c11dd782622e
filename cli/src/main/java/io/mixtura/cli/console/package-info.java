/** The process's surroundings: standard streams, signals, and the files that a command names. */
@NullMarked
package io.mixtura.cli.console;

import org.jspecify.annotations.NullMarked;
