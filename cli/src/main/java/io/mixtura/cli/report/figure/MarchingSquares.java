package io.mixtura.cli.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;

/**
 * The lines along which a function crosses a level, by marching squares. Each vertex is found by
 * bisection on the function itself, so a coarse grid costs smoothness but not accuracy.
 */
final class MarchingSquares {
  private static final int BISECTIONS = 12; // Finds a vertex to far less than a pixel.

  private final DoubleBinaryOperator function;
  private final double[] xs;
  private final double[] ys;
  private final double[][] values;

  /** Evaluates the function, which may be negative infinity, on a grid of increasing ticks. */
  MarchingSquares(DoubleBinaryOperator function, double[] xs, double[] ys) {
    this.function = function;
    this.xs = xs;
    this.ys = ys;
    this.values = new double[xs.length][];
    Arrays.setAll(
        values, i -> Arrays.stream(ys).map(y -> function.applyAsDouble(xs[i], y)).toArray());
  }

  /** A grid edge, from its end at or above the level to its end below. */
  private record Edge(int highX, int highY, int lowX, int lowY) {}

  /** Returns each line as {@code [vertex][x or y]}; a closed one ends where it began. */
  List<double[][]> at(double level) {
    Map<Edge, Edge> next = new LinkedHashMap<>();
    for (int i = 0; i + 1 < xs.length; i++) {
      for (int j = 0; j + 1 < ys.length; j++) {
        link(i, j, level, next);
      }
    }
    // Lines that enter at the border come first; what is left after them is closed.
    Set<Edge> reached = new HashSet<>(next.values());
    List<Edge> starts = new ArrayList<>(next.keySet());
    starts.sort(Comparator.comparing(reached::contains));
    List<double[][]> lines = new ArrayList<>();
    for (Edge start : starts) {
      if (next.containsKey(start)) {
        List<double[]> line = new ArrayList<>();
        for (Edge edge = start; edge != null; edge = next.remove(edge)) {
          line.add(crossing(edge, level));
        }
        lines.add(line.toArray(double[][]::new));
      }
    }
    return lines;
  }

  /** Going round a cell, joins each side that falls through the level to one that rises. */
  private void link(int i, int j, double level, Map<Edge, Edge> next) {
    int[] x = {i, i + 1, i + 1, i};
    int[] y = {j, j, j + 1, j + 1};
    IntPredicate high = corner -> values[x[corner % 4]][y[corner % 4]] >= level;
    for (int side = 0; side < 4; side++) {
      if (high.test(side) && !high.test(side + 1)) {
        // In a saddle, the middle of the cell decides whether its two high corners are joined.
        double middle = function.applyAsDouble((xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2);
        int turn = middle >= level ? 1 : 3;
        int rising = (side + turn) % 4;
        while (high.test(rising) || !high.test(rising + 1)) {
          rising = (rising + turn) % 4;
        }
        next.put(
            new Edge(x[side], y[side], x[(side + 1) % 4], y[(side + 1) % 4]),
            new Edge(x[(rising + 1) % 4], y[(rising + 1) % 4], x[rising], y[rising]));
      }
    }
  }

  private double[] crossing(Edge edge, double level) {
    double share = 0.5;
    for (int step = 0; step < BISECTIONS; step++) {
      double[] point = along(edge, share);
      double move = Math.scalb(1.0, -step - 2);
      share += function.applyAsDouble(point[0], point[1]) >= level ? move : -move;
    }
    return along(edge, share);
  }

  private double[] along(Edge edge, double share) {
    return new double[] {
      xs[edge.highX] + share * (xs[edge.lowX] - xs[edge.highX]),
      ys[edge.highY] + share * (ys[edge.lowY] - ys[edge.highY])
    };
  }
}
