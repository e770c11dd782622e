package io.mixtura.io;

/** The sizes beyond which a file is refused, as the manual states them, and that of buffers. */
final class Limits {
  static final int COLUMNS = 1_000_000;
  static final int FIELD_CHARS = 1_000_000;
  static final int RECORD_CHARS = 32_000_000;

  /** Of one categorical column, and of the classes. */
  static final int LEVELS = 10_000;

  static final int NPY_HEADER_BYTES = 1 << 16;
  static final long MODEL_BYTES = 1L << 30;
  static final int MODEL_DEPTH = 32;

  /** The size of read and write buffers: large enough that system calls cost little. */
  static final int BUFFER = 1 << 16;

  private Limits() {}
}
