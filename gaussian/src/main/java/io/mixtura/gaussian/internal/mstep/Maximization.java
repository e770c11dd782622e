package io.mixtura.gaussian.internal.mstep;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Warning;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Floor;
import io.mixtura.gaussian.internal.covariance.Floor.Fitted;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.prior.Prior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The M-step for the means and dispersions, with the floor and the prior of one table. Immutable.
 *
 * <p>With row weights w, component k gets the mean m = sum(w x) / sum(w) and the scatter S = sum(w
 * (x - m)(x - m)') / n, where n is its count. A prior adds pseudo-rows to these sums, and a ridge
 * adds to the diagonal of S. {@link CovarianceStep} then finds the dispersions C of the structure
 * that minimise the sum of n (log |C| + tr(C^-1 S)) above the floor.
 */
public final class Maximization {
  /** A count below this is taken as 0, since dividing by it could overflow. */
  private static final double NO_WEIGHT = 1e-200;

  public final DataScale scale;
  public final @Nullable Prior prior;
  private final Structure structure;
  private final String matrixName;
  private final int d;
  private final boolean dense;

  /** Warnings call a dispersion {@code matrixName}. */
  public Maximization(
      Structure structure, DataScale scale, @Nullable Prior prior, String matrixName) {
    this.structure = structure;
    this.scale = scale;
    this.prior = prior;
    this.matrixName = matrixName;
    this.d = scale.floor.length;
    this.dense = structure.isDense();
  }

  /**
   * Returns the new components, and adds collapses to the warnings.
   *
   * @param counts each component's n: the sum of w for a Gaussian, but not for a Student-t, whose w
   *     include the latent precisions
   */
  public List<Ellipsoid> run(
      CentredSums sums, double[] counts, double ridge, List<Warning> warnings) {
    double[][] table = sums.aboutMeans();
    Ellipsoid[] next = new Ellipsoid[counts.length];
    List<Group> groups = new ArrayList<>();
    for (int k = 0; k < next.length; k++) {
      Ellipsoid old = sums.current.get(k);
      double[] mean = sums.fixedMeans.get(k) ? old.centre : mean(old.centre, table[k]);
      next[k] = new Ellipsoid(mean, old.dispersion);
      if (!sums.fixedMatrices.get(k)) {
        if (groups.isEmpty() || !structure.isPooled()) {
          groups.add(new Group(sums.squares(table, k), old.dispersion));
        }
        groups.get(groups.size() - 1).add(k, table[k], old.centre, mean, counts[k], ridge);
      }
    }
    if (structure.isPooled() || structure.isSeparate()) {
      groups.forEach(this::fitUncoupled);
    } else if (groups.stream().anyMatch(Group::hasRows)) {
      fit(groups);
    }
    boolean onFloor = false;
    for (Group group : groups) {
      Fitted fitted = group.result;
      if (fitted != null) {
        onFloor |= group.hasRows() && fitted.clamped() > scale.constantColumns;
        group.members.forEach(k -> next[k] = new Ellipsoid(next[k].centre, fitted.dispersion()));
        if (group.hasRows() && isCollapsed(fitted)) {
          warnings.add(collapse(group.members, fitted.clamped()));
        }
      }
    }
    if (prior == null && (onFloor || ridge > 0)) {
      scale.dependence(onFloor ? "variance floor" : "ridge").ifPresent(warnings::add);
    }
    return List.of(next);
  }

  /** For the old mean c: c + (sum(w u) + shrinkage (prior mean - c)) / (sum(w) + shrinkage). */
  private double[] mean(double[] old, double[] firstSums) {
    double weight = firstSums[0] + (prior == null ? 0 : prior.shrinkage);
    if (weight < NO_WEIGHT) {
      return old;
    }
    double[] mean = new double[d];
    for (int j = 0; j < d; j++) {
      double fromPrior = prior == null ? 0 : prior.shrinkage * (prior.mean[j] - old[j]);
      mean[j] = old[j] + (firstSums[1 + j] + fromPrior) / weight;
    }
    return mean;
  }

  private void fitUncoupled(Group group) {
    if (group.hasRows()) {
      fit(List.of(group));
    } else if (!structure.isFormOf(group.previous)) {
      // An empty component from a start of another structure still takes this one's form.
      group.result = CovarianceStep.fitOne(structure, group.previous.entries(dense), scale.floor);
    }
  }

  /** Fits the dispersions of groups that the structure couples. At least one has rows. */
  private void fit(List<Group> groups) {
    double[][] matrices = new double[groups.size()][];
    double[] counts = new double[groups.size()];
    double[] largestMoments = new double[d];
    List<Dispersion> previous = new ArrayList<>();
    for (int g = 0; g < counts.length; g++) {
      Group group = groups.get(g);
      previous.add(group.previous);
      if (!group.hasRows()) {
        // With the count 0 it does not affect the shared parameters, and keeps its own.
        matrices[g] = group.previous.entries(dense);
      } else {
        counts[g] = group.count;
        matrices[g] = group.scatter();
        Floor.raise(largestMoments, group.secondMoments());
      }
    }
    if (structure.isRotational()) {
      // A rotation mixes the columns, so the widest one limits the precision of all.
      Arrays.fill(largestMoments, Doubles.max(largestMoments));
    }
    double[] floor =
        dense ? Floor.forPrecision(scale.floor, largestMoments, previous) : scale.floor;
    double ceiling = Floor.ceiling(floor, dense, previous);
    Scatters scatters = new Scatters(matrices, dense, counts, floor, ceiling, previous);
    Fitted[] fitted = CovarianceStep.fit(structure, scatters);
    boolean keep = dense && previousAreBetter(scatters, fitted);
    for (int g = 0; g < counts.length; g++) {
      Group group = groups.get(g);
      group.result =
          keep ? new Fitted(group.previous, fitted[g].clamped()) : group.keepingPrior(fitted[g]);
    }
  }

  /**
   * The precision floor and the ceiling move with the moments, and may exclude the previous
   * matrices, so that the new ones have a lower Q. The previous ones are then kept, if they obey
   * the structure and the fixed floor, which a caller's start or an extrapolation need not.
   */
  private boolean previousAreBetter(Scatters scatters, Fitted[] fitted) {
    List<Dispersion> previous = scatters.previous();
    boolean mayBeExcluded =
        Arrays.stream(fitted).anyMatch(this::isCollapsed)
            || !Floor.admits(scatters.floor(), previous);
    if (!mayBeExcluded
        || !Floor.admits(scale.floor, previous)
        || !previous.stream().allMatch(own -> structure.allows(previous.get(0), own))) {
      return false;
    }
    double gain = 0;
    for (int g = 0; g < fitted.length; g++) {
      double change = scatters.cost(g, previous.get(g)) - scatters.cost(g, fitted[g].dispersion());
      gain += scatters.counts()[g] * change;
    }
    return gain < 0;
  }

  private boolean isCollapsed(Fitted fitted) {
    return fitted.clamped() > scale.flatDirections;
  }

  private Warning collapse(List<Integer> members, int directions) {
    boolean shared = members.size() > 1;
    return new Warning(
        Warning.Kind.COLLAPSED_COMPONENT,
        shared ? -1 : members.get(0),
        ((shared ? "the shared " : "its ") + matrixName + " has collapsed onto the floor in ")
            + (directions + " of " + d + " directions, because the rows are too few,")
            + " tied or coplanar, or are dwarfed by a far outlier; fit fewer components,"
            + " choose a simpler covariance or add a prior");
  }

  /** The components that have one dispersion: all of a pooled structure, or else a single one. */
  private final class Group {
    final List<Integer> members = new ArrayList<>(1);
    final Dispersion previous;
    double count;

    /** Null while the members keep the dispersions that they had. */
    @Nullable Fitted result;

    /** In the layout of {@link CentredSums}; {@link #add} turns its sum of w uu' into n S. */
    private final double[] squares;

    /** The diagonal of that sum as it came, about the old means. */
    private final double[] aboutOldMeans = new double[d];

    Group(double[] squares, Dispersion previous) {
      this.squares = squares;
      this.previous = previous;
      for (int j = 0; j < d; j++) {
        aboutOldMeans[j] = squares[diagonalAt(j)];
      }
    }

    boolean hasRows() {
      return count >= NO_WEIGHT;
    }

    /** Recentres component k's part of the sum on its new mean, and adds the ridge and prior. */
    void add(int k, double[] firstSums, double[] old, double[] mean, double rows, double ridge) {
      members.add(k);
      count += rows;
      CentredSums.addShift(firstSums, Packed.difference(old, mean), dense, squares);
      for (int j = 0; j < d; j++) {
        squares[diagonalAt(j)] += ridge * rows;
      }
      if (prior != null) {
        // The prior is one row at its mean, weighted by the shrinkage, plus its scale matrix.
        double[] pseudoRow = new double[1 + d];
        pseudoRow[0] = prior.shrinkage;
        CentredSums.addShift(pseudoRow, Packed.difference(prior.mean, mean), dense, squares);
        double[] priorScale = prior.scale.entries(dense);
        for (int at = 0; at < priorScale.length; at++) {
          squares[1 + d + at] += prior.share / prior.repeats * priorScale[at];
        }
        count += prior.pseudoCount;
      }
    }

    /** Returns each column's larger mean square, about the old or new mean; rounding follows it. */
    double[] secondMoments() {
      // A prior's scale over a vanishing count must not raise the floor of the other components.
      double rows = prior == null ? count : Math.max(count, 1);
      double[] moments = new double[d];
      for (int j = 0; j < d; j++) {
        moments[j] = Math.max(aboutOldMeans[j], squares[diagonalAt(j)]) / rows;
      }
      return moments;
    }

    /**
     * VEV's prior adds a scatter but no count, so an empty group has no say in the shared shape. It
     * widens by as much as keeps its log prior from falling under the new one.
     */
    Fitted keepingPrior(Fitted fitted) {
      if (prior == null || hasRows()) {
        return fitted;
      }
      double[] scatter = Arrays.copyOfRange(squares, 1 + d, squares.length);
      double loss = fitted.dispersion().traceAgainst(scatter) / previous.traceAgainst(scatter);
      return loss > 1 ? new Fitted(fitted.dispersion().times(loss), fitted.clamped()) : fitted;
    }

    /** Returns S, packed or as its diagonal. */
    double[] scatter() {
      double[] scatter = Arrays.copyOfRange(squares, 1 + d, squares.length);
      for (int at = 0; at < scatter.length; at++) {
        scatter[at] /= count;
      }
      if (!dense) {
        // If the mean moved far, recentring cancels, and a smaller variance is rounding error.
        Floor.raise(scatter, Packed.scaled(aboutOldMeans, Floor.RESOLUTION / count));
      }
      return scatter;
    }

    private int diagonalAt(int j) {
      return 1 + d + Packed.diagonalAt(j, dense);
    }
  }
}
