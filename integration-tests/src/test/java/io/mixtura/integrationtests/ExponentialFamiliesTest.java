package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.between;
import static io.mixtura.integrationtests.Generators.inAnyDimension;
import static io.mixtura.integrationtests.Generators.joined;
import static io.mixtura.integrationtests.Generators.magnitudes;
import static io.mixtura.integrationtests.Generators.named;
import static io.mixtura.integrationtests.Generators.probabilities;
import static io.mixtura.integrationtests.Generators.vectors;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Categorical;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Dirichlets;
import io.mixtura.expfamilies.Exponentials;
import io.mixtura.expfamilies.Gammas;
import io.mixtura.expfamilies.Multinomials;
import io.mixtura.expfamilies.Poissons;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Group;

/** Bernoulli and the families of exp-families obey the laws. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class ExponentialFamiliesTest {
  abstract static class BernoulliLaws extends BuiltInLaws<ExponentialComponent> {
    BernoulliLaws(Family<ExponentialComponent> family) {
      super(family);
    }

    /** 70 columns take two words of packed bits. */
    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      Arbitrary<Double> chances =
          Arbitraries.oneOf(between(0, 1), between(0, 1), Arbitraries.of(0.0, 1.0, 1e-12, 0.999));
      return Arbitraries.of(1, 2, 3, 5, 9, 70)
          .flatMap(d -> named("probability", vectors(d, chances)).list().ofSize(size));
    }
  }

  @Group
  class Bernoulli extends BernoulliLaws {
    Bernoulli() {
      super(Bernoullis.independent());
    }
  }

  @Group
  class BernoulliWithPrior extends BernoulliLaws {
    BernoulliWithPrior() {
      super(Bernoullis.independent().prior(2, 3.5));
    }
  }

  @Group
  class Poisson extends BuiltInLaws<ExponentialComponent> {
    Poisson() {
      super(Poissons.independent());
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(d -> named("rate", vectors(d, magnitudes(-6, 9))).list().ofSize(size));
    }
  }

  @Group
  class Exponential extends BuiltInLaws<ExponentialComponent> {
    Exponential() {
      super(Exponentials.independent());
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(d -> named("rate", vectors(d, magnitudes(-9, 9))).list().ofSize(size));
    }
  }

  @Group
  class Gamma extends BuiltInLaws<ExponentialComponent> {
    Gamma() {
      super(Gammas.independent());
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(
          d ->
              joined(
                      List.of(
                          named("shape", vectors(d, magnitudes(-1, 6))),
                          named("rate", vectors(d, magnitudes(-9, 9)))))
                  .list()
                  .ofSize(size));
    }
  }

  @Group
  class Dirichlet extends BuiltInLaws<ExponentialComponent> {
    Dirichlet() {
      super(Dirichlets.ofShares());
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(
          d -> named("concentration", vectors(d + 1, magnitudes(-0.6, 5))).list().ofSize(size));
    }
  }

  @Group
  class Multinomial extends BuiltInLaws<ExponentialComponent> {
    Multinomial() {
      super(Multinomials.ofCounts());
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return Combinators.combine(Arbitraries.of(2, 3, 4), Arbitraries.of(5.0, 1.0, 12.0, 40.0, 1e7))
          .flatAs(
              (d, trials) ->
                  named("probability", probabilities(d))
                      .map(chances -> chances.with("trials", trials))
                      .list()
                      .ofSize(size));
    }
  }

  /** Column j has j + 2 levels. */
  abstract static class CategoricalLaws extends BuiltInLaws<Categorical> {
    CategoricalLaws(Categoricals family) {
      super(family);
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(
          d ->
              Combinators.combine(
                      IntStream.range(0, d).mapToObj(j -> probabilities(j + 2)).toList())
                  .as(rows -> Parameters.empty().with("probability", rows.toArray(double[][]::new)))
                  .list()
                  .ofSize(size));
    }

    @Override
    protected Columns columns(Categorical component) {
      Columns columns = super.columns(component);
      for (int j = 0; j < columns.size(); j++) {
        columns =
            columns.withLevels(columns.name(j), List.of("a", "b", "c", "d").subList(0, j + 2));
      }
      return columns;
    }

    @Override
    protected double[] statistics(double[] row) {
      return Arrays.stream(row)
          .flatMap(level -> IntStream.range(0, 4).mapToDouble(other -> level == other ? 1 : 0))
          .toArray();
    }
  }

  @Group
  class Categories extends CategoricalLaws {
    Categories() {
      super(Categoricals.independent());
    }
  }

  @Group
  class CategoriesWithPrior extends CategoricalLaws {
    CategoriesWithPrior() {
      super(Categoricals.independent().prior(2.5));
    }
  }
}
