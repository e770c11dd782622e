package io.mixtura.io.internal.table;

import com.google.common.collect.Lists;
import io.mixtura.core.DataException;
import io.mixtura.io.internal.format.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/** Remembers the line of each row in little memory, as runs of evenly spaced rows. */
public final class LineIndex {
  private static final int MOST_RUNS = 100_000; // A few megabytes; later lines are unknown.

  private final Schema schema;
  private final List<Run> runs = new ArrayList<>();
  private long rows;
  private long indexed;
  private long lastLine;
  private long step;

  private record Run(long row, long line, long step) {}

  public LineIndex(Schema schema) {
    this.schema = schema;
  }

  public void add(long line) {
    if (indexed == rows++) {
      if (line - lastLine != step) {
        if (runs.size() == MOST_RUNS) {
          return;
        }
        step = line - lastLine;
        runs.add(new Run(indexed, line, step));
      }
      lastLine = line;
      indexed++;
    }
  }

  public long rows() {
    return rows;
  }

  public OptionalLong line(long row) {
    if (row < 0 || row >= indexed) {
      return OptionalLong.empty();
    }
    int found = Collections.binarySearch(Lists.transform(runs, Run::row), row);
    // A row that starts no run lies in the run before its insertion point.
    Run run = runs.get(found >= 0 ? found : -found - 2);
    return OptionalLong.of(run.line + (row - run.row) * run.step);
  }

  public IllegalArgumentException explain(DataException refusal) {
    OptionalLong line = line(refusal.row());
    String place =
        line.isPresent() ? schema.unit() + " " + line.getAsLong() : "row " + (refusal.row() + 1);
    return new IllegalArgumentException(
        schema.file() + ", " + place + ": " + refusal.detail(), refusal);
  }
}
