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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Gives each column of a file its role: data, weights, classes, names or none. */
public final class ColumnRoles {
  /** The position of a role that no column has. */
  static final int NONE = -1;

  final int weights;
  final int labels;
  final int startLabels;
  final int compare;
  final int id;
  public final Columns columns;

  /** For each data column, its position in the file. */
  public final int[] positions;

  public final Support[] supports;

  private final Schema schema;
  private final FreeColumns free;
  private final ColumnChoice choice;
  private final ReadSettings settings;
  private final Map<Integer, String> requiredNames = new LinkedHashMap<>();

  /** How many of the data's columns, from the first, a model has settled. */
  private final int ofModel;

  public ColumnRoles(Schema schema, ReadSettings settings) {
    this.schema = schema;
    this.settings = settings;
    this.free = new FreeColumns(schema, settings);
    this.choice = new ColumnChoice(schema, settings);
    this.weights = free.take(settings.weights, "--weights");
    this.labels = free.take(settings.labels, "--labels");
    this.startLabels = free.take(settings.startLabels, "--start-labels");
    this.compare = free.take(settings.compare, "--compare");
    int namedId = free.take(settings.id, "--id");
    settings.exclude.forEach(free::exclude);
    for (String name : settings.required) {
      requiredNames.put(free.find(List.of(name), "the model")[0], name);
    }
    Mixture<?> model = settings.model;
    Columns first;
    int[] own;
    if (model != null) {
      first = model.columns();
      own = new ModelColumns(schema, settings, free, choice).positions(model);
    } else if (settings.familyColumns.isEmpty()) {
      own =
          withRequired(
              settings.columns.isEmpty()
                  ? choice.detect(free.all(), requiredNames::containsKey)
                  : free.chosen());
      first = fileColumns(own);
    } else {
      first = Columns.of(settings.familyColumns);
      own = free.find(settings.familyColumns, "the family");
    }
    this.ofModel = model == null ? 0 : own.length;
    this.positions = withRequired(own);
    this.id = !settings.keepsNames ? NONE : namedId != NONE ? namedId : ownNames();
    this.columns = extend(first);
    this.supports = new Support[positions.length];
    Arrays.setAll(
        supports,
        j ->
            model != null && j < ofModel
                ? model.family().support(columns.name(j))
                : choice.support(columns.name(j), positions[j]));
    noticeIndicators();
    if (settings.rescaleWeights && weights == NONE) {
      throw schema.refuse("--rescale-weights needs weights; name their column with --weights");
    }
    if (settings.binarize.isPresent() && !Arrays.asList(supports).contains(Support.BINARY)) {
      throw schema.refuse(
          "--binarize applies to binary columns, and there are none; choose such a family");
    }
  }

  /** Returns the table's own row names: a first column that identifies the rows and is not data. */
  private int ownNames() {
    boolean unused = free.all().anyMatch(j -> j == 0) && !Ints.contains(positions, 0);
    Set<Content> identifying = Set.of(Content.INDEX, Content.IDENTIFIERS, Content.ROW_NUMBERS);
    return unused && identifying.contains(schema.contents().get(0)) ? 0 : NONE;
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
      settings.notice(
          schema,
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
    return Ints.toArray(choice.leftOut);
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

  private Columns fileColumns(int[] positions) {
    Map<String, Integer> seen = new HashMap<>();
    for (int column : positions) {
      Integer earlier = seen.put(schema.name(column), column);
      if (earlier != null) {
        throw free.names.refuseDuplicate(schema.name(column), earlier, column);
      }
    }
    // A model without names later matches columns by position, so none may have been skipped.
    boolean placeholders =
        !schema.hasHeader()
            && requiredNames.isEmpty()
            && positions.length + choice.leftOut.size() == schema.width()
            && IntStream.range(0, positions.length).allMatch(j -> positions[j] == j);
    return placeholders
        ? Columns.numbered(positions.length)
        : Columns.of(IntStream.of(positions).mapToObj(this::name).toList());
  }
}
