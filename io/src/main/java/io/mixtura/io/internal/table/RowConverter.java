package io.mixtura.io.internal.table;

import com.google.common.primitives.ImmutableIntArray;
import io.mixtura.core.Mixture;
import io.mixtura.core.RowSink;
import io.mixtura.core.Start;
import io.mixtura.core.internal.LateChanges;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.format.RowCounts;
import io.mixtura.io.internal.format.RowFacts;
import io.mixtura.io.internal.format.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the current record into a row of data with its weight and label. */
public final class RowConverter {
  private final Records records;
  private final ColumnRoles roles;
  private final ReadSettings settings;
  private final Remarks remarks;
  private final Census census;
  private final Extremes[] extremes;
  private final @Nullable BinaryColumn[] binaries;
  private final double[] row;
  private final @Nullable Levels[] levels;
  private final Levels classes;
  private final RowNames names;
  private final Levels compared;
  private final ImmutableIntArray.Builder comparedLabels = ImmutableIntArray.builder();

  /** The levels or classes of each column, to check the user's lists of them. */
  private final Set<List<String>> allLevels = new LinkedHashSet<>();

  /** The column that gives the data's classes: the known labels, or else the start labels. */
  private final int classColumn;

  private final Levels startNames;
  private final ImmutableIntArray.Builder startLabels = ImmutableIntArray.builder();

  private int[] kept;

  public RowConverter(Records records, ColumnRoles roles, ReadSettings settings) {
    this.records = records;
    this.roles = roles;
    this.settings = settings;
    this.row = new double[roles.positions.length];
    this.remarks = new Remarks(records.schema(), settings.notices);
    this.kept = IntStream.range(0, row.length).toArray();
    this.census = new Census(row.length);
    this.levels = new Levels[row.length];
    this.binaries = new BinaryColumn[row.length];
    this.extremes = new Extremes[row.length];
    for (int j = 0; j < row.length; j++) {
      levels[j] = roles.isCategory(j) ? new Levels(roles.columns.levels(j), settings.levels) : null;
      binaries[j] =
          roles.supports[j] == Support.BINARY
              ? new BinaryColumn(records, roles.positions[j], settings)
              : null;
      extremes[j] = new Extremes();
    }
    this.classColumn = roles.labels != ColumnRoles.NONE ? roles.labels : roles.startLabels;

    Mixture<?> model = roles.labels == ColumnRoles.NONE ? null : settings.model;
    this.classes = new Levels(model == null ? List.of() : model.classes(), settings.levels);
    this.startNames = new Levels(List.of(), settings.levels);
    this.compared = new Levels(List.of(), settings.levels);
    this.names = new RowNames(Runtime.getRuntime().maxMemory());
  }

  public void addTo(RowSink sink) {
    for (int j = 0; j < row.length; j++) {
      row[j] = cell(j);
    }
    int label =
        classColumn == ColumnRoles.NONE ? Levels.MISSING : index(classes, classColumn, "classes");
    if (hasBothKindsOfLabel()) {
      startLabels.add(index(startNames, roles.startLabels, "classes"));
    }
    if (roles.compare != ColumnRoles.NONE) {
      comparedLabels.add(index(compared, roles.compare, "classes"));
    }
    if (roles.id != ColumnRoles.NONE) {
      names.add(Cells.clean(records.raw(roles.id)));
    }
    double weight = weight();
    census.add(row, weight);
    sink.add(row, weight, label == Levels.MISSING ? null : classes.names().get(label));
  }

  private double cell(int j) {
    if (roles.positions[j] == ColumnRoles.NONE) {
      return Double.NaN;
    }
    Levels known = levels[j];
    if (known != null) {
      int index = index(known, roles.positions[j], "levels");
      if (index == Levels.MISSING) {
        return Double.NaN;
      }
      extremes[j].add(known.number(index));
      return index;
    }
    BinaryColumn binary = binaries[j];
    if (binary != null) {
      return binary.read();
    }
    double value = records.number(roles.positions[j]);
    extremes[j].add(value);
    return value;
  }

  /** Gives levels and classes their names and final order, after the last row of a batch or all. */
  public void finish(RowSink sink) {
    for (int j = 0; j < levels.length; j++) {
      String name = roles.columns.name(j);
      Levels known = levels[j];
      if (known == null) {
        finishBinary(j, sink);
      } else if (roles.columns.levels(j).isEmpty()) {
        List<String> order = known.ordered();
        allLevels.add(order);
        sink.setLevels(name, order, known.positionsIn(order));
      }
    }
    if (classColumn != ColumnRoles.NONE) {
      sink.orderClasses(classes.ordered());
    }
  }

  private void finishBinary(int j, RowSink sink) {
    String name = roles.columns.name(j);
    BinaryColumn binary = binaries[j];
    if (binary != null) {
      List<String> coding = binary.finish(sink, name);
      allLevels.add(coding);
      remarks.coding(name, coding);
    }
  }

