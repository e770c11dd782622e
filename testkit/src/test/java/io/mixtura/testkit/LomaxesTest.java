package io.mixtura.testkit;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The right family obeys every law, even where its moments barely exist. */
class LomaxesTest extends FamilyLaws<ExponentialComponent> {
  @Override
  protected Family<ExponentialComponent> family() {
    return new Lomaxes(Fault.NONE);
  }

  @Override
  protected Arbitrary<ExponentialComponent> components() {
    return Arbitraries.of(8.0, 0.8, 1.01, 1.3, 2.01, 2.3, 3.0, 50.0)
        .array(double[].class)
        .ofMinSize(1)
        .ofMaxSize(2)
        .map(shapes -> family().component(Parameters.empty().with("shape", shapes)));
  }
}
