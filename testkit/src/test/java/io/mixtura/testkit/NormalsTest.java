package io.mixtura.testkit;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Family;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** The right family obeys every law. */
class NormalsTest extends FamilyLaws<Normals.Normal> {
  @Override
  protected Family<Normals.Normal> family() {
    return new Normals(Fault.NONE);
  }

  @Override
  protected Arbitrary<Normals.Normal> components() {
    Arbitrary<double[]> means =
        Arbitraries.doubles().between(-5, 5).array(double[].class).ofMinSize(1).ofMaxSize(3);
    return Combinators.combine(means, Arbitraries.of(1.0, 0.3, 1e-3, 1e3))
        .as(
            (mean, scale) -> {
              double[] variance = new double[mean.length];
              Arrays.setAll(variance, j -> (j + 1) * scale * scale);
              return family()
                  .component(Parameters.empty().with("mean", mean).with("variance", variance));
            });
  }

  @Override
  protected double[] statistics(double[] row) {
    return Arrays.stream(row).flatMap(x -> DoubleStream.of(x, x * x)).toArray();
  }
}
