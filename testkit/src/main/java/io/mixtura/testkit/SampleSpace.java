package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Where a component's rows lie: each column's kind, the columns that have a fixed total, and pilot
 * draws that show roughly where the mass is.
 */
final class SampleSpace {
  private static final int PILOT_DRAWS = 256;

  private final Component component;
  private final Columns columns;
  private final Support[] supports;

  /** Columns with a fixed total; the last of each group follows from the others. */
  private final List<int[]> groups = new ArrayList<>();

  private final double[] first;
  private final double[] largest;
  final double[][] pilot;

  SampleSpace(Scenario<?> scenario, Component component, RandomGenerator random) {
    this.component = component;
    this.columns = scenario.columns();
    Family<?> family = scenario.family();
    this.supports = columns.names().stream().map(family::support).toArray(Support[]::new);
    List<Columns> parts =
        family instanceof Product product
            ? IntStream.range(0, product.families().size()).mapToObj(product::columns).toList()
            : List.of(columns);
    for (Columns part : parts) {
      for (Support kind : List.of(Support.PROPORTION, Support.COUNT_OF_TOTAL)) {
        int[] group =
            part.names().stream()
                .mapToInt(columns::indexOf)
                .filter(j -> supports[j] == kind)
                .toArray();
        if (group.length > 0) {
          groups.add(group);
        }
      }
    }
    this.first = component.sample(random);
    this.largest = IntStream.range(0, supports.length).mapToDouble(this::findLargest).toArray();
    this.pilot = new double[PILOT_DRAWS][];
    Arrays.setAll(pilot, i -> draw(random));
  }

  /** Draws a row with the same totals as the first, since densities are conditional on them. */
  double[] draw(RandomGenerator random) {
    while (true) {
      double[] row = component.sample(random);
      if (groups.stream().allMatch(group -> total(row, group) == total(first, group))) {
        return row;
      }
    }
  }

  /** Returns the columns that do not follow from others. */
  int[] freeColumns() {
    return IntStream.range(0, supports.length)
        .filter(j -> groups.stream().noneMatch(group -> group[group.length - 1] == j))
        .toArray();
  }

  boolean isContinuous(int column) {
    return supports[column] == Support.REAL || supports[column] == Support.PROPORTION;
  }

  /** Returns the largest value that a column can take. */
  double largest(int column) {
    return largest[column];
  }

  private double findLargest(int column) {
    if (supports[column] == Support.BINARY) {
      return 1;
    }
    for (int[] group : groups) {
      if (Arrays.stream(group).anyMatch(j -> j == column)) {
        return total(first, group);
      }
    }
    int levels = columns.levels(column).size();
    return levels > 0 ? levels - 1 : Double.POSITIVE_INFINITY;
  }

  /** Fills in the columns that follow from others. */
  void complete(double[] row) {
    for (int[] group : groups) {
      int last = group[group.length - 1];
      row[last] = total(first, group);
      for (int g = 0; g < group.length - 1; g++) {
        row[last] -= row[group[g]];
      }
    }
  }

  /** Completes a row and returns the log density there. */
  double logDensity(double[] row) {
    complete(row);
    for (int j = 0; j < row.length; j++) {
      if (supports[j] != Support.REAL && (row[j] < 0 || row[j] > largest(j))) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    double value = component.logDensity(row);
    Verdict.check(
        !Double.isNaN(value),
        () ->
            "The log density of %s at %s is NaN."
                .formatted(component.parameters(), Arrays.toString(row)));
    return value;
  }

  /** Returns one column of the pilot draws. */
  double[] pilot(int column) {
    return Arrays.stream(pilot).mapToDouble(row -> row[column]).toArray();
  }

  private double total(double[] row, int[] group) {
    return supports[group[0]] == Support.PROPORTION
        ? 1
        : Arrays.stream(group).mapToDouble(j -> row[j]).sum();
  }
}
