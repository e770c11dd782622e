package io.mixtura.io.internal.table;

import io.mixtura.core.RowSink;
import io.mixtura.core.internal.LateChanges;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.LevelOrder;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.format.Schema.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Reads a column of two values. The usual ones are 0 and 1 as they stand: those numbers, false and
 * true, no and yes. Any other pair becomes the column's levels once both are known.
 */
final class BinaryColumn {
  private final Records records;
  private final int column;
  private final OptionalDouble threshold;
  private final LevelOrder order;

  /** The first two distinct cells, as numbers and as text, and their lines. */
  private final double[] cells = {Double.NaN, Double.NaN};

  private final List<String> names = new ArrayList<>(2);
  private final long[] lines = new long[2];

  /** Whether only the usual values may come, as for a model that has no levels. */
  private boolean usualOnly;

  BinaryColumn(Records records, int column, ReadSettings settings) {
    this.records = records;
    this.column = column;
    this.threshold = settings.binarize;
    this.order = settings.levels;
    this.usualOnly = settings.model != null || threshold.isPresent();
  }

  /** Returns the current row's cell, which {@link #finish} may recode. */
  double read() {
    double cell;
    if (records.isWord(column)) {
      cell = word();
    } else {
      cell = records.number(column);
      if (Double.isNaN(cell)) {
        return cell;
      }
      if (threshold.isPresent() && !records.isBoolean(column)) {
        return cell > threshold.getAsDouble() ? 1 : 0;
      }
    }
    // One test that nearly always fails costs less than two that follow the data.
    if ((cell == cells[0] ? 1 : 0) + (cell == cells[1] ? 1 : 0) == 0) {
      admit(cell);
    }
    return cell;
  }

  /** An unusual word stands as a number that no file holds. */
  private double word() {
    String text = Cells.clean(records.raw(column));
    double truth = Cells.truth(text);
    if (!Double.isNaN(truth) && !isRivalInitial(text, truth)) {
      return truth;
    }
    int place = names.contains(text) ? names.indexOf(text) : names.size();
    return Double.MAX_VALUE / (place + 1);
  }

  /** Whether a column has only two letters such as N and F, which cannot both mean false. */
  private boolean isRivalInitial(String text, double truth) {
    return truth == cells[0]
        && !usualOnly
        && records.schema().contents().get(column) == Content.TWO_TEXTS
        && !names.get(0).equalsIgnoreCase(text);
  }

  private void admit(double cell) {
    String text = Cells.clean(records.raw(column));
    if (usualOnly && !isUsual(cell)) {
      throw refuse(text, Messages.NOT_BINARY);
    }
    if (names.size() == 2) {
      throw refuse(
          text,
          (", which is not binary after " + earlier(0) + " and " + earlier(1))
              + "; correct the odd one, give it to --missing");
    }
    lines[names.size()] = records.line();
    cells[names.size()] = cell;
    names.add(records.isWord(column) ? text : Numbers.format(cell));
  }

  private String earlier(int place) {
    return Messages.quote(names.get(place))
        + " ("
        + records.schema().unit()
        + " "
        + lines[place]
        + ")";
  }

  private IllegalArgumentException refuse(String text, String problem) {
    String remedy =
        records.isWord(column)
            ? ", or leave the column out with --exclude"
            : ", or set a threshold with --binarize";
    return records.schema().refuseCell(records.line(), column, text, problem + remedy);
  }

  /** Gives the sink the levels of an unusual pair, and returns them; otherwise none. */
  List<String> finish(RowSink sink, String name) {
    if (IntStream.range(0, names.size()).allMatch(i -> isUsual(cells[i]))) {
      // A later batch must not give these cells another meaning.
      usualOnly |= !names.isEmpty();
      return List.of();
    }
    if (names.size() == 1) {
      LateChanges.of(sink).setBinary(name, names, Double.NaN);
      return List.copyOf(names);
    }
    List<String> levels = order.apply(names);
    LateChanges.of(sink).setBinary(name, levels, cells[names.indexOf(levels.get(1))]);
    return levels;
  }

  static boolean isUsual(double cell) {
    return cell == 0 || cell == 1;
  }
}
