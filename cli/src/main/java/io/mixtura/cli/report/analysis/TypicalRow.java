package io.mixtura.cli.report.analysis;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The values at which given columns are held. Each occurs in the rows, as a mean need not. */
public final class TypicalRow {
  private TypicalRow() {}

  /** Returns each given column's weighted median or commonest level, and NaN for the others. */
  public static double[] of(Analysis analysis) {
    double[] row = Vectors.of(analysis.columns.size(), j -> Double.NaN);
    for (int j : analysis.given) {
      NavigableMap<Double, Double> weights = new TreeMap<>();
      analysis.sample.forEach(own -> weights.merge(own.cells()[j], own.weight(), Double::sum));
      row[j] =
          analysis.columns.levels(j).isEmpty()
              ? median(weights)
              : Collections.max(weights.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
    return row;
  }

  private static double median(NavigableMap<Double, Double> weights) {
    double left = weights.values().stream().mapToDouble(weight -> weight).sum() / 2;
    for (Map.Entry<Double, Double> entry : weights.entrySet()) {
      left -= entry.getValue();
      if (left <= 0) {
        return entry.getKey();
      }
    }
    return weights.lastKey();
  }
}