  /** As {@link #finish}, with the changes that need every row. */
  public void finishTable(RowSink sink) {
    finish(sink);
    for (int j = 0; j < row.length; j++) {
      double[] pair = extremes[j].pair();
      if (settings.guessesCodings
          && pair.length > 0
          && roles.supports[j] == Support.REAL
          && settings.guesses(roles.columns.name(j))
          && !settings.given.test(roles.columns.name(j))) {
        roles.supports[j] = Support.BINARY;
        if (!Arrays.stream(pair).allMatch(BinaryColumn::isUsual)) {
          List<String> names = Arrays.stream(pair).mapToObj(Numbers::format).toList();
          LateChanges.of(sink).setBinary(roles.columns.name(j), names, pair[1]);
          remarks.coding(roles.columns.name(j), names);
        }
      }
    }
    omitEmptyColumns(sink);
    double factor = 1 / census.meanWeight();
    if (settings.rescaleWeights && factor > 0 && Double.isFinite(factor)) {
      LateChanges.of(sink).scaleWeights(factor);
    }
  }

  /** A column that was asked for by name stays, and a fit then refuses it. */
  private void omitEmptyColumns(RowSink sink) {
    int[] filled = IntStream.range(0, row.length).filter(j -> !census.isEmpty(j)).toArray();
    if (roles.areDetected() && filled.length > 0 && filled.length < row.length) {
      List<String> empty =
          IntStream.range(0, row.length)
              .filter(census::isEmpty)
              .mapToObj(roles.columns::name)
              .toList();
      empty.forEach(LateChanges.of(sink)::omit);
      remarks.empty(empty);
      kept = filled;
    }
  }

  /** Gives the notices that need every row. */
  public void report() {
    for (int j = 0; j < row.length; j++) {
      remarks.codes(roles.columns.name(j), extremes[j].outlyingRepeats());
    }
    allLevels.add(classes.names());
    allLevels.add(compared.names());
    remarks.levels(settings.levels, allLevels);
    if (names.isFull()) {
      remarks.unnamedAfter(names.size());
    }
    remarks.give(records.passedOver());
  }

  /** Returns the place among the columns that were read of one that the table has kept. */
  public int kept(int column) {
    return kept[column];
  }

  public RowFacts facts() {
    RowCounts counts =
        new RowCounts(
            census.incompleteRows(row.length - kept.length),
            census.emptyRows() + records.passedOver().empty(),
            records.passedOver().total());
    List<String> order = compared.ordered();
    int[] places = compared.positionsIn(order);
    ImmutableIntArray labels = comparedLabels.build();
    return new RowFacts(
        counts,
        roles.id == ColumnRoles.NONE ? Optional.empty() : Optional.of(names::get),
        order,
        i -> labels.get((int) i) < 0 ? Levels.MISSING : places[labels.get((int) i)]);
  }

  public Optional<Start> start() {
    if (roles.startLabels == ColumnRoles.NONE) {
      return Optional.empty();
    }
    if ((hasBothKindsOfLabel() ? startNames : classes).names().isEmpty()) {
      Schema schema = records.schema();
      throw schema.refuse(
          ("column " + Messages.quote(schema.name(roles.startLabels)))
              + " of --start-labels is empty; give each component at least one row");
    }
    if (!hasBothKindsOfLabel()) {
      return Optional.of(Start.classes());
    }
    // A start label that is also a class means that class's component.
    List<String> known = classes.ordered();
    Set<String> order = new LinkedHashSet<>();
    if (startNames.names().stream().anyMatch(known::contains)) {
      order.addAll(known);
    }
    order.addAll(startNames.ordered());
    int[] components = startNames.positionsIn(new ArrayList<>(order));
    return Optional.of(
        Start.labels(startLabels.build().stream().map(i -> i < 0 ? i : components[i]).toArray()));
  }

  private boolean hasBothKindsOfLabel() {
    return roles.labels != ColumnRoles.NONE && roles.startLabels != ColumnRoles.NONE;
  }

  private double weight() {
    double weight = roles.weights == ColumnRoles.NONE ? 1 : records.number(roles.weights);
    if (!(weight >= 0)) {
      throw refuse(
          roles.weights,
          ", which is not a weight; give a frequency of 0 or more (0 drops the row)");
    }
    return weight;
  }

  private int index(Levels known, int column, String noun) {
    int index = known.index(records.level(column));
    if (index == Levels.REFUSED) {
      throw refuse(column, known.problem(noun));
    }
    return index;
  }

  private IllegalArgumentException refuse(int column, String problem) {
    String text = Cells.clean(records.raw(column));
    return records.schema().refuseCell(records.line(), column, text, problem);
  }
}
