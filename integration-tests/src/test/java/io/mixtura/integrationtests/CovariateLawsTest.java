package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.between;
import static io.mixtura.integrationtests.Generators.lines;
import static io.mixtura.integrationtests.Generators.named;
import static io.mixtura.integrationtests.Generators.vectors;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Covariates;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.regression.Regression;
import io.mixtura.regression.Regressions;
import io.mixtura.studentt.StudentT;
import io.mixtura.studentt.StudentTs;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Group;

/** Families obey the laws when covariates decide their mixing weights. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class CovariateLawsTest {
  abstract static class Laws<C extends Component> extends ConditionalLaws<CovariateComponent<C>> {
    private final int terms;

    Laws(Covariates<C> family, int terms, String... columns) {
      super(family, columns);
      this.terms = terms;
    }

    /** Generates the parameters of the inner components. */
    abstract Arbitrary<List<Parameters>> inner(int size);

    @Override
    final Arbitrary<List<Parameters>> parameters(int size) {
      return Combinators.combine(
              inner(size), vectors(1 + terms, between(-1.5, 1.5)).list().ofSize(size))
          .as(
              (own, logits) ->
                  IntStream.range(0, size)
                      .mapToObj(k -> own.get(k).with("logit", logits.get(k)))
                      .toList());
    }
  }

  @Group
  class LatentClassRegression extends Laws<ExponentialComponent> {
    LatentClassRegression() {
      super(Covariates.of(Bernoullis.independent(), "z", "site"), 3, "a", "b", "z", "c", "site");
    }

    @Override
    Arbitrary<List<Parameters>> inner(int size) {
      return named("probability", vectors(3, between(0, 1))).list().ofSize(size);
    }

    @Override
    protected double[] statistics(double[] row) {
      return new double[] {row[0], row[1], row[3]};
    }
  }

  @Group
  class TiedGaussians extends Laws<Gaussian> {
    TiedGaussians() {
      super(Covariates.of(Gaussians.of("EEE"), "z"), 1, "z", "a", "b");
    }

    @Override
    Arbitrary<List<Parameters>> inner(int size) {
      return Ellipsoids.of("EEE", "covariance", 2, size);
    }
  }

  /** The inner moments bring their own scorer. */
  @Group
  class HeavyTails extends Laws<StudentT> {
    HeavyTails() {
      super(Covariates.of(StudentTs.of("VII").dof(5), "z"), 1, "a", "z");
    }

    @Override
    Arbitrary<List<Parameters>> inner(int size) {
      return Ellipsoids.of("VII", "scale", 1, size)
          .map(all -> all.stream().map(own -> own.with("dof", 5)).toList());
    }
  }

  /** Both the experts and the mixing weights sum their rows again. */
  @Group
  class PoissonExperts extends Laws<Regression> {
    PoissonExperts() {
      super(Covariates.of(Regressions.poisson("y"), "x", "z").sharing("x"), 2, "y", "x", "z");
    }

    @Override
    Arbitrary<List<Parameters>> inner(int size) {
      return lines(1, 1.5).list().ofSize(size);
    }

    @Override
    protected double[] statistics(double[] row) {
      return new double[] {row[0], row[0] * row[1]};
    }
  }
}
