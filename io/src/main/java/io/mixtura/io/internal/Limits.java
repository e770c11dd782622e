package io.mixtura.io.internal;

/** The sizes beyond which a file is refused, as the manual states them, and that of buffers. */
public final class Limits {
  public static final int COLUMNS = 1_000_000;
  public static final int FIELD_CHARS = 1_000_000;
  public static final int ENCODED_FIELD = 4 * FIELD_CHARS; // Room for its escapes or UTF-8 bytes.
  public static final int RECORD_CHARS = 32_000_000;

  /** Of one categorical column, and of the classes. */
  public static final int LEVELS = 10_000;

  public static final int NPY_HEADER_BYTES = 1 << 16;
  public static final long MODEL_BYTES = 1L << 30;
  public static final int MODEL_DEPTH = 32;

  /** The size of read and write buffers: large enough that system calls cost little. */
  public static final int BUFFER = 1 << 16;

  private Limits() {}
}
