package io.mixtura.gaussian.internal;

/** Makes factor analysers with one noise variance for all columns. */
public final class PpcaProvider extends FactorProvider {
  public PpcaProvider() {
    super(/* isotropic= */ true);
  }
}
