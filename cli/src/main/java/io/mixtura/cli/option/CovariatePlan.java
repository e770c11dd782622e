package io.mixtura.cli.option;

import io.mixtura.cli.console.Console;
import io.mixtura.core.Covariates;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.TableReader;
import io.mixtura.io.internal.format.Reading;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Another plan's families, with mixing weights that depend on covariates.
 *
 * @param shared the covariates that the inner families see too
 */
record CovariatePlan(FamilyPlan inner, List<String> names, List<String> shared)
    implements FamilyPlan {
  @Override
  public Family<?> provisional() {
    return wrap(inner.provisional());
  }

  @Override
  public ReadOptions reading(ReadOptions options) {
    return Reading.change(
        inner.reading(options),
        next -> {
          next.require(names);
          next.given = next.given.or(this::isOnlyCovariate);
        });
  }

  @Override
  public Family<?> family(TableReader reader, Source rows, int[] columns, Console console) {
    Family<?> own = inner.family(reader, rows, without(rows, columns), console);
    if (!shared.stream().allMatch(own::isGiven)) {
      console.notice(
          "a covariate is also modelled as data, so the fit's objective is no likelihood; compare"
              + " it only with fits that do the same");
    }
    return wrap(own);
  }

  @Override
  public List<Family<?>> candidates(
      TableReader reader, Source rows, int[] columns, Console console) {
    return inner.candidates(reader, rows, without(rows, columns), console).stream()
        .<Family<?>>map(this::wrap)
        .toList();
  }

  private int[] without(Source rows, int[] columns) {
    return IntStream.of(columns).filter(j -> !isOnlyCovariate(rows.columns().name(j))).toArray();
  }

  private boolean isOnlyCovariate(String column) {
    return names.contains(column) && !shared.contains(column);
  }

  private Family<?> wrap(Family<?> family) {
    Covariates<?> outer =
        Flags.naming("--covariates", () -> Covariates.of(family, names.toArray(String[]::new)));
    return shared.isEmpty() ? outer : outer.sharing(shared.toArray(String[]::new));
  }
}
