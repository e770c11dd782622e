/** Mixtures for counts, categories, positive numbers and shares. */
module io.mixtura.expfamilies {
  requires transitive io.mixtura.core;
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports io.mixtura.expfamilies;

  provides io.mixtura.core.spi.FamilyProvider with
      io.mixtura.expfamilies.internal.Providers.OfBetas,
      io.mixtura.expfamilies.internal.Providers.OfBinomials,
      io.mixtura.expfamilies.internal.Providers.OfCategoricals,
      io.mixtura.expfamilies.internal.Providers.OfDirichlets,
      io.mixtura.expfamilies.internal.Providers.OfExponentials,
      io.mixtura.expfamilies.internal.Providers.OfGammas,
      io.mixtura.expfamilies.internal.Providers.OfLognormals,
      io.mixtura.expfamilies.internal.Providers.OfMultinomials,
      io.mixtura.expfamilies.internal.Providers.OfNegativeBinomials,
      io.mixtura.expfamilies.internal.Providers.OfPoissons,
      io.mixtura.expfamilies.internal.Providers.OfWeibulls;
}
