package io.mixtura.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.Mixture;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Reading;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * How to read a table. Immutable: each method returns a changed copy, and does what the
 * command-line flag of its name does. Column names are matched exactly or, failing that, without
 * spaces and letter case. The columns of a file with no header are x1, x2 and so on.
 *
 * <pre>{@code
 * ReadOptions.defaults().exclude("id").weights("count").decimal(',')
 * }</pre>
 */
public final class ReadOptions {
  static {
    Reading.grantOptions(ReadOptions::with);
  }

  final ReadSettings settings;

  private ReadOptions(ReadSettings settings) {
    this.settings = settings;
  }

  /** Returns the options that detect the format and read every column of numbers. */
  public static ReadOptions defaults() {
    return new ReadOptions(new ReadSettings());
  }

  /** Reads only these columns, in this order. None of them is left out for holding text. */
  public ReadOptions columns(String... names) {
    return with(next -> next.columns = List.of(names));
  }

  /** Leaves these columns out. */
  public ReadOptions exclude(String... names) {
    return with(next -> next.exclude = List.of(names));
  }

  /** Takes each row's weight from this column, which is then not data. */
  public ReadOptions weights(String column) {
    return with(next -> next.weights = requireNonNull(column, "column"));
  }

  /**
   * Scales the {@link #weights} to sum to the number of rows that have weight and a cell, as suits
   * survey weights. It needs the whole table, and so does not go with batches.
   *
   * @since 0.2.0
   */
  public ReadOptions rescaleWeights() {
    return with(next -> next.rescaleWeights = true);
  }

  /**
   * Takes each row's known class from this column of numbers or text; a missing cell is unknown.
   * The classes are sorted, by value if all are numbers.
   */
  public ReadOptions labels(String column) {
    return with(next -> next.labels = requireNonNull(column, "column"));
  }

  /** Takes a first partition from this column; {@link TableReader#start} then returns it. */
  public ReadOptions startLabels(String column) {
    return with(next -> next.startLabels = requireNonNull(column, "column"));
  }

  /**
   * Reads each column as the family needs it; see {@link #support}. For a {@link Product}, the
   * columns of its parts are read.
   */
  public ReadOptions family(Family<?> family) {
    List<String> names = new ArrayList<>();
    if (family instanceof Product product) {
      for (int part = 0; part < product.families().size(); part++) {
        names.addAll(product.columns(part).names());
      }
    }
    Predicate<String> given =
        name -> (names.isEmpty() || names.contains(name)) && family.isGiven(name);
    return support(family::support)
        .with(
            next -> {
              next.given = next.given.or(given);
              next.familyColumns = List.copyOf(names);
            });
  }

  /**
   * Says how to read each column, by name. {@link Support#BINARY} also takes true, false, yes, no
   * and their initials, or any two values, which become its levels. {@link Support#CATEGORY} takes
   * any text as a level; the levels are sorted, by value if all are numbers. Every other column,
   * and by default all, holds numbers.
   */
  public ReadOptions support(Function<String, Support> support) {
    return with(
        next -> {
          next.support = requireNonNull(support, "support");
          next.familyColumns = List.of();
        });
  }

  /**
   * Reads a column that would be {@link Support#REAL} as {@link Support#BINARY} if it holds
   * true/false or yes/no, and as {@link Support#CATEGORY} if it holds other text or a few numbers
   * and words, instead of leaving it out or refusing it. {@link TableReader#support} tells which.
   */
  public ReadOptions guessSupport() {
    return with(next -> next.guessed = name -> true);
  }

  /**
   * Puts these levels first, in this order, in every column of categories, two words or classes
   * that has some of them; letter case and spaces do not matter. After several calls, a column
   * follows the one that names most of its levels. A model's levels keep their order.
   *
   * @since 0.2.0
   */
  public ReadOptions levels(String... order) {
    return with(next -> next.levels = next.levels.and(List.of(order)));
  }

  /**
   * Reads the model's columns, in its order and with its levels and classes, whatever {@link
   * #family} says. They are found by name, or by position if the file or the model has no names.
   */
  public ReadOptions model(Mixture<?> model) {
    return with(next -> next.model = requireNonNull(model, "model"));
  }

  /** Reads a number in a binary column as 1 if it is above the threshold, and otherwise as 0. */
  public ReadOptions binarize(double threshold) {
    checkArgument(Double.isFinite(threshold), "binarize must be finite, not %s", threshold);
    return with(next -> next.binarize = OptionalDouble.of(threshold));
  }

  /** Sets the character between fields. A space stands for any run of spaces and tabs. */
  public ReadOptions delimiter(char delimiter) {
    checkArgument(
        "\0\"\r\n".indexOf(delimiter) < 0,
        "the delimiter cannot be a quote, a line end or zero; choose another character");
    return with(next -> next.delimiter = delimiter);
  }

  /** Sets the decimal mark, a point or a comma. The other one may then separate thousands. */
  public ReadOptions decimal(char mark) {
    checkArgument(mark == '.' || mark == ',', "decimal must be '.' or ',', not '%s'", mark);
    return with(next -> next.decimal = mark);
  }

  /** Sets the encoding of a file that has no byte-order mark. */
  public ReadOptions encoding(Charset encoding) {
    return with(next -> next.encoding = requireNonNull(encoding, "encoding"));
  }

  /** Says whether the table's first line names the columns; false is {@code --no-header}. */
  public ReadOptions header(boolean present) {
    return with(next -> next.header = present);
  }

  /** Passes over this many lines; nothing after them is then taken for a title. */
  public ReadOptions skip(int lines) {
    checkArgument(lines >= 0, "skip must be 0 or more, not %s", lines);
    return with(next -> next.skip = lines);
  }

  /**
   * Reads this sheet of a workbook: the one of that name, or else of that number from 1.
   *
   * @since 0.2.0
   */
  public ReadOptions sheet(String nameOrNumber) {
    return with(next -> next.sheet = requireNonNull(nameOrNumber, "nameOrNumber"));
  }

  /**
   * Reads these texts as missing cells too, beside the usual ones and those given before. A number
   * matches by value.
   *
   * @since 0.2.0
   */
  public ReadOptions missing(String... codes) {
    return with(next -> next.missing = next.missing.and(List.of(codes)));
  }

  /**
   * Receives a sentence for each thing that was assumed or left out. By default they go to the
   * {@link System.Logger} named {@code io.mixtura.io}, at level INFO.
   */
  public ReadOptions notices(Consumer<String> listener) {
    return with(next -> next.notices = requireNonNull(listener, "listener"));
  }

  private ReadOptions with(Consumer<ReadSettings> change) {
    ReadSettings next = settings.clone();
    change.accept(next);
    return new ReadOptions(next);
  }
}
