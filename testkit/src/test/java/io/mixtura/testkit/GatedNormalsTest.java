package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Family;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The right family with a covariate obeys every law. */
class GatedNormalsTest extends FamilyLaws<CovariateComponent<Normals.Normal>> {
  @Override
  protected Family<CovariateComponent<Normals.Normal>> family() {
    return new GatedNormals(Fault.NONE);
  }

  @Override
  protected Arbitrary<CovariateComponent<Normals.Normal>> components() {
    Parameters standard =
        Parameters.empty().with("mean", new double[] {0}).with("variance", new double[] {1});
    return Arbitraries.doubles()
        .between(-1, 1)
        .array(double[].class)
        .ofSize(2)
        .map(logit -> family().component(standard.with("logit", logit)));
  }

  @Override
  protected Columns columns(CovariateComponent<Normals.Normal> component) {
    return GatedNormals.COLUMNS;
  }

  @Override
  protected int tries() {
    return 30;
  }
}
