package io.mixtura.cli.option;

import io.mixtura.cli.console.Console;
import io.mixtura.core.Covariates;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.selection.ModelSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The families that the flags ask for: they decide how a table is read, and may depend on it. */
public interface FamilyPlan {
  /** Returns a family of the right kind, for checks that should not wait for the table. */
  Family<?> provisional();

  /** Returns the options with what the families need of each column. */
  ReadOptions reading(ReadOptions options);

  /** Returns the family for a fit of the rows that were read. */
  default Family<?> family(TableReader reader, Source rows, Console console) {
    return family(reader, rows, IntStream.range(0, rows.columns().size()).toArray(), console);
  }

  /** As the other {@code family}, for only these of the columns. */
  default Family<?> family(TableReader reader, Source rows, int[] columns, Console console) {
    return provisional();
  }

  /** Returns the families that a selection compares. */
  default List<Family<?>> candidates(TableReader reader, Source rows, Console console) {
    return candidates(reader, rows, IntStream.range(0, rows.columns().size()).toArray(), console);
  }

  /** As the other {@code candidates}, for only these of the columns. */
  default List<Family<?>> candidates(
      TableReader reader, Source rows, int[] columns, Console console) {
    return List.of(provisional());
  }

  /** Returns this plan with the covariates of the flags, if there are any. */
  default FamilyPlan withCovariates(ConditionOptions flags, TableOptions table) {
    List<String> names = flags.covariates();
    if (names.isEmpty()) {
      return this;
    }
    Flags.exclusive(
        "--covariates",
        true,
        "a --start model that has its own",
        provisional() instanceof Covariates<?>);
    List<String> chosen = Stream.of(Flags.names(table.columns)).map(Flags::key).toList();
    return new CovariatePlan(
        this, names, names.stream().filter(name -> chosen.contains(Flags.key(name))).toList());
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
    public List<Family<?>> candidates(
        TableReader reader, Source rows, int[] columns, Console console) {
      List<Family<?>> candidates = new ArrayList<>();
      for (String name : names) {
        variants.stream()
            .map(variant -> FamilyOptions.accepted(name, variant))
            .distinct()
            .map(settings -> ModelSearch.candidates(name, settings, columns.length))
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
