package io.mixtura.io.internal.table;

import com.google.common.primitives.Ints;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Schema;
import io.mixtura.io.internal.format.Schema.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Decides by their cells which columns suit a fit, and how each is read. */
final class ColumnChoice {
  /** The columns that {@link #detect} left out for what they hold. */
  final List<Integer> leftOut = new ArrayList<>();

  private final Schema schema;
  private final ReadSettings settings;

  ColumnChoice(Schema schema, ReadSettings settings) {
    this.schema = schema;
    this.settings = settings;
  }

  /** Returns the columns to fit when none are named, and says why it leaves out the others. */
  int[] detect(IntStream free, IntPredicate isRequired) {
    List<Integer> used = new ArrayList<>();
    List<String> text = new ArrayList<>();
    for (int column : free.toArray()) {
      Content content = schema.contents().get(column);
      if (isRequired.test(column)) {
        used.add(column);
      } else if (content == Content.INDEX) {
        settings.notice(
            schema,
            ("column " + (column + 1) + " has no name and is ignored as a row index;")
                + " name it to fit it");
      } else if (content == Content.NOTES) {
        settings.notice(
            schema,
            ("column " + Messages.quote(schema.name(column)) + " has no name and few cells, and is")
                + " left out as notes beside the table; --columns takes it all the same");
      } else if (content == Content.NOTHING) {
        leftOut.add(column);
      } else if (content == Content.IDENTIFIERS
          && support(schema.name(column), column) == Support.CATEGORY) {
        leftOut.add(column);
        settings.notice(
            schema,
            ("column " + Messages.quote(schema.name(column)) + " holds a different text in each")
                + " row and is left out as an identifier; --columns takes it all the same");
      } else if (content == Content.ROW_NUMBERS) {
        leftOut.add(column);
        settings.notice(
            schema,
            ("column " + Messages.quote(schema.name(column)) + " numbers the rows and is left out")
                + " as an identifier; --columns takes it all the same");
      } else if (suits(content, support(schema.name(column), column))) {
        used.add(column);
      } else {
        leftOut.add(column);
        text.add(schema.name(column));
      }
    }
    if (used.isEmpty()) {
      throw schema.refuse(
          text.isEmpty()
              ? "no column is left to fit; exclude fewer, or choose them with --columns"
              : ("no column of numbers is left to fit, only the text in " + Messages.quote(text))
                  + "; choose --family categorical or mixed, or set --delimiter or"
                  + " --skip if the columns are wrong");
    }
    // One column with weights is a table of frequencies, whose values do run like a counter.
    if (used.size() > 1 || settings.weights == null) {
      used.stream()
          .filter(column -> !isRequired.test(column))
          .forEach(this::noticeIfLikeAnIdentifier);
    }
    if (!text.isEmpty()) {
      String quoted = Messages.quote(text);
      settings.notice(
          schema,
          text.size() == 1
              ? "column " + quoted + " holds text and is left out"
              : "columns " + quoted + " hold text and are left out");
    }
    return Ints.toArray(used);
  }

  Support support(String name, int position) {
    if (!settings.guesses(name)) {
      return settings.support.apply(name);
    }
    return switch (schema.contents().get(position)) {
      case BOOLEANS -> settings.given.test(name) ? Support.CATEGORY : Support.BINARY;
      case TWO_TEXTS, TEXT, IDENTIFIERS -> Support.CATEGORY;
      default -> Support.REAL;
    };
  }

  boolean suits(Content content, Support support) {
    return switch (content) {
      case NUMBERS, SEQUENCE, ROW_NUMBERS, GROUP_NUMBERS -> true;
      case BOOLEANS -> support == Support.BINARY || support == Support.CATEGORY;
      case TWO_TEXTS ->
          support == Support.CATEGORY || (support == Support.BINARY && takesCodings());
      case TEXT -> support == Support.CATEGORY;
      case IDENTIFIERS, NOTHING, NOTES, INDEX -> false;
    };
  }

  /** Whether a binary column may hold any two values: not under a threshold or a plain model. */
  private boolean takesCodings() {
    Mixture<?> model = settings.model;
    return model == null
        ? settings.binarize.isEmpty()
        : IntStream.range(0, model.columns().size())
            .anyMatch(j -> !model.columns().levels(j).isEmpty());
  }

  private void noticeIfLikeAnIdentifier(int column) {
    Content content = schema.contents().get(column);
    if (content == Content.SEQUENCE || content == Content.GROUP_NUMBERS) {
      settings.notice(
          schema,
          ("column " + Messages.quote(schema.name(column)))
              + (content == Content.SEQUENCE
                  ? " runs like a row counter"
                  : " is named like an identifier")
              + ", but is fitted; --exclude leaves it out");
    }
  }
}
