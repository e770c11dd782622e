package org.example.circular;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.testkit.FamilyLaws;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

class VonMisesTest extends FamilyLaws<ExponentialComponent> {
  @Override
  protected Family<ExponentialComponent> family() {
    return new VonMises();
  }

  @Override
  protected Arbitrary<ExponentialComponent> components() {
    Arbitrary<Double> directions = Arbitraries.doubles().between(-3.14, 3.14);
    Arbitrary<Double> kappas = Arbitraries.of(1.0, 0.0, 0.01, 5.0, 40.0, 2000.0);
    return Combinators.combine(directions, kappas)
        .as(
            (direction, kappa) ->
                Parameters.empty()
                    .with("direction", new double[] {direction})
                    .with("kappa", new double[] {kappa}))
        .map(family()::component);
  }
}
