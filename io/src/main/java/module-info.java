/** Tables in, versioned model JSON in and out. */
@SuppressWarnings("module") // The command and the formats are built after this module.
module io.mixtura.io {
  requires transitive io.mixtura.core;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires de.siegmar.fastcsv;

  exports io.mixtura.io;
  exports io.mixtura.io.internal to
      io.mixtura.cli,
      io.mixtura.formats;
  exports io.mixtura.io.internal.bytes to
      io.mixtura.formats;
  exports io.mixtura.io.internal.format to
      io.mixtura.cli,
      io.mixtura.formats;
  exports io.mixtura.io.internal.grid to
      io.mixtura.core,
      io.mixtura.formats;
}
