package io.mixtura.gaussian.internal;

/** Makes factor analysers with a noise variance for each column. */
public final class FactorAnalysisProvider extends FactorProvider {
  public FactorAnalysisProvider() {
    super(/* isotropic= */ false);
  }
}
