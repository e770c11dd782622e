package io.mixtura.selection;

import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Support;
import io.mixtura.selection.internal.BivariateResiduals;
import io.mixtura.selection.internal.ContingencyTable;
import io.mixtura.selection.internal.CountedRows;
import io.mixtura.selection.internal.Frequencies;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * How well a fit to discrete columns reproduces their contingency table. Immutable.
 *
 * <p>The table has a cell for every possible row, and holds the complete rows. A column of counts
 * runs from 0 to its largest, with one more value for all above. Below, o is a cell's observed
 * weight and e the weight that the model expects.
 *
 * @since 0.2.0
 */
public final class GoodnessOfFit {
  /** With more columns the table is hopelessly sparse, and their pairs take long. */
  private static final int MOST_COLUMNS = 100;

  private static final Set<Support> DISCRETE =
      EnumSet.of(Support.BINARY, Support.CATEGORY, Support.COUNT);

  /**
   * The bivariate residual of two columns: Pearson's statistic of their two-way table, divided by
   * (r - 1)(c - 1) for r and c levels. A value above about 4 suggests that they are more closely
   * related than the components explain. Counts are cut in two at their median.
   *
   * @param first the name of one column
   * @param second the name of the other
   * @param value the residual, from the rows that have both cells
   */
  public record Residual(String first, String second, double value) {}

  private final double rows;
  private final double cells;
  private final double degreesOfFreedom;
  private final double gSquared;
  private final double chiSquared;
  private final boolean sparse;
  private final List<Residual> residuals;

  private GoodnessOfFit(Fit<?> fit, Frequencies observed) {
    ContingencyTable table = new ContingencyTable(fit.mixture(), observed);
    this.rows = table.rows;
    this.cells = table.cells;
    this.degreesOfFreedom = table.cells - 1 - fit.freeParameters();
    this.gSquared = table.gSquared;
    this.chiSquared = table.chiSquared;
    this.sparse = table.isSparse();
    this.residuals = BivariateResiduals.of(fit.mixture(), observed);
  }

  /** Returns whether a model has such a table: all its columns are discrete, and none is given. */
  public static boolean appliesTo(Mixture<?> mixture) {
    Family<?> family = mixture.family();
    return mixture.noise().isEmpty()
        && mixture.columns().names().stream()
            .allMatch(name -> DISCRETE.contains(family.support(name)) && !family.isGiven(name));
  }

  /**
   * Compares a fit with the rows that it was made on. The result is empty unless it {@linkplain
   * #appliesTo applies}, and for more than 100 columns or more distinct rows than 24 MB hold.
   */
  public static Optional<GoodnessOfFit> of(Fit<?> fit, Source data) {
    return of(fit, data, Workers.all());
  }

  /** As {@link #of(Fit, Source)}, on these threads; the result does not depend on them. */
  public static Optional<GoodnessOfFit> of(Fit<?> fit, Source data, Workers workers) {
    CountedRows counted = CountedRows.of(fit.mixture(), data);
    if (!appliesTo(fit.mixture()) || data.columns().size() > MOST_COLUMNS) {
      return Optional.empty();
    }
    return Frequencies.of(data, counted, workers)
        .filter(observed -> !observed.weights.isEmpty())
        .map(observed -> new GoodnessOfFit(fit, observed));
  }

  /** Returns the weight of the complete rows. If it is 0, so are both statistics. */
  public double rows() {
    return rows;
  }

  /** Returns the number of cells, which may exceed any integer type. */
  public double cells() {
    return cells;
  }

  /** Returns the cells less 1 and the free parameters. At 0 or below there is nothing to test. */
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** Returns the likelihood-ratio statistic 2 &Sigma; o ln(o / e). */
  public double gSquared() {
    return gSquared;
  }

  /** Returns Pearson's statistic &Sigma; (o - e)<sup>2</sup> / e, the empty cells included. */
  public double chiSquared() {
    return chiSquared;
  }

  /**
   * Returns whether the table is too sparse for the statistics to follow a chi-squared
   * distribution: it has fewer than five rows a cell, over a fifth of its cells expect less than
   * one row, or it has over a million cells.
   */
  public boolean isSparse() {
    return sparse;
  }

  /** Returns the p-value of {@link #gSquared}, unless the table is sparse or has no freedom. */
  public OptionalDouble gSquaredPValue() {
    return pValue(gSquared);
  }

  /** Returns the p-value of {@link #chiSquared}, unless the table is sparse or has no freedom. */
  public OptionalDouble chiSquaredPValue() {
    return pValue(chiSquared);
  }

  /**
   * Returns the residuals of the pairs of columns, the largest first. They stay useful when the
   * whole table is sparse. A column of over 100 levels, or a median over 10,000, has none; nor has
   * a family whose columns depend on each other within a component.
   */
  public List<Residual> residuals() {
    return residuals;
  }

  private OptionalDouble pValue(double statistic) {
    if (sparse || degreesOfFreedom < 1) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Double.isFinite(statistic)
            ? RegularizedGamma.Q.value(degreesOfFreedom / 2, statistic / 2)
            : 0);
  }
}
