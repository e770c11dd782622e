package io.mixtura.io;

import com.google.common.primitives.ImmutableIntArray;
import io.mixtura.core.Mixture;
import io.mixtura.core.RowSink;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the current record into a row of data with its weight and label. */
final class Converter {
  private final Records records;
  private final Plan plan;
  private final OptionalDouble threshold;
  private final double[] row;
  private final @Nullable Levels[] levels;
  private final Levels classes;

  /** Start labels travel as the data's classes, unless it has real ones. */
  private final int classColumn;

  private final Levels startNames = new Levels(List.of());
  private final ImmutableIntArray.Builder startLabels = ImmutableIntArray.builder();

  Converter(Records records, Plan plan, ReadSettings options) {
    this.records = records;
    this.plan = plan;
    this.threshold = options.binarize;
    this.row = new double[plan.positions.length];
    this.levels = new Levels[row.length];
    for (int j = 0; j < row.length; j++) {
      levels[j] = plan.isCategory(j) ? new Levels(plan.columns.levels(j)) : null;
    }
    this.classColumn = plan.labels != Plan.NONE ? plan.labels : plan.startLabels;

    Mixture<?> model = plan.labels == Plan.NONE ? null : options.model;
    this.classes = new Levels(model == null ? List.of() : model.classes());
  }

  void addTo(RowSink sink) {
    for (int j = 0; j < row.length; j++) {
      int column = plan.positions[j];
      Levels known = levels[j];
      if (known != null) {
        int index = index(known, column, "levels");
        row[j] = index == Levels.MISSING ? Double.NaN : index;
      } else {
        row[j] = plan.supports[j] == Support.BINARY ? binary(column) : records.number(column);
      }
    }
    int label = classColumn == Plan.NONE ? Levels.MISSING : index(classes, classColumn, "classes");
    if (hasBothKindsOfLabel()) {
      startLabels.add(index(startNames, plan.startLabels, "classes"));
    }
    sink.add(row, weight(), label == Levels.MISSING ? null : classes.names().get(label));
  }

  /** Puts levels and classes into their final order, after the last row. */
  void finish(RowSink sink) {
    for (int j = 0; j < levels.length; j++) {
      Levels known = levels[j];
      if (known != null && plan.columns.levels(j).isEmpty()) {
        List<String> order = known.ordered();
        sink.setLevels(plan.columns.name(j), order, known.positionsIn(order));
      }
    }
    if (classColumn != Plan.NONE) {
      sink.orderClasses(classes.ordered());
    }
  }

  Optional<Start> start() {
    if (plan.startLabels == Plan.NONE) {
      return Optional.empty();
    }
    if ((hasBothKindsOfLabel() ? startNames : classes).names().isEmpty()) {
      Schema schema = records.schema();
      throw schema.refuse(
          ("column " + Messages.quote(schema.name(plan.startLabels)))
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
    return plan.labels != Plan.NONE && plan.startLabels != Plan.NONE;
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
    double weight = plan.weights == Plan.NONE ? 1 : records.number(plan.weights);
    if (!(weight >= 0)) {
      throw refuse(
          plan.weights, ", which is not a weight; give a frequency of 0 or more (0 drops the row)");
    }
    return weight;
  }

  private int index(Levels known, int column, String noun) {
    int index = known.index(records.raw(column));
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
