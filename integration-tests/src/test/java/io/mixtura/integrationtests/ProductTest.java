package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.between;
import static io.mixtura.integrationtests.Generators.joined;
import static io.mixtura.integrationtests.Generators.magnitudes;
import static io.mixtura.integrationtests.Generators.named;
import static io.mixtura.integrationtests.Generators.probabilities;
import static io.mixtura.integrationtests.Generators.vectors;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.core.ProductComponent;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Dirichlets;
import io.mixtura.expfamilies.Multinomials;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.studentt.StudentTs;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Group;

/** Products obey the laws, with their parts' columns interleaved. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class ProductTest {
  @Group
  class MeasurementsAnswersCategoriesAndCounts extends BuiltInLaws<ProductComponent> {
    private static final Columns COLUMNS =
        Columns.of("height", "smokes", "colour", "mass", "visits")
            .withLevels("colour", List.of("red", "green", "blue"));

    MeasurementsAnswersCategoriesAndCounts() {
      super(
          Product.of(Gaussians.full(), "height", "mass")
              .and(Bernoullis.independent(), "smokes")
              .and(Categoricals.independent(), "colour")
              .and(Poissons.independent(), "visits")
              .forColumns(COLUMNS));
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      Arbitrary<Parameters> colours =
          probabilities(3)
              .map(p -> Parameters.empty().with("categorical.probability", new double[][] {p}));
      return joined(
              List.of(
                  Ellipsoids.of("VVV", "covariance", 2, 1).map(one -> gaussian(one.get(0))),
                  named("bernoulli.probability", vectors(1, between(0, 1))),
                  colours,
                  named("poisson.rate", vectors(1, magnitudes(-3, 6)))))
          .list()
          .ofSize(size);
    }

    private Parameters gaussian(Parameters own) {
      return Parameters.empty()
          .with("gaussian.mean", own.vector("mean"))
          .with("gaussian.covariance", own.matrix("covariance"));
    }

    @Override
    protected Columns columns(ProductComponent component) {
      return COLUMNS;
    }

    @Override
    protected double[] statistics(double[] row) {
      return new double[] {row[0], row[1], row[2], row[3], row[4], row[0] * row[3]};
    }
  }

  /** The parts share scorers with their moments, and one ties its components together. */
  @Group
  class HiddenScalesTiesAndPriors extends BuiltInLaws<ProductComponent> {
    HiddenScalesTiesAndPriors() {
      super(
          Product.of(StudentTs.of("EEI").dof(3), "x1", "x3")
              .and(Bernoullis.independent().prior(2, 2), "x2")
              .forColumns(Columns.numbered(3)));
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return Combinators.combine(
              Ellipsoids.of("EEI", "scale", 2, size), vectors(size, between(0, 1)))
          .as(
              (shapes, chances) ->
                  IntStream.range(0, size)
                      .mapToObj(
                          k ->
                              Parameters.empty()
                                  .with("student-t.mean", shapes.get(k).vector("mean"))
                                  .with("student-t.scale", shapes.get(k).vector("scale"))
                                  .with("student-t.dof", 3)
                                  .with("bernoulli.probability", new double[] {chances[k]}))
                      .toList());
    }
  }

  @Group
  class SharesAndCountsOfATotal extends BuiltInLaws<ProductComponent> {
    SharesAndCountsOfATotal() {
      super(
          Product.of(Dirichlets.ofShares(), "x1", "x3")
              .and(Multinomials.ofCounts(), "x2", "x4")
              .forColumns(Columns.numbered(4)));
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return joined(
              List.of(
                  named("dirichlet.concentration", vectors(2, magnitudes(0, 3))),
                  named("multinomial.probability", probabilities(2))))
          .map(parameters -> parameters.with("multinomial.trials", 3))
          .list()
          .ofSize(size);
    }
  }
}
