package io.mixtura.core;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Summary;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Slips that compile, and would otherwise give a wrong fit in silence. */
class FamilyMisuseTest {
  private final Mixture<ExponentialComponent> normal = Normals.mixture(1, 0, 1);

  @Test
  void aFamilyOfOneColumnIsRefusedTwo() {
    double[][] rows = {{1, 5}, {2, 7}, {4, 6}};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Em.of(new FirstColumn()).components(1).fit(rows))
        .withMessageContainingAll("first-column", "dimension 1", "[x1, x2]");
  }

  @Test
  void aMixtureRefusesComponentsOfAnotherExponentialFamily() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mixture.of(new Coins(), normal.weights(), normal.components()))
        .withMessageContainingAll("test-normal", new Coins().name());
  }

  @Test
  void aStartOfAnotherExponentialFamilyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Em.of(new Coins()).start(normal).fit(Normals.column(0, 1, 1)))
        .withMessageContainingAll("test-normal", new Coins().name());
  }

  private static final class FirstColumn implements Family<ExponentialComponent> {
    private final Normals normals = new Normals();

    @Override
    public String name() {
      return "first-column";
    }

    @Override
    public ExponentialComponent component(Parameters parameters) {
      return normals.component(parameters);
    }

    @Override
    public ExponentialComponent initial(Summary data) {
      return normals.initial(data.select(0));
    }

    @Override
    public Moments<ExponentialComponent> moments(List<ExponentialComponent> current) {
      return normals.moments(current);
    }

    @Override
    public int freeParameters(List<ExponentialComponent> components) {
      return normals.freeParameters(components);
    }
  }
}
