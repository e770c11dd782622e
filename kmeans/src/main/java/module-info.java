/** K-means as the hard-assignment limit of EM. */
module io.mixtura.kmeans {
  requires transitive io.mixtura.core;
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports io.mixtura.kmeans;

  provides io.mixtura.core.spi.FamilyProvider with
      io.mixtura.kmeans.internal.KMeansProvider;
}
