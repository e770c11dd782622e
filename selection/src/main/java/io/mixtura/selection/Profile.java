package io.mixtura.selection;

import java.util.Arrays;

/**
 * How one column differs between the components. Each row counts towards each component by its
 * responsibility, and missing cells are left out. Immutable.
 *
 * @since 0.2.0
 */
public final class Profile {
  private final String column;
  private final double separation;
  private final double[] overall;
  private final double[][] byComponent;

  Profile(String column, double separation, double[] overall, double[][] byComponent) {
    this.column = column;
    this.separation = separation;
    this.overall = overall;
    this.byComponent = byComponent;
  }

  /** Returns the column's name. */
  public String column() {
    return column;
  }

  /**
   * Returns the share of the column's variance that lies between the components: 0 if they do not
   * differ in it, and 1 if the component fixes its value. This is the correlation ratio, eta
   * squared; for a categorical column it is Goodman and Kruskal's tau.
   */
  public double separation() {
    return separation;
  }

  /**
   * Returns the mean of all rows as one number or, for a categorical column, each level's share.
   */
  public double[] overall() {
    return overall.clone();
  }

  /** Returns the same for one component; NaN if none of its rows has a cell in the column. */
  public double[] component(int component) {
    return byComponent[component].clone();
  }

  @Override
  public String toString() {
    return (column + ": separation " + separation + ", all rows " + Arrays.toString(overall))
        + (", components " + Arrays.deepToString(byComponent));
  }
}
