package io.mixtura.cli.report.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps the few distinct rows that rank highest, and counts their copies. */
public final class TopRows {
  private static final int LENGTH = 10; // As many as a reader will look at one by one.
  // Copies of a row can differ this much in rank, since vector code may round them differently.
  private static final double ROUNDING = 1e-9;

  private final List<Entry> entries = new ArrayList<>();

  /** The first of some equal rows. */
  public record Entry(ScoredRow row, double rank, int copies) {}

  void offer(ScoredRow row, double rank) {
    if (entries.size() == LENGTH) {
      double lowest = entries.get(LENGTH - 1).rank;
      if (rank < lowest
          && (Double.isInfinite(lowest) || lowest - rank > ROUNDING * Math.abs(lowest))) {
        return;
      }
    }
    int place = 0;
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      if (Arrays.equals(entry.row.cells(), row.cells())) {
        entries.set(e, new Entry(entry.row, entry.rank, entry.copies + 1));
        return;
      }
      place += entry.rank >= rank ? 1 : 0;
    }
    entries.add(place, new Entry(row, rank, 1));
    if (entries.size() > LENGTH) {
      entries.remove(LENGTH);
    }
  }

  /** Returns the rows, highest rank first. */
  public List<Entry> entries() {
    return entries;
  }
}
