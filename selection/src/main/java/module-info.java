/** Criteria, the search over k and families, the bootstrap, and the diagnostics of a fit. */
module io.mixtura.selection {
  requires transitive io.mixtura.core;
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports io.mixtura.selection;
}
