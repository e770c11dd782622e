/** Heavy-tailed Student-t mixtures. */
module io.mixtura.studentt {
  requires transitive io.mixtura.gaussian;
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports io.mixtura.studentt;

  provides io.mixtura.core.spi.FamilyProvider with
      io.mixtura.studentt.internal.StudentTProvider;
}
