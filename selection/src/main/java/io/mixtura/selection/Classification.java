package io.mixtura.selection;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Mixture;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Source;
import io.mixtura.selection.internal.ColumnTotals;
import io.mixtura.selection.internal.CountedRows;
import io.mixtura.selection.internal.ProfileSums;
import io.mixtura.selection.internal.Tally;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * How a mixture divides a table: how large the groups are, how clearly they are separated, and what
 * tells them apart. Immutable.
 *
 * <pre>{@code
 * Classification groups = Classification.of(fit.mixture(), data);
 * double[] sizes = groups.sizes();
 * String mostTelling = groups.profiles().get(0).column();
 * }</pre>
 *
 * <p>Rows count by their weights, and those that a fit leaves out are left out here. As in {@link
 * Mixture#predict}, known classes have no say in a row's responsibilities, and the noise is the
 * last component. It takes two passes over the rows, and three for k-means.
 *
 * @since 0.2.0
 */
public final class Classification {
  private final Tally tally;
  private final double totalWeight;
  private final List<Profile> profiles;
  private final Optional<CrossTable> crossTable;
  private final OptionalDouble silhouette;

  private Classification(Mixture<?> mixture, Source data, Workers workers) {
    CountedRows counted = CountedRows.of(mixture, data);
    ColumnTotals totals = ColumnTotals.of(data, counted, workers);
    this.tally = Tally.of(mixture, data, counted, totals, workers);
    this.totalWeight = totals.weight;
    ProfileSums sums = tally.profiles;
    this.profiles =
        IntStream.range(0, data.columns().size())
            .mapToObj(
                j ->
                    new Profile(
                        data.columns().name(j),
                        sums.separation(j),
                        sums.overall(j),
                        sums.byComponent(j)))
            .sorted(Comparator.comparingDouble(Profile::separation).reversed())
            .toList();
    boolean known = Arrays.stream(tally.byClass).anyMatch(row -> Doubles.max(row) > 0);
    double unit = Math.min(1, totals.weight / (double) totals.rows);
    this.crossTable =
        known ? Optional.of(new CrossTable(data.classes(), tally.byClass, unit)) : Optional.empty();
    this.silhouette =
        mixture.family() instanceof Partitioning<?> family && mixture.size() > 1
            ? new Silhouettes(data, totals, family, workers).of(mixture).value()
            : OptionalDouble.empty();
  }

  /** Applies a mixture to rows that have its columns, on all processors. */
  public static Classification of(Mixture<?> mixture, Source data) {
    return of(mixture, data, Workers.all());
  }

  /** As {@link #of(Mixture, Source)}, on these threads; the result does not depend on them. */
  public static Classification of(Mixture<?> mixture, Source data, Workers workers) {
    return new Classification(mixture, data, workers);
  }

  /** Returns the weight of the rows for which each component is the most probable. */
  public double[] sizes() {
    return tally.sizes.clone();
  }

  /**
   * Returns the relative entropy 1 - H / (n ln k), where H is the total entropy of the rows'
   * responsibilities. It is 1 if every row is certain, and 0 if all are evenly shared. It is empty
   * for one component, and for k-means.
   */
  public OptionalDouble entropy() {
    int size = tally.posteriors.length;
    return size < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.max(0, 1 - tally.entropy / (totalWeight * Math.log(size))));
  }

  /**
   * Returns, for the rows that each component wins, the mean responsibility of every component, as
   * {@code [winner][component]}. It is NaN for a component that wins no row, and empty for k-means.
   */
  public double[][] meanPosteriors() {
    double[][] means = new double[tally.posteriors.length][];
    Arrays.setAll(
        means, k -> Arrays.stream(tally.posteriors[k]).map(sum -> sum / tally.sizes[k]).toArray());
    return means;
  }

  /**
   * Returns the {@linkplain Criterion#SILHOUETTE mean silhouette} of two or more k-means clusters.
   */
  public OptionalDouble silhouette() {
    return silhouette;
  }

  /** Returns a profile of every column, those that separate the components best first. */
  public List<Profile> profiles() {
    return profiles;
  }

  /** Returns the components against the data's known classes, if any row has one. */
  public Optional<CrossTable> crossTable() {
    return crossTable;
  }

  /** Returns up to ten distinct rows that are in doubt between components, the most so first. */
  public List<NotableRow> mostUncertain() {
    return tally.uncertain.rows();
  }

  /**
   * Returns up to ten distinct rows with the lowest density or the highest cost, the most unusual
   * first. They are ranked by {@link NotableRow#oddity}, so that rows with gaps can take part.
   */
  public List<NotableRow> mostUnusual() {
    return tally.unusual.rows();
  }
}
