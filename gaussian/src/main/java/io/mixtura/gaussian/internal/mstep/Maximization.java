package io.mixtura.gaussian.internal.mstep;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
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

/** One M-step: the means, the scatter about them, and the dispersions of a structure. */
public final class Maximization {
  /** Less weight than this cannot be divided by safely. */
  private static final double NO_WEIGHT = 1e-200;

  private final Structure structure;
  private final DataScale survey;
  private final @Nullable Prior prior;
  private final double ridge;
  private final CentredSums sums;
  private final double[][] table;
  private final int d;
  private final boolean dense;
  private final Dispersion[] dispersions;
  private final List<Warning> warnings = new ArrayList<>();

  public Maximization(
      Structure structure,
      DataScale survey,
      @Nullable Prior prior,
      double ridge,
      CentredSums sums) {
    this.structure = structure;
    this.survey = survey;
    this.prior = prior;
    this.ridge = ridge;
    this.sums = sums;
    this.table = sums.aboutMeans();
    this.d = survey.floor.length;
    this.dense = structure.isDense();
    this.dispersions = new Dispersion[sums.current.size()];
  }

  /**
   * Takes the step.
   *
   * @param counts each component's share of the rows, or null if that is the sum of its weights
   */
  public Update run(double @Nullable [] counts) {
    int size = dispersions.length;
    double[] weights = new double[size];
    double[][] means = new double[size][];
    List<Group> groups = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      weights[k] = table[k][0];
      means[k] = mean(k);
      dispersions[k] = sums.current.get(k).dispersion;
      if (!sums.held.matrix(k)) {
        if (groups.isEmpty() || !structure.isPooled()) {
          groups.add(new Group(sums.squares(table, k)));
        }
        groups.get(groups.size() - 1).add(k, means[k], counts == null ? weights[k] : counts[k]);
      }
    }
    if (structure.isPooled() || structure.isSeparate()) {
      for (Group group : groups) {
        fitAlone(group);
      }
    } else if (!groups.isEmpty()) {
      fitTogether(groups);
    }
    List<Ellipsoid> ellipsoids = new ArrayList<>(size);
    for (int k = 0; k < size; k++) {
      ellipsoids.add(new Ellipsoid(means[k], dispersions[k], survey));
    }
    return new Update(ellipsoids, weights, warnings);
  }

  private double[] mean(int k) {
    double[] anchor = sums.current.get(k).centre;
    double weight = table[k][0] + (prior == null ? 0 : prior.shrinkage);
    if (sums.held.mean(k) || weight < NO_WEIGHT) {
      return anchor;
    }
    double[] mean = new double[d];
    for (int j = 0; j < d; j++) {
      double pull = prior == null ? 0 : prior.shrinkage * (prior.mean[j] - anchor[j]);
      mean[j] = anchor[j] + (table[k][1 + j] + pull) / weight;
    }
    return mean;
  }

  private void fitAlone(Group group) {
    if (group.count >= NO_WEIGHT) {
      double[] floor = floor(group.secondMoments(), estimates(List.of(group)));
      double[] scatter = group.scatter();
      Fitted fitted = CovarianceStep.alone(structure, scatter, floor);
      boolean stay = isNoBetter(List.of(group), new double[][] {scatter}, fitted);
      assign(group, stay ? new Fitted(group.previous(), fitted.clamped()) : fitted);
    } else if (!structure.isFormOf(group.previous())) {
      assign(group, CovarianceStep.alone(structure, group.previous().entries(dense), survey.floor));
    }
  }

  private void fitTogether(List<Group> groups) {
    double[][] matrices = new double[groups.size()][];
    double[] counts = new double[groups.size()];
    double[] largest = new double[d];
    List<Dispersion> previous = new ArrayList<>();
    for (int g = 0; g < counts.length; g++) {
      Group group = groups.get(g);
      previous.add(group.previous());
      if (group.count < NO_WEIGHT) {
        // It has no say in what is shared, and keeps the rest.
        matrices[g] = group.previous().entries(dense);
      } else {
        counts[g] = group.count;
        matrices[g] = group.scatter();
        Floor.raise(largest, group.secondMoments());
      }
    }
    if (Matrices.sum(counts) > 0) {
      List<Dispersion> estimates = estimates(groups);
      double[] floor = floor(largest, estimates);
      Scatters scatters =
          new Scatters(
              matrices, dense, counts, floor, Floor.ceiling(floor, dense, estimates), previous);
      Fitted[] fitted = CovarianceStep.fit(structure, scatters);
      boolean stay = isNoBetter(groups, matrices, fitted);
      for (int g = 0; g < counts.length; g++) {
        assign(groups.get(g), stay ? new Fitted(previous.get(g), fitted[g].clamped()) : fitted[g]);
      }
    }
  }

  /**
   * In a collapse the guard and the ceiling move with the moments, and may shut out the previous
   * matrices. Those obey the structure if this run made them, so keeping them cannot lower Q.
   */
  private boolean isNoBetter(List<Group> groups, double[][] scatters, Fitted... fitted) {
    if (!dense || Arrays.stream(fitted).noneMatch(f -> f.clamped() > survey.flatDirections)) {
      return false;
    }
    double gain = 0;
    for (int g = 0; g < fitted.length; g++) {
      if (!survey.equals(sums.current.get(groups.get(g).members.get(0)).estimatedUnder)) {
        return false;
      }
      double change =
          cost(groups.get(g).previous(), scatters[g]) - cost(fitted[g].dispersion(), scatters[g]);
      gain += groups.get(g).count * change;
    }
    return gain < 0;
  }

  private static double cost(Dispersion candidate, double[] scatter) {
    return candidate.logDeterminant() + candidate.traceAgainst(scatter);
  }

  /** The guard gives way to these alone, or a series of extrapolations would wear it down. */
  private List<Dispersion> estimates(List<Group> groups) {
    List<Dispersion> estimates = new ArrayList<>(groups.size());
    for (Group group : groups) {
      if (sums.current.get(group.members.get(0)).estimatedUnder != null) {
        estimates.add(group.previous());
      }
    }
    return estimates;
  }

  private double[] floor(double[] secondMoments, List<Dispersion> previous) {
    if (structure.isRotational()) {
      return Floor.guarded(survey.floor, Packed.filled(d, Doubles.max(secondMoments)), previous);
    }
    return dense ? Floor.guarded(survey.floor, secondMoments, previous) : survey.floor;
  }

  private void assign(Group group, Fitted fitted) {
    for (int k : group.members) {
      dispersions[k] = fitted.dispersion();
    }
    if (fitted.clamped() > survey.flatDirections && group.count >= NO_WEIGHT) {
      boolean shared = group.members.size() > 1;
      String matrix = sums.held.matrixName();
      warnings.add(
          new Warning(
              Warning.Kind.COLLAPSED_COMPONENT,
              shared ? -1 : group.members.get(0),
              ((shared ? "the shared " : "its ") + matrix + " has collapsed onto the floor in ")
                  + (fitted.clamped() + " of " + d + " directions, because the rows are too few,")
                  + " tied or coplanar, or are dwarfed by a far outlier; fit fewer components,"
                  + " choose a simpler covariance or add a prior"));
    }
  }

  /** The components that have one dispersion, and their scatter. */
  private final class Group {
    final List<Integer> members = new ArrayList<>(1);
    final double[] squares;
    final double[] aboutAnchors = new double[d];
    double count;

    Group(double[] squares) {
      this.squares = squares;
      for (int j = 0; j < d; j++) {
        aboutAnchors[j] = squares[diagonalAt(j)];
      }
    }

    void add(int k, double[] mean, double rows) {
      members.add(k);
      count += rows;
      sums.addShift(table[k], Packed.difference(sums.current.get(k).centre, mean), squares);
      for (int j = 0; j < d; j++) {
        squares[diagonalAt(j)] += ridge * rows;
      }
      if (prior != null) {
        double[] head = new double[1 + d];
        head[0] = prior.shrinkage;
        sums.addShift(head, Packed.difference(prior.mean, mean), squares);
        double[] scale = prior.scale.entries(dense);
        for (int at = 0; at < scale.length; at++) {
          squares[1 + d + at] += prior.share / prior.repeats * scale[at];
        }
        count += prior.rows;
      }
    }

    Dispersion previous() {
      return sums.current.get(members.get(0)).dispersion;
    }

    /** Returns the size of the numbers from which each column's variance was found. */
    double[] secondMoments() {
      // A prior's scale over a vanishing count must not raise the floor of the other components.
      double rows = prior == null ? count : Math.max(count, 1);
      double[] moments = new double[d];
      for (int j = 0; j < d; j++) {
        moments[j] = Math.max(aboutAnchors[j], squares[diagonalAt(j)]) / rows;
      }
      return moments;
    }

    double[] scatter() {
      double[] scatter = Arrays.copyOfRange(squares, 1 + d, squares.length);
      for (int at = 0; at < scatter.length; at++) {
        scatter[at] /= count;
      }
      if (!dense) {
        // After a long move of the mean, anything smaller is rounding error.
        Floor.raise(scatter, Packed.scaled(aboutAnchors, Floor.RESOLUTION / count));
      }
      return scatter;
    }

    private int diagonalAt(int j) {
      return 1 + d + Packed.diagonalAt(j, dense);
    }
  }
}
