/** The mixtura command. It exports nothing, and is open to picocli's and Jackson's reflection. */
@SuppressWarnings("requires-automatic") // EJML's jars have no descriptors.
open module io.mixtura.cli {
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires ejml.core;
  requires ejml.ddense;
  requires info.picocli;
  requires io.mixtura.gaussian;
  requires io.mixtura.io;
  requires io.mixtura.regression;
  requires io.mixtura.selection;
  requires io.mixtura.studentt;
}
