package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.between;
import static io.mixtura.integrationtests.Generators.vectors;

import io.mixtura.core.Parameters;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.gaussian.FactorAnalysers;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Group;

/** Factor analysers obey the laws with either kind of noise. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class FactorAnalysersTest {
  abstract static class Laws extends BuiltInLaws<FactorAnalyser> {
    private final int factors;
    private final boolean isotropic;
    private final List<Integer> dimensions;

    Laws(FactorAnalysers family, Integer... dimensions) {
      super(family);
      this.factors = family.factors();
      this.isotropic = family.name().equals("ppca");
      this.dimensions = List.of(dimensions);
    }

    /** The means and the noise are those of axis-aligned Gaussians, in all their units. */
    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return Arbitraries.of(dimensions)
          .flatMap(
              d ->
                  Combinators.combine(
                          Ellipsoids.of(isotropic ? "VII" : "VVI", "noise", d, size),
                          vectors(size * d * factors, between(-3, 3)),
                          Arbitraries.of(1.0, 1.0, 0.0, 0.1, 30.0))
                      .as(this::withLoadings));
    }

    private List<Parameters> withLoadings(
        List<Parameters> spreads, double[] numbers, double strength) {
      Parameters[] components = new Parameters[spreads.size()];
      int at = 0;
      for (int k = 0; k < components.length; k++) {
        double[] noise = spreads.get(k).values("noise");
        double[][] loadings = new double[spreads.get(k).vector("mean").length][];
        for (int j = 0; j < loadings.length; j++, at += factors) {
          double unit = strength * Math.sqrt(noise[isotropic ? 0 : j]);
          loadings[j] = Arrays.stream(numbers, at, at + factors).map(x -> unit * x).toArray();
        }
        components[k] = spreads.get(k).with("loadings", loadings);
      }
      return List.of(components);
    }
  }

  @Group
  class OneFactor extends Laws {
    OneFactor() {
      super(FactorAnalysers.of(1), 3, 4);
    }
  }

  @Group
  class TwoFactors extends Laws {
    TwoFactors() {
      super(FactorAnalysers.of(2), 5, 6);
    }
  }

  @Group
  class PpcaOneFactor extends Laws {
    PpcaOneFactor() {
      super(FactorAnalysers.ppca(1), 2, 3);
    }
  }

  @Group
  class PpcaTwoFactors extends Laws {
    PpcaTwoFactors() {
      super(FactorAnalysers.ppca(2), 3, 5);
    }
  }
}
