package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.between;
import static io.mixtura.integrationtests.Generators.lines;

import io.mixtura.core.Parameters;
import io.mixtura.regression.Regression;
import io.mixtura.regression.Regressions;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Group;

/** The regressions obey the laws, with offsets, trials and text predictors. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class RegressionLawsTest {
  /** The response is the first column. */
  abstract static class Laws extends ConditionalLaws<Regression> {
    Laws(Regressions family, String... columns) {
      super(family, columns);
    }

    /** The score equations of the intercept and of the first predictor. */
    @Override
    protected double[] statistics(double[] row) {
      return new double[] {row[0], row[0] * row[1]};
    }
  }

  @Group
  class Linear extends Laws {
    Linear() {
      super(Regressions.linear("y"), "y", "x", "z");
    }

    /** The response has any unit, and may lie far from 0. */
    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return Combinators.combine(Arbitraries.of(1.0, 1.0, 1e-9, 1e9), Arbitraries.of(0.0, 0.0, 1e6))
          .flatAs(
              (unit, origin) ->
                  Combinators.combine(lines(2, 3), between(-6, 3).map(Math::exp))
                      .as(
                          (line, variance) ->
                              Parameters.empty()
                                  .with("intercept", unit * (origin + line.number("intercept")))
                                  .with(
                                      "coefficients",
                                      Arrays.stream(line.vector("coefficients"))
                                          .map(b -> unit * b)
                                          .toArray())
                                  .with("variance", unit * unit * variance))
                      .list()
                      .ofSize(size));
    }

    @Override
    protected double[] statistics(double[] row) {
      return new double[] {row[0], row[0] * row[1], row[0] * row[2], row[0] * row[0]};
    }
  }

  @Group
  class LinearWithTextAndOffset extends Laws {
    LinearWithTextAndOffset() {
      super(Regressions.linear("y").offset("offset"), "y", "year", "site", "offset");
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return lines(3, 3).map(line -> line.with("variance", 0.5)).list().ofSize(size);
    }
  }

  @Group
  class Poisson extends Laws {
    Poisson() {
      super(Regressions.poisson("y"), "y", "x", "z");
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return Combinators.combine(lines(2, 1), between(-3, 8))
          .as((line, intercept) -> line.with("intercept", intercept))
          .list()
          .ofSize(size);
    }
  }

  @Group
  class PoissonWithTextAndOffset extends Laws {
    PoissonWithTextAndOffset() {
      super(
          Regressions.poisson("y").offset("offset").withoutIntercept(), "y", "x", "offset", "site");
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return lines(4, 1.5).list().ofSize(size);
    }
  }

  @Group
  class Logistic extends Laws {
    Logistic() {
      super(Regressions.logistic("y"), "y", "x", "z");
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return lines(2, 3).list().ofSize(size);
    }
  }

  @Group
  class LogisticWithTrialsTextAndOffset extends Laws {
    LogisticWithTrialsTextAndOffset() {
      super(
          Regressions.logistic("y").trials("trials").offset("offset"),
          "y",
          "x",
          "trials",
          "site",
          "offset");
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return lines(3, 2).list().ofSize(size);
    }
  }
}
