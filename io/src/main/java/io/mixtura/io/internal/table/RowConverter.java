package io.mixtura.io.internal.table;

import com.google.common.primitives.ImmutableIntArray;
import io.mixtura.core.Mixture;
import io.mixtura.core.RowSink;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.format.Schema;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the current record into a row of data with its weight and label. */
public final class RowConverter {
  private final Records records;
  private final ColumnRoles roles;
  private final OptionalDouble threshold;
  private final double[] row;
  private final @Nullable Levels[] levels;
  private final Levels classes;

  /** The column that gives the data's classes: the known labels, or else the start labels. */
  private final int classColumn;

  private final Levels startNames = new Levels(List.of());
  private final ImmutableIntArray.Builder startLabels = ImmutableIntArray.builder();

  public RowConverter(Records records, ColumnRoles roles, ReadSettings settings) {
    this.records = records;
    this.roles = roles;
    this.threshold = settings.binarize;
    this.row = new double[roles.positions.length];
    this.levels = new Levels[row.length];
    for (int j = 0; j < row.length; j++) {
      levels[j] = roles.isCategory(j) ? new Levels(roles.columns.levels(j)) : null;
    }
    this.classColumn = roles.labels != ColumnRoles.NONE ? roles.labels : roles.startLabels;

    Mixture<?> model = roles.labels == ColumnRoles.NONE ? null : settings.model;
    this.classes = new Levels(model == null ? List.of() : model.classes());
  }

  public void addTo(RowSink sink) {
    for (int j = 0; j < row.length; j++) {
      int column = roles.positions[j];
      Levels known = levels[j];
      if (known != null) {
        int index = index(known, column, "levels");
        row[j] = index == Levels.MISSING ? Double.NaN : index;
      } else {
        row[j] = roles.supports[j] == Support.BINARY ? binary(column) : records.number(column);
      }
    }
    int label =
        classColumn == ColumnRoles.NONE ? Levels.MISSING : index(classes, classColumn, "classes");
    if (hasBothKindsOfLabel()) {
      startLabels.add(index(startNames, roles.startLabels, "classes"));
    }
    sink.add(row, weight(), label == Levels.MISSING ? null : classes.names().get(label));
  }

  /** Puts levels and classes into their final order, after the last row. */
  public void finish(RowSink sink) {
    for (int j = 0; j < levels.length; j++) {
      Levels known = levels[j];
      if (known != null && roles.columns.levels(j).isEmpty()) {
        List<String> order = known.ordered();
        sink.setLevels(roles.columns.name(j), order, known.positionsIn(order));
      }
    }
    if (classColumn != ColumnRoles.NONE) {
      sink.orderClasses(classes.ordered());
    }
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

  private double binary(int column) {
    double truth = records.truth(column);
    if (!Double.isNaN(truth)) {
      return truth;
    }
    double value = records.number(column);
    if (Double.isNaN(value)) {
      return value;
    }
    if (threshold.isPresent()) {
      return value > threshold.getAsDouble() ? 1 : 0;
    }
    if (value != 0 && value != 1) {
      throw refuse(column, Messages.NOT_BINARY + ", or set a threshold with --binarize");
    }
    return value;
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
