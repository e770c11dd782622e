package io.mixtura.core.internal.search.moves;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a {@link SurveyPass} learns of one component. It is bounded, and merges across chunks. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Comparator<Row> WORST_FIRST =
      Comparator.comparingDouble(Row::score).thenComparingLong(Row::index);

  /** A weighted sample of the component's rows, in their order. */
  final List<Row> sample = new ArrayList<>();

  /** What its rows would lose if they had to go to the other components as those are. */
  double removalLoss;

  private final int mostWorst;

  private final List<Row> worst = new ArrayList<>();
  private double worstCutoff = Double.POSITIVE_INFINITY;

  /**
   * One row as a component has it.
   *
   * @param weight the row's weight times the component's responsibility for it
   * @param score the row's part of the objective
   * @param rival the best of the other components for it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(long index, double[] cells, double weight, double score, int rival)
      implements Serializable {}

  Survey(int mostWorst) {
    this.mostWorst = mostWorst;
  }

  boolean isAmongWorst(double score) {
    return score < worstCutoff;
  }

  void addWorst(Row row) {
    worst.add(row);
    if (worst.size() >= 2 * mostWorst) {
      trim();
    }
  }

  /**
   * Returns the rows that the model explains worst, among those for which this component is best.
   */
  List<Row> worst() {
    trim();
    return worst;
  }

  void merge(Survey later) {
    sample.addAll(later.sample);
    removalLoss += later.removalLoss;
    later.worst.stream().filter(row -> isAmongWorst(row.score)).forEach(this::addWorst);
  }

  private void trim() {
    worst.sort(WORST_FIRST);
    if (worst.size() > mostWorst) {
      worst.subList(mostWorst, worst.size()).clear();
      worstCutoff = worst.get(mostWorst - 1).score;
    }
  }
}
