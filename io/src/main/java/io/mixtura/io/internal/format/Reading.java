package io.mixtura.io.internal.format;

import static java.util.Objects.requireNonNull;

import io.mixtura.io.ReadOptions;
import io.mixtura.io.TableReader;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the command line needs of reading, beyond what is promised as API. */
public final class Reading {
  private static volatile @Nullable BiFunction<ReadOptions, Consumer<ReadSettings>, ReadOptions>
      changer;
  private static volatile @Nullable Function<TableReader, RowFacts> facts;

  private Reading() {}

  /** Called once, by {@link ReadOptions}, before it has any instance. */
  public static void grantOptions(BiFunction<ReadOptions, Consumer<ReadSettings>, ReadOptions> to) {
    changer = to;
  }

  /** Called once, by {@link TableReader}, before it has any instance. */
  public static void grantFacts(Function<TableReader, RowFacts> to) {
    facts = to;
  }

  /** Returns a copy of the options with changed settings. */
  public static ReadOptions change(ReadOptions options, Consumer<ReadSettings> change) {
    return requireNonNull(changer).apply(options, change);
  }

  /** Returns what a reader knows of the rows that it has read. */
  public static RowFacts facts(TableReader reader) {
    return requireNonNull(facts).apply(reader);
  }
}
