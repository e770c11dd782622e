package io.mixtura.cli.report.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * A bounded sample whose weights stand for all rows: priority sampling (Duffield, Lund and Thorup
 * 2007). Heavy rows are kept for certain, and the same rows give the same sample.
 */
final class PrioritySample {
  static final int MOST_ROWS = 4000; // A browser still redraws this many points smoothly.

  private record Entry(ScoredRow row, double priority) {}

  private final SplittableRandom random = new SplittableRandom(0);
  private final PriorityQueue<Entry> kept =
      new PriorityQueue<>(Comparator.comparingDouble(Entry::priority));
  private double threshold;

  void offer(ScoredRow row) {
    double priority = row.weight() / (1 - random.nextDouble());
    if (priority > threshold) {
      kept.add(new Entry(row, priority));
      if (kept.size() > MOST_ROWS) {
        threshold = kept.remove().priority;
      }
    }
  }

  /** Returns the sample in the rows' order. */
  List<ScoredRow> rows() {
    return kept.stream()
        .map(entry -> entry.row.withWeight(Math.max(entry.row.weight(), threshold)))
        .sorted(Comparator.comparingInt(ScoredRow::index))
        .toList();
  }
}
