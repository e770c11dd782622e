package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Source;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a run begins: with responsibilities, from which a first M-step makes the model. No start
 * depends on the columns' units or origin. To begin with parameters, use {@link Em#start(Mixture)}.
 *
 * <p>A random start is drawn anew for each restart. A given one means one run and no search.
 */
public final class Start {
  /** The kinds of start. */
  enum Method {
    VARIED("varied"),
    RANDOM_ROWS("random rows"),
    RANDOM_RESPONSIBILITIES("random responsibilities"),
    K_MEANS_PLUS_PLUS("k-means++"),
    K_MEANS("k-means"),
    LABELS("labels"),
    RESPONSIBILITIES("responsibilities"),
    CLASSES("classes");

    final String label;

    Method(String label) {
      this.label = label;
    }
  }

  final Method method;
  private final @Nullable Guide guide;
  private final int rows;
  private final int components;
  private final boolean keepsOrder;

  private Start(Method method, @Nullable Guide guide, int rows, int components) {
    this(method, guide, rows, components, guide != null);
  }

  private Start(
      Method method, @Nullable Guide guide, int rows, int components, boolean keepsOrder) {
    this.keepsOrder = keepsOrder;
    this.method = method;
    this.guide = guide;
    this.rows = rows;
    this.components = components;
  }

  private static Start random(Method method) {
    return new Start(method, null, 0, 0);
  }

  /**
   * Returns the default: the random kinds in turn, on standardised, whitened and ranked columns.
   */
  public static Start varied() {
    return random(Method.VARIED);
  }

  /** Returns responsibilities of Gaussians at random rows, each with the data's covariance. */
  public static Start randomRows() {
    return random(Method.RANDOM_ROWS);
  }

  /** Returns random responsibilities. */
  public static Start randomResponsibilities() {
    return random(Method.RANDOM_RESPONSIBILITIES);
  }

  /** Returns the partition around greedy k-means++ seeds, on standardised columns. */
  public static Start kMeansPlusPlus() {
    return random(Method.K_MEANS_PLUS_PLUS);
  }

  /** Returns {@link #kMeansPlusPlus} refined by k-means. */
  public static Start kMeans() {
    return random(Method.K_MEANS);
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
    return new Start(Method.LABELS, Guide.of(labels.clone()), labels.length, components);
  }

  /** Returns given responsibilities as {@code [row][component]}; each row sums to 1. */
  public static Start responsibilities(double[][] responsibilities) {
    checkArgument(
        responsibilities.length > 0, "responsibilities has no rows; give one for each row");
    int components = responsibilities[0].length;
    double[][] table = new double[components][responsibilities.length];
    for (int i = 0; i < responsibilities.length; i++) {
      double[] row = responsibilities[i];
      if (row.length != components
          || !Arrays.stream(row).allMatch(share -> share >= 0)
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
    return new Start(Method.RESPONSIBILITIES, Guide.of(table), responsibilities.length, components);
  }

  /** Returns the partition by the data's own labels, which are then forgotten instead of held. */
  public static Start classes() {
    return new Start(Method.CLASSES, Guide.ofClasses(), 0, 0);
  }

  /**
   * Returns this start for a partition whose numbering means nothing: the fit then puts its
   * components largest first, as after a random start.
   */
  public Start unordered() {
    return new Start(method, guide, rows, components, false);
  }

  boolean keepsOrder() {
    return keepsOrder;
  }

  boolean isGiven() {
    return guide != null;
  }

  /** Returns the number of components that this start implies, or 0. */
  int components(Source source) {
    if (method == Method.CLASSES) {
      checkArgument(!source.classes().isEmpty(), "the data has no labels to start from; add them");
      return source.classes().size();
    }
    return components;
  }

  Guide guide(Source source) {
    if (method != Method.CLASSES) {
      long actual =
          source instanceof Data data
              ? data.rows()
              : source instanceof DiskData disk ? disk.rows() : rows;
      checkArgument(
          actual == rows, "there are %s for %s rows, but the data has %s", this, rows, actual);
    }
    return requireNonNull(guide);
  }

  @Override
  public String toString() {
    return method.label;
  }
}
