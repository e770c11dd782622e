package io.mixtura.io.internal.table;

import com.google.common.primitives.Ints;
import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Schema;
import io.mixtura.io.internal.format.Schema.Content;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each column of a file its role: data, weights, labels or none. */
public final class ColumnRoles {
  /** The position of a role that no column has. */
  static final int NONE = -1;

  final int weights;
  final int labels;
  final int startLabels;
  public final Columns columns;

  /** For each data column, its position in the file. */
  public final int[] positions;

  public final Support[] supports;

  private final Schema schema;
  private final ColumnNames names;
  private final ReadSettings settings;
  private final Map<Integer, String> requiredNames = new LinkedHashMap<>();

  /** How many of the data's columns, from the first, a model has settled. */
  private final int ofModel;

  private final BitSet notData = new BitSet();
  private final List<Integer> leftOut = new ArrayList<>();

  public ColumnRoles(Schema schema, ReadSettings settings) {
    this.schema = schema;
    this.settings = settings;
    this.names = new ColumnNames(schema);
    this.weights = role(settings.weights, "--weights");
    this.labels = role(settings.labels, "--labels");
    this.startLabels = role(settings.startLabels, "--start-labels");
    settings.exclude.forEach(name -> names.findAll(name, "--exclude").forEach(notData::set));
    for (String name : settings.required) {
      requiredNames.put(find(List.of(name), "the model")[0], name);
    }
    Mixture<?> model = settings.model;
    Columns first;
    int[] own;
    if (model != null) {
      first = model.columns();
      own = match(model);
    } else if (settings.familyColumns.isEmpty()) {
      own = withRequired(settings.columns.isEmpty() ? detect() : chosen());
      first = fileColumns(own);
    } else {
      first = Columns.of(settings.familyColumns);
      own = find(settings.familyColumns, "the family");
    }
    this.ofModel = model == null ? 0 : own.length;
    this.positions = withRequired(own);
    this.columns = extend(first);
    this.supports = new Support[positions.length];
    Arrays.setAll(
        supports,
        j ->
            model != null && j < ofModel
                ? model.family().support(columns.name(j))
                : support(columns.name(j), positions[j]));
    noticeIndicators();
    if (settings.rescaleWeights && weights == NONE) {
      throw schema.refuse("--rescale-weights needs weights; name their column with --weights");
    }
    if (settings.binarize.isPresent() && !Arrays.asList(supports).contains(Support.BINARY)) {
      throw schema.refuse(
          "--binarize applies to binary columns, and there are none; choose such a family");
    }
  }

  private int[] withRequired(int[] chosen) {
    IntStream absent =
        requiredNames.keySet().stream().mapToInt(j -> j).filter(j -> !Ints.contains(chosen, j));
    return IntStream.concat(IntStream.of(chosen), absent).toArray();
  }

  /** Adds the required columns to a model's or a product's. */
  private Columns extend(Columns first) {
    if (first.size() == positions.length) {
      return first;
    }
    List<String> all = new ArrayList<>(first.names());
    Arrays.stream(positions, first.size(), positions.length).mapToObj(this::name).forEach(all::add);
    Columns extended = Columns.of(all);
    for (int j = 0; j < first.size(); j++) {
      extended = extended.withLevels(first.name(j), first.levels(j));
    }
    return extended;
  }

  private String name(int position) {
    return requiredNames.getOrDefault(position, schema.name(position));
  }

  private void noticeIndicators() {
    List<String> text =
        IntStream.range(ofModel, positions.length)
            .filter(j -> supports[j] == Support.CATEGORY && settings.given.test(columns.name(j)))
            .mapToObj(columns::name)
            .toList();
    if (!text.isEmpty()) {
      notice(
          "the text in "
              + Messages.columns(text)
              + " is read as levels, with an indicator for each but the first");
    }
  }

  /** Returns the positions in the file of the columns that are read as numbers. */
  public int[] numericPositions() {
    IntStream data =
        IntStream.range(0, positions.length).filter(j -> !isCategory(j)).map(j -> positions[j]);
    return IntStream.concat(data, IntStream.of(weights)).filter(j -> j != NONE).toArray();
  }

  /** Returns the positions of the columns that were left out for what they hold. */
  public int[] leftOutPositions() {
    return Ints.toArray(leftOut);
  }

  /** Whether nothing named the data's columns, so that those which suit were taken. */
  boolean areDetected() {
    return settings.model == null && settings.familyColumns.isEmpty() && settings.columns.isEmpty();
  }

  /** Whether a column is read as text. Under a model without level names it holds numbers. */
  boolean isCategory(int column) {
    return column >= ofModel
        ? supports[column] == Support.CATEGORY
        : !columns.levels(column).isEmpty();
  }

  private Support support(String name, int position) {

    if (!settings.guesses(name)) {
      return settings.support.apply(name);
    }
    return switch (schema.contents().get(position)) {
      case BOOLEANS -> settings.given.test(name) ? Support.CATEGORY : Support.BINARY;
      case TWO_TEXTS, TEXT, IDENTIFIERS -> Support.CATEGORY;
      default -> Support.REAL;
    };
  }

  private int role(@Nullable String name, String flag) {
    if (name == null) {
      return NONE;
    }
    int column = names.find(name, flag);
    notData.set(column);
    return column;
  }

  private int[] chosen() {
    int[] chosen =
        IntStream.of(distinct(settings.columns, "--columns"))
            .filter(j -> !notData.get(j))
            .toArray();
    if (chosen.length == 0) {
      throw schema.refuse(
          "every column of --columns is excluded or has another role; choose one more");
    }
    return chosen;
  }

