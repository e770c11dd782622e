package io.mixtura.selection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The rows of known class, counted by that class and by their most probable component. Immutable.
 *
 * @since 0.2.0
 */
public final class CrossTable {
  private final List<String> classes;
  private final double[][] counts;

  /** The weight of one observation, which forms no pair with itself. */
  private final double unit;

  CrossTable(List<String> classes, double[][] counts, double unit) {
    this.classes = List.copyOf(classes);
    this.counts = counts;
    this.unit = unit;
  }

  /** Returns the names of the known classes. */
  public List<String> classes() {
    return classes;
  }

  /** Returns the rows' weight as {@code [class][component]}. */
  public double[][] counts() {
    return Arrays.stream(counts).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Returns Hubert and Arabie's adjusted Rand index. It is 1 if the components are the classes,
   * under any numbering, and about 0 if they agree no more than chance would have them.
   */
  public double adjustedRand() {
    double[] byClass =
        Arrays.stream(counts).mapToDouble(row -> DoubleStream.of(row).sum()).toArray();
    double[] byComponent = new double[counts[0].length];
    Arrays.setAll(byComponent, k -> Arrays.stream(counts).mapToDouble(row -> row[k]).sum());
    double together = Arrays.stream(counts).mapToDouble(this::pairs).sum();
    double byChance = pairs(byClass) / pairs(DoubleStream.of(byClass).sum()) * pairs(byComponent);
    double most = (pairs(byClass) + pairs(byComponent)) / 2;
    // There is no room above chance only if both put all rows together, or both keep all apart.
    return most > byChance ? (together - byChance) / (most - byChance) : 1;
  }

  private double pairs(double... groups) {
    return DoubleStream.of(groups).map(n -> n * Math.max(0, n - unit) / 2).sum();
  }

  @Override
  public String toString() {
    return classes + " by component: " + Arrays.deepToString(counts);
  }
}
