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
 * The values of the public {@code ReadOptions}, whose methods say what each means. That class
 * assigns the fields, and only on a fresh copy; all other code just reads them.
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
  public Predicate<String> guessed = name -> false;
  public Predicate<String> given = name -> false;
  public List<String> required = List.of();
  public boolean guessesCodings;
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
    Stream.of(weights, labels, startLabels).filter(Objects::nonNull).forEach(names::add);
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