  private int[] find(List<String> wanted, String neededBy) {
    int[] found = distinct(wanted, neededBy);
    for (int column : found) {
      if (notData.get(column)) {
        throw schema.refuse(
            (neededBy + " needs the column " + Messages.quote(schema.name(column)))
                + " as data; do not give it to --exclude, --weights, --labels or --start-labels");
      }
    }
    return found;
  }

  private int[] distinct(List<String> wanted, String neededBy) {
    int[] found = wanted.stream().mapToInt(name -> names.find(name, neededBy)).toArray();
    BitSet seen = new BitSet();
    for (int column : found) {
      if (seen.get(column)) {
        throw schema.refuse(
            (neededBy + " asks twice for the column " + Messages.quote(schema.name(column)))
                + "; give each name a column of its own");
      }
      seen.set(column);
    }
    return found;
  }

  private IntStream free() {
    return IntStream.range(0, schema.width()).filter(j -> !notData.get(j));
  }

  private int[] detect() {
    List<Integer> used = new ArrayList<>();
    List<String> text = new ArrayList<>();
    for (int column : free().toArray()) {
      Content content = schema.contents().get(column);
      if (requiredNames.containsKey(column)) {
        used.add(column);
      } else if (content == Content.INDEX) {
        notice(
            ("column " + (column + 1) + " has no name and is ignored as a row index;")
                + " name it to fit it");
      } else if (content == Content.NOTES) {
        notice(
            ("column " + Messages.quote(schema.name(column)) + " has no name and few cells, and is")
                + " left out as notes beside the table; --columns takes it all the same");
      } else if (content == Content.NOTHING) {
        leftOut.add(column);
      } else if (content == Content.IDENTIFIERS
          && support(schema.name(column), column) == Support.CATEGORY) {
        leftOut.add(column);
        notice(
            ("column " + Messages.quote(schema.name(column)) + " holds another text in each")
                + " row and is left out as an identifier; --columns takes it all the same");
      } else if (content == Content.ROW_NUMBERS) {
        leftOut.add(column);
        notice(
            ("column " + Messages.quote(schema.name(column)) + " numbers the rows and is left out")
                + " as an identifier; --columns takes it all the same");
      } else if (suits(content, support(schema.name(column), column))) {
        used.add(column);
        noticeIfLikeAnIdentifier(column, content);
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
                  + "; choose a family for categories or yes/no answers, or set --delimiter or"
                  + " --skip if the columns are wrong");
    }
    if (!text.isEmpty()) {
      String quoted = Messages.quote(text);
      notice(
          text.size() == 1
              ? "column " + quoted + " holds text and is left out"
              : "columns " + quoted + " hold text and are left out");
    }
    return Ints.toArray(used);
  }

  private void noticeIfLikeAnIdentifier(int column, Content content) {
    if (content == Content.SEQUENCE || content == Content.GROUP_NUMBERS) {
      notice(
          ("column " + Messages.quote(schema.name(column)))
              + (content == Content.SEQUENCE
                  ? " runs like a row counter"
                  : " is named like an identifier")
              + ", but is fitted; --exclude leaves it out");
    }
  }

  private void notice(String text) {
    settings.notices.accept(schema.file() + ": " + text);
  }

  private boolean suits(Content content, Support support) {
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

  private Columns fileColumns(int[] positions) {
    Map<String, Integer> seen = new HashMap<>();
    for (int column : positions) {
      Integer earlier = seen.put(schema.name(column), column);
      if (earlier != null) {
        throw names.refuseDuplicate(schema.name(column), earlier, column);
      }
    }
    // A model without names later matches columns by position, so none may have been skipped.
    boolean placeholders =
        !schema.hasHeader()
            && requiredNames.isEmpty()
            && positions.length + leftOut.size() == schema.width()
            && IntStream.range(0, positions.length).allMatch(j -> positions[j] == j);
    return placeholders
        ? Columns.numbered(positions.length)
        : Columns.of(IntStream.of(positions).mapToObj(this::name).toList());
  }

  private int[] match(Mixture<?> model) {
    Columns columns = model.columns();
    List<String> given = columns.names().stream().filter(model.family()::isGiven).toList();
    if (!given.isEmpty() && columns.names().stream().filter(names::has).toList().equals(given)) {
      // The file asks for the rest: it has the predictors, and nothing else of the model.
      int[] found = find(given, "the model");
      return columns.names().stream()
          .mapToInt(name -> given.contains(name) ? found[given.indexOf(name)] : NONE)
          .toArray();
    }
    boolean anonymous = columns.isAnonymous();
    boolean allNamed = columns.names().stream().allMatch(names::has);
    boolean byName =
        schema.hasHeader()
            ? allNamed || !anonymous
            : allNamed && !anonymous && settings.columns.isEmpty();
    if (byName) {
      return find(columns.names(), "the model");
    }
    List<Support> kinds = columns.names().stream().map(model.family()::support).distinct().toList();
    IntPredicate suitable = j -> kinds.stream().anyMatch(s -> suits(schema.contents().get(j), s));
    int[] usable = settings.columns.isEmpty() ? free().filter(suitable).toArray() : chosen();
    if (usable.length != columns.size()) {
      throw schema.refuse(
          ((schema.hasHeader() ? "the model" : "the file") + " has no column names, so columns")
              + (" are matched by position, but the model has " + columns.size() + " (")
              + (Messages.quote(columns.names()) + ") and the file " + usable.length)
              + "; choose them with --columns or --exclude");
    }
    if (schema.hasHeader() || !anonymous) {
      notice(
          Messages.quote(IntStream.of(usable).mapToObj(schema::name).toList())
              + " are taken, by position, for the model's "
              + Messages.quote(columns.names()));
    }
    return usable;
  }
}
