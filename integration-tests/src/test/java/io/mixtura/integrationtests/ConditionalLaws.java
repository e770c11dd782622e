package io.mixtura.integrationtests;

import io.mixtura.core.Columns;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.List;
import java.util.random.RandomGenerator;

/** Runs a built-in family with given columns through the test kit. */
abstract class ConditionalLaws<C extends Component> extends BuiltInLaws<C> {
  private final Columns columns;

  /** The given columns may be "x", "z", "year", "offset", "trials" and the text column "site". */
  ConditionalLaws(Family<C> family, String... names) {
    super(family.forColumns(named(names)));
    this.columns = named(names);
  }

  private static Columns named(String... names) {
    Columns columns = Columns.of(names);
    return columns.names().contains("site")
        ? columns.withLevels("site", List.of("north", "south", "west"))
        : columns;
  }

  @Override
  protected final Columns columns(C component) {
    return columns;
  }

  @Override
  protected final double givenCell(Columns all, int column, RandomGenerator random) {
    return switch (all.name(column)) {
      case "trials" -> random.nextInt(1, 30);
      case "year" -> random.nextInt(1990, 2030);
      default -> super.givenCell(all, column, random);
    };
  }
}
