package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.between;
import static io.mixtura.integrationtests.Generators.inAnyDimension;
import static io.mixtura.integrationtests.Generators.joined;
import static io.mixtura.integrationtests.Generators.magnitudes;
import static io.mixtura.integrationtests.Generators.named;
import static io.mixtura.integrationtests.Generators.vectors;

import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.core.ProductComponent;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Betas;
import io.mixtura.expfamilies.Binomials;
import io.mixtura.expfamilies.Lognormals;
import io.mixtura.expfamilies.NegativeBinomials;
import io.mixtura.expfamilies.Weibulls;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Group;

/** The Weibull, negative binomial, lognormal, beta and binomial obey the laws. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class ColumnFamiliesTest {
  private static final Arbitrary<Double> CHANCES =
      Arbitraries.oneOf(between(0, 1), between(0, 1), Arbitraries.of(0.0, 1.0, 1e-9));

  /** A family whose parameters each have one entry for every column. */
  abstract static class ByColumn<C extends Component> extends BuiltInLaws<C> {
    private final Map<String, Arbitrary<Double>> entries;

    ByColumn(Family<C> family, Map<String, Arbitrary<Double>> entries) {
      super(family);
      this.entries = new TreeMap<>(entries);
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(d -> parameters(size, d));
    }

    Arbitrary<List<Parameters>> parameters(int size, int d) {
      return joined(
              entries.entrySet().stream()
                  .map(entry -> named(entry.getKey(), vectors(d, entry.getValue())))
                  .toList())
          .list()
          .ofSize(size);
    }
  }

  @Group
  class Weibull extends ByColumn<DensityComponent> {
    Weibull() {
      super(
          Weibulls.independent(), Map.of("shape", magnitudes(-0.6, 3), "scale", magnitudes(-9, 9)));
    }
  }

  @Group
  class NegativeBinomial extends ByColumn<DensityComponent> {
    NegativeBinomial() {
      super(
          NegativeBinomials.independent(),
          Map.of(
              "mean",
              magnitudes(-3, 7),
              "dispersion",
              Arbitraries.oneOf(magnitudes(-9, 1), magnitudes(-2, 1), Arbitraries.just(0.0))));
    }
  }

  @Group
  class Lognormal extends ByColumn<ExponentialComponent> {
    Lognormal() {
      super(
          Lognormals.independent(),
          Map.of("meanlog", between(-20, 20), "sdlog", magnitudes(-3, 0.5).filter(sd -> sd < 4)));
    }
  }

  @Group
  class Beta extends ByColumn<ExponentialComponent> {
    Beta() {
      super(Betas.independent(), Map.of("alpha", magnitudes(-0.6, 5), "beta", magnitudes(-0.2, 5)));
    }
  }

  @Group
  class Binomial extends ByColumn<ExponentialComponent> {
    Binomial() {
      super(Binomials.ofTrials(12), Map.of("probability", CHANCES));
    }
  }

  @Group
  class BinomialOfManyTrials extends ByColumn<ExponentialComponent> {
    BinomialOfManyTrials() {
      super(Binomials.ofTrials(1_000_000), Map.of("probability", CHANCES));
    }
  }

  @Group
  class PartsOfAProduct extends ByColumn<ProductComponent> {
    PartsOfAProduct() {
      super(
          Product.of(Weibulls.independent(), "x1")
              .and(Binomials.ofTrials(5), "x2")
              .and(NegativeBinomials.independent(), "x3"),
          Map.of(
              "weibull.shape", magnitudes(-0.3, 1),
              "weibull.scale", magnitudes(-3, 3),
              "binomial.probability", CHANCES,
              "negative-binomial.mean", magnitudes(-1, 2),
              "negative-binomial.dispersion", magnitudes(-2, 1)));
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return parameters(size, 1);
    }
  }
}
