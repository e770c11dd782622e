package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Family;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The right conditional family obeys every law, although its M-step is iterated. */
class WaitsTest extends FamilyLaws<Waits.Wait> {
  @Override
  protected Family<Waits.Wait> family() {
    return new Waits(Fault.NONE);
  }

  @Override
  protected Arbitrary<Waits.Wait> components() {
    return Arbitraries.doubles()
        .between(-1, 1)
        .array(double[].class)
        .ofSize(2)
        .map(parts -> family().component(Parameters.empty().with("parts", parts)));
  }

  @Override
  protected Columns columns(Waits.Wait component) {
    return Waits.COLUMNS;
  }

  @Override
  protected double givenCell(Columns columns, int column, RandomGenerator random) {
    return random.nextDouble(-Waits.REACH, Waits.REACH);
  }
}
