/**
 * Gaussian mixtures with fourteen covariance structures, factor analysers, priors and variational
 * Bayes.
 */
// Student-t is built after this module, and EJML's jars have no descriptors.
@SuppressWarnings({"module", "requires-automatic"})
module io.mixtura.gaussian {
  requires transitive io.mixtura.core;
  requires com.google.common;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports io.mixtura.gaussian;
  exports io.mixtura.gaussian.internal to
      io.mixtura.studentt;
  exports io.mixtura.gaussian.internal.covariance to
      io.mixtura.studentt;
  exports io.mixtura.gaussian.internal.density to
      io.mixtura.studentt;
  exports io.mixtura.gaussian.internal.mstep to
      io.mixtura.studentt;
  exports io.mixtura.gaussian.internal.prior to
      io.mixtura.studentt;

  provides io.mixtura.core.spi.FamilyProvider with
      io.mixtura.gaussian.internal.GaussianProvider,
      io.mixtura.gaussian.internal.FactorAnalysisProvider,
      io.mixtura.gaussian.internal.PpcaProvider;
}
