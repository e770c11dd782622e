/**
 * Tables in and out ({@link io.mixtura.io.Tables}, {@link io.mixtura.io.TableReader}, {@link
 * io.mixtura.io.TableWriter}) and model files ({@link io.mixtura.io.Models}).
 *
 * <p>A file whose content cannot be used is refused with an {@link IllegalArgumentException} that
 * names the file, the place and a remedy. An {@link java.io.IOException} means that the bytes could
 * not be read or written. Where a message names a flag such as {@code --decimal}, the method of
 * {@link io.mixtura.io.ReadOptions} with that name does the same.
 */
@NullMarked
package io.mixtura.io;

import org.jspecify.annotations.NullMarked;
