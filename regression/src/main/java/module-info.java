/** Mixtures of linear, Poisson and logistic regressions. */
module io.mixtura.regression {
  requires transitive io.mixtura.core;
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;

  exports io.mixtura.regression;

  provides io.mixtura.core.spi.FamilyProvider with
      io.mixtura.regression.internal.RegressionProvider.Linear,
      io.mixtura.regression.internal.RegressionProvider.Logistic,
      io.mixtura.regression.internal.RegressionProvider.Poisson;
}
