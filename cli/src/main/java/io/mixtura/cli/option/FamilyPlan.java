package io.mixtura.cli.option;

import io.mixtura.cli.console.Console;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.selection.ModelSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The families that the flags ask for: they decide how a table is read, and may depend on it. */
public interface FamilyPlan {
  /** Returns a family of the right kind, for checks that should not wait for the table. */
  Family<?> provisional();

  /** Returns the options with what the families need of each column. */
  ReadOptions reading(ReadOptions options);

  /** Returns the family for a fit of the rows that were read. */
  default Family<?> family(TableReader reader, Source rows, Console console) {
    return provisional();
  }

  /** Returns the families that a selection compares. */
  default List<Family<?>> candidates(TableReader reader, Source rows, Console console) {
    return List.of(provisional());
  }

  static FamilyPlan of(FamilyOptions flags) {
    if (ProductPlan.isAskedFor(flags)) {
      return new ProductPlan(flags);
    }
    List<String> names =
        flags.families.isEmpty()
            ? List.of("gaussian")
            : flags.families.stream().distinct().toList();
    Named plan = new Named(names, flags.variants());
    flags.checkUsedBy(names);
    // Making each family once refuses a bad setting before the table is read.
    names.forEach(name -> plan.variants().forEach(variant -> FamilyOptions.create(name, variant)));
    return plan;
  }

  static FamilyPlan resuming(SavedModel start, FamilyOptions flags) {
    flags.inheritBinarize(start);
    return new Resumed(flags.resume(start.mixture().family()), start);
  }

  /** Families for all columns. */
  record Named(List<String> names, List<Map<String, String>> variants) implements FamilyPlan {
    @Override
    public Family<?> provisional() {
      return FamilyOptions.create(names.get(0), variants.get(0));
    }

    @Override
    public ReadOptions reading(ReadOptions options) {
      return options.family(provisional());
    }

    @Override
    public List<Family<?>> candidates(TableReader reader, Source rows, Console console) {
      List<Family<?>> candidates = new ArrayList<>();
      for (String name : names) {
        variants.stream()
            .map(variant -> FamilyOptions.accepted(name, variant))
            .distinct()
            .map(settings -> ModelSearch.candidates(name, settings, rows.columns().size()))
            .forEach(candidates::addAll);
      }
      return candidates;
    }
  }

  /** The family and columns of a saved model. */
  record Resumed(Family<?> provisional, SavedModel start) implements FamilyPlan {
    @Override
    public ReadOptions reading(ReadOptions options) {
      return options.model(start.mixture());
    }
  }
}
