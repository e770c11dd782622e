package io.mixtura.selection.internal;

import io.mixtura.selection.NotableRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Keeps the few distinct rows that rank highest, and counts their copies. */
public final class TopRows implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int LENGTH = 10; // As many as a reader will look at one by one.
  // Copies of a row can differ this much in rank, since vector code may round them differently.
  private static final double ROUNDING = 1e-9;

  // Ties go by the cells, so that every chunk of the rows keeps the same ones.
  private static final Comparator<Entry> HIGHEST_FIRST =
      Comparator.comparingDouble(Entry::rank)
          .reversed()
          .thenComparing(Entry::cells, Arrays::compare);

  private final List<Entry> entries = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
  private record Entry(NotableRow row, double[] cells, double rank) implements Serializable {
    Entry withCopiesOf(Entry other) {
      long copies = row.copies() + other.row.copies();
      return new Entry(
          new NotableRow(
              row.index(),
              copies,
              row.component(),
              row.runnerUp(),
              row.score(),
              row.uncertainty(),
              row.oddity()),
          cells,
          rank);
    }
  }

  void offer(long index, double[] cells, Verdict of, double oddity, double rank) {
    if (!isTooLow(rank)) {
      NotableRow row =
          new NotableRow(
              index, 1, of.component(), of.runnerUp(), of.score(), of.uncertainty(), oddity);
      add(new Entry(row, cells.clone(), rank));
    }
  }

  void merge(TopRows later) {
    later.entries.forEach(this::add);
  }

  /** Returns the rows, highest rank first. */
  public List<NotableRow> rows() {
    return entries.stream().map(Entry::row).toList();
  }

  private boolean isTooLow(double rank) {
    if (entries.size() < LENGTH) {
      return false;
    }
    double lowest = entries.get(LENGTH - 1).rank;
    return rank < lowest
        && (Double.isInfinite(lowest) || lowest - rank > ROUNDING * Math.abs(lowest));
  }

  private void add(Entry next) {
    for (int e = 0; e < entries.size(); e++) {
      if (Arrays.equals(entries.get(e).cells, next.cells)) {
        entries.set(e, entries.get(e).withCopiesOf(next));
        return;
      }
    }
    entries.add(next);
    entries.sort(HIGHEST_FIRST);
    if (entries.size() > LENGTH) {
      entries.remove(LENGTH);
    }
  }
}
