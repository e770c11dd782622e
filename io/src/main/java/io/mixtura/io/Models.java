package io.mixtura.io;

import io.mixtura.core.Mixture;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.model.ModelReader;
import io.mixtura.io.internal.model.ModelWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Saves and loads mixtures as versioned JSON. Every double comes back with the same bits. A family
 * is found by its name among those on the class path, never by a class name in the file.
 */
public final class Models {

  private Models() {}

  /** Saves a mixture {@linkplain AtomicFiles atomically}. */
  public static void write(Path file, Mixture<?> mixture) throws IOException {
    write(file, SavedModel.of(mixture));
  }

  /** Saves a model {@linkplain AtomicFiles atomically}. */
  public static void write(Path file, SavedModel model) throws IOException {
    AtomicFiles.write(file, out -> write(out, model));
  }

  /** Writes a model as UTF-8 to a stream, which is flushed and left open. */
  public static void write(OutputStream out, SavedModel model) throws IOException {
    ModelWriter.write(out, model.file);
  }

  /**
   * Loads a model, which may be gzipped.
   *
   * @throws IllegalArgumentException with the cause, if the file is damaged, invalid, too large or
   *     of a newer format
   */
  public static SavedModel read(Path file) throws IOException {
    try (Input input = Input.of(file)) {
      return new SavedModel(ModelReader.read(input));
    }
  }

  /**
   * As {@link #read(Path)}, from a stream, which is read to its end and closed.
   *
   * @param name what messages call it
   */
  public static SavedModel read(InputStream in, String name) throws IOException {
    try (Input input = Input.of(in, name)) {
      return new SavedModel(ModelReader.read(input));
    }
  }
}
