/** One class for each command, which reads its input, calls the library and prints the result. */
@NullMarked
package io.mixtura.cli.command;

import org.jspecify.annotations.NullMarked;
