/** The {@code mixtura} command. Its flags and output are the interface; its classes are not. */
@NullMarked
package io.mixtura.cli;

import org.jspecify.annotations.NullMarked;
