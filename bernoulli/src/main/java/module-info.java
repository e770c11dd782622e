/** Mixtures of binary features (latent classes). */
module io.mixtura.bernoulli {
  requires transitive io.mixtura.core;
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;

  exports io.mixtura.bernoulli;

  provides io.mixtura.core.spi.FamilyProvider with
      io.mixtura.bernoulli.internal.BernoulliProvider;
}
