package io.mixtura.io;

import io.mixtura.core.DataException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** The line of each row, as runs of evenly spaced rows. Its size is bounded. */
final class LineIndex {
  private static final int MOST_RUNS = 100_000;

  private final String file;
  private final String unit;
  private final List<Run> runs = new ArrayList<>();
  private long rows;
  private long indexed;
  private long lastLine;
  private long step;

  private record Run(long row, long line, long step) {}

  LineIndex(String file, String unit) {
    this.file = file;
    this.unit = unit;
  }

  void add(long line) {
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

  long rows() {
    return rows;
  }

  OptionalLong line(long row) {
    if (row < 0 || row >= indexed) {
      return OptionalLong.empty();
    }
    int low = 0;
    int high = runs.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (runs.get(middle).row <= row) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    Run run = runs.get(low);
    return OptionalLong.of(run.line + (row - run.row) * run.step);
  }

  IllegalArgumentException explain(DataException refusal) {
    OptionalLong line = line(refusal.row());
    String place = line.isPresent() ? unit + " " + line.getAsLong() : "row " + (refusal.row() + 1);
    return new IllegalArgumentException(file + ", " + place + ": " + refusal.detail(), refusal);
  }
}
