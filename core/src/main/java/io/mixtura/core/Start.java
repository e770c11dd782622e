package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.em.GivenPartition;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.search.FitSettings;
import io.mixtura.core.internal.search.starts.StartMethod;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a run begins: with responsibilities, from which a first M-step makes the model. No start
 * depends on the columns' units or origin. To begin with parameters, use {@link Em#start(Mixture)}.
 *
 * <p>A random start is drawn anew for each restart. A given one means one run and no search.
 */
public final class Start {
  private final StartMethod method;
  private final @Nullable GivenPartition partition;
  private final boolean keepsOrder;

  private Start(StartMethod method, @Nullable GivenPartition partition, boolean keepsOrder) {
    this.method = method;
    this.partition = partition;
    this.keepsOrder = keepsOrder;
  }

  private static Start random(StartMethod method) {
    return new Start(method, null, false);
  }

  private static Start given(GivenPartition partition) {
    return new Start(StartMethod.VARIED, partition, true);
  }

  /**
   * Returns the default: the random kinds in turn, on standardised, whitened and ranked columns and
   * on principal components.
   */
  public static Start varied() {
    return random(StartMethod.VARIED);
  }

  /** Returns responsibilities of Gaussians at random rows, each with the data's covariance. */
  public static Start randomRows() {
    return random(StartMethod.RANDOM_ROWS);
  }

  /** Returns random responsibilities. */
  public static Start randomResponsibilities() {
    return random(StartMethod.RANDOM_RESPONSIBILITIES);
  }

  /** Returns the partition around greedy k-means++ seeds, on standardised columns. */
  public static Start kMeansPlusPlus() {
    return random(StartMethod.K_MEANS_PLUS_PLUS);
  }

  /** Returns {@link #kMeansPlusPlus} refined by k-means. */
  public static Start kMeans() {
    return random(StartMethod.K_MEANS);
  }

  /** Returns a given partition: each row's component from 0, or -1 to leave the row out of it. */
  public static Start labels(int... labels) {
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] < -1 || labels[i] >= labels.length) {
        throw new DataException(
            i,
            "its start label is " + labels[i] + "; number components from 0, and use -1 for none");
      }
    }
    int components = Arrays.stream(labels).max().orElse(-1) + 1;
    checkArgument(components > 0, "no row has a start label; give each component at least one row");
    return given(
        new GivenPartition(
            "labels", GivenResponsibilities.of(labels.clone()), labels.length, components));
  }

  /** Returns given responsibilities as {@code [row][component]}; each row sums to 1. */
  public static Start responsibilities(double[][] responsibilities) {
    return given(partition(responsibilities));
  }

  static GivenPartition partition(double[][] responsibilities) {
    checkArgument(
        responsibilities.length > 0, "responsibilities has no rows; give one for each row");
    int components = responsibilities[0].length;
    double[][] table = new double[components][responsibilities.length];
    for (int i = 0; i < responsibilities.length; i++) {
      double[] row = responsibilities[i];
      if (row.length != components
          || !Arrays.stream(row).allMatch(value -> value >= 0)
          || Math.abs(Matrices.sum(row) - 1) > 1e-9) {
        throw new DataException(
            i,
            ("its responsibilities are " + Arrays.toString(row) + "; give " + components)
                + " that are not negative and sum to 1");
      }
      for (int k = 0; k < components; k++) {
        table[k][i] = row[k];
      }
    }
    return new GivenPartition(
        "responsibilities", GivenResponsibilities.of(table), responsibilities.length, components);
  }

  /** Returns the partition by the data's own labels, which are then forgotten instead of held. */
  public static Start classes() {
    return given(GivenPartition.CLASSES);
  }

  /**
   * Returns this start for a partition whose numbering means nothing: the fit then puts its
   * components largest first, as after a random start.
   */
  public Start unordered() {
    return new Start(method, partition, false);
  }

  void applyTo(FitSettings<?> settings) {
    settings.startMethod = method;
    settings.startPartition = partition;
    settings.ignoresLabels = GivenPartition.CLASSES.equals(partition);
    settings.startModel = null;
    settings.keepsOrder = keepsOrder;
  }

  @Override
  public String toString() {
    return partition != null ? partition.name() : method.label;
  }
}
