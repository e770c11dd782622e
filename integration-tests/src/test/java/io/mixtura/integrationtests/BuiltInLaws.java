package io.mixtura.integrationtests;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.testkit.FamilyLaws;
import java.util.List;
import net.jqwik.api.Arbitrary;

/** Runs one built-in family through the test kit. */
abstract class BuiltInLaws<C extends Component> extends FamilyLaws<C> {
  private final Family<C> family;

  BuiltInLaws(Family<C> family) {
    this.family = family;
  }

  /** Generates the parameters of a mixture's components. */
  abstract Arbitrary<List<Parameters>> parameters(int size);

  @Override
  protected final Family<C> family() {
    return family;
  }

  @Override
  protected final Arbitrary<C> components() {
    return mixtures(1).map(one -> one.get(0));
  }

  @Override
  protected final Arbitrary<List<C>> mixtures(int size) {
    return parameters(size).map(all -> all.stream().map(family::component).toList());
  }

  /** There are some seventy families; {@code -Dmixtura.laws.deep} looks deeper. */
  @Override
  protected int tries() {
    return 20;
  }
}
