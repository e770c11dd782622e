package io.mixtura.io.internal.format;

import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of the public {@code ReadOptions}, whose methods say what each means. The fields are
 * assigned only on a fresh copy, by that class or through {@code Reading.change}.
 */
public final class ReadSettings implements Cloneable {
  /** The delimiter or decimal mark when it is left to be detected. */
  public static final char DETECT = 0;

  public List<String> columns = List.of();
  public List<String> exclude = List.of();
  public @Nullable String weights;
  public @Nullable String labels;
  public @Nullable String startLabels;
  public Function<String, Support> support = name -> Support.REAL;
  public LevelOrder levels = LevelOrder.SORTED;

  /** The columns whose cells decide how they are read, if the family takes them as numbers. */
  public Predicate<String> guessed = name -> false;

  /** Predictors and covariates: numbers if they hold those, and otherwise categories. */
  public Predicate<String> given = name -> false;

  /** The columns that are read in any case, after the others, and spelled as here. */
  public List<String> required = List.of();

  /** Whether a guessed column of exactly two numbers is binary; not known in batches. */
  public boolean guessesCodings;

  /** Whether the rows' names are kept: those in {@link #id}, or else the table's own. */
  public boolean keepsNames;

  public @Nullable String id;

  /** A column of classes that is kept beside the data. */
  public @Nullable String compare;

  public boolean rescaleWeights;

  /** The columns of a product family, spelled as it spells them. */
  public List<String> familyColumns = List.of();

  public @Nullable Mixture<?> model;
  public OptionalDouble binarize = OptionalDouble.empty();
  public char delimiter = DETECT;
  public char decimal = DETECT;
  public @Nullable Charset encoding;
  public @Nullable Boolean header;
  public int skip;
  public @Nullable String sheet;
  public MissingCodes missing = MissingCodes.NONE;
  public Consumer<String> notices =
      notice -> System.getLogger("io.mixtura.io").log(System.Logger.Level.INFO, notice);

  /** Tells what was assumed or left out in a file. */
  public void notice(Schema of, String text) {
    notices.accept(of.file() + ": " + text);
  }

  /** Adds to the required columns. */
  public void require(List<String> names) {
    required = Stream.concat(required.stream(), names.stream()).distinct().toList();
  }

  /** Returns whether the column's cells, and not a family, decide how it is read. */
  public boolean guesses(String column) {
    return given.test(column)
        || (model == null && guessed.test(column) && support.apply(column) == Support.REAL);
  }

  /** Returns every column name that these settings mention. */
  public List<String> wantedNames() {
    List<String> names = new ArrayList<>(model == null ? familyColumns : model.columns().names());
    names.addAll(columns);
    names.addAll(required);
    names.addAll(exclude);
    Stream.of(weights, labels, startLabels, id, compare)
        .filter(Objects::nonNull)
        .forEach(names::add);
    return names;
  }

  @Override
  public ReadSettings clone() {
    try {
      return (ReadSettings) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
