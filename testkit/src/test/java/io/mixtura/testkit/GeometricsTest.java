package io.mixtura.testkit;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The right family of counts obeys every law. */
class GeometricsTest extends FamilyLaws<ExponentialComponent> {
  @Override
  protected Family<ExponentialComponent> family() {
    return new Geometrics(Fault.NONE);
  }

  @Override
  protected Arbitrary<ExponentialComponent> components() {
    return Arbitraries.of(1.0, 0.1, 4.0, 30.0)
        .map(mean -> family().component(Parameters.empty().with("mean", new double[] {mean})));
  }
}
