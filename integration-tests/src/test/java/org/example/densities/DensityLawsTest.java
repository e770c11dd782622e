package org.example.densities;

import static org.example.densities.Densities.component;

import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.DensityFamily;
import io.mixtura.core.spi.Family;
import io.mixtura.testkit.FamilyLaws;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Group;

/** Families that state only a density and a sampler obey the laws. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class DensityLawsTest {
  abstract static class OfTwoParameters extends FamilyLaws<DensityComponent> {
    private final DensityFamily family;
    private final Arbitrary<DensityComponent> components;

    OfTwoParameters(
        DensityFamily family,
        String first,
        Arbitrary<Double> firsts,
        String second,
        Double... seconds) {
      this.family = family;
      this.components =
          Combinators.combine(firsts, Arbitraries.of(seconds))
              .as((a, b) -> component(family, first, a, second, b));
    }

    @Override
    protected Family<DensityComponent> family() {
      return family;
    }

    @Override
    protected Arbitrary<DensityComponent> components() {
      return components;
    }

    @Override
    protected int tries() {
      return 20;
    }
  }

  abstract static class OfLocationAndScale extends OfTwoParameters {
    OfLocationAndScale(DensityFamily family) {
      super(family, "location", Arbitraries.doubles().between(-5, 5), "scale", 1.0, 0.1, 3.0, 1e4);
    }
  }

  @Group
  class Gumbels extends OfLocationAndScale {
    Gumbels() {
      super(new Gumbel());
    }
  }

  @Group
  class Laplaces extends OfLocationAndScale {
    Laplaces() {
      super(new Densities.Laplace());
    }
  }

  @Group
  class ZeroInflatedPoissons extends OfTwoParameters {
    ZeroInflatedPoissons() {
      super(
          new Densities.ZeroInflatedPoisson(),
          "zeros",
          Arbitraries.of(0.3, 0.0, 0.01, 0.9),
          "rate",
          2.0,
          0.1,
          15.0);
    }
  }

  @Group
  class Paretos extends OfTwoParameters {
    Paretos() {
      super(
          new Densities.Pareto(), "least", Arbitraries.of(1.0, 0.5, 1e3), "shape", 5.0, 9.0, 30.0);
    }
  }
}
