package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.between;
import static io.mixtura.integrationtests.Generators.vectors;

import io.mixtura.core.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates means and matrices that obey one of the fourteen structures. */
final class Ellipsoids {
  private Ellipsoids() {}

  /** One component's own choices; a structure may overrule them with the first component's. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Draft(double[] centre, double volume, double[] logAxes, double[] angles) {}

  /**
   * Where a mixture lies.
   *
   * @param unit the length that counts as 1
   * @param origin its distance from 0, in units
   * @param separation how far apart its components lie, in units
   */
  private record Frame(double unit, double origin, double separation) {}

  /**
   * Generates a mixture's parameters.
   *
   * @param structure three letters, for volume, shape and orientation
   * @param matrix the name of the matrix
   */
  static Arbitrary<List<Parameters>> of(String structure, String matrix, int dimension, int size) {
    Arbitrary<Draft> drafts =
        Combinators.combine(
                vectors(dimension, between(-3, 3)),
                between(-3, 3).map(Math::exp),
                vectors(dimension, between(-3, 3)),
                vectors(dimension * dimension, between(-3, 3)))
            .as(Draft::new);
    Arbitrary<Frame> frames =
        Combinators.combine(
                Arbitraries.of(1.0, 1.0, 1e-9, 1e9),
                Arbitraries.of(0.0, 0.0, 1e6),
                Arbitraries.of(1.0, 1.0, 0.0, 5.0, 1e3))
            .as(Frame::new);
    return Combinators.combine(frames, drafts.list().ofSize(size))
        .as(
            (frame, all) -> {
              List<Parameters> components = new ArrayList<>();
              for (Draft own : all) {
                double[] mean =
                    Arrays.stream(own.centre())
                        .map(x -> frame.unit() * (frame.origin() + frame.separation() * x))
                        .toArray();
                Parameters located = Parameters.empty().with("mean", mean);
                components.add(spread(located, matrix, structure, own, all.get(0), frame.unit()));
              }
              return components;
            });
  }

  private static Parameters spread(
      Parameters located, String name, String structure, Draft own, Draft first, double unit) {
    double volume = unit * unit * (structure.charAt(0) == 'E' ? first : own).volume();
    if (structure.charAt(1) == 'I') {
      return located.with(name, volume);
    }
    double[] logAxes = (structure.charAt(1) == 'E' ? first : own).logAxes();
    double centre = Arrays.stream(logAxes).average().orElseThrow();
    double[] axes = Arrays.stream(logAxes).map(log -> volume * Math.exp(log - centre)).toArray();
    if (structure.charAt(2) == 'I') {
      return located.with(name, axes);
    }
    int d = axes.length;
    double[][] turn = rotation(d, (structure.charAt(2) == 'E' ? first : own).angles());
    double[][] matrix = new double[d][d];
    for (int a = 0; a < d; a++) {
      for (int b = 0; b <= a; b++) {
        for (int axis = 0; axis < d; axis++) {
          matrix[a][b] += turn[a][axis] * axes[axis] * turn[b][axis];
        }
        matrix[b][a] = matrix[a][b];
      }
    }
    return located.with(name, matrix);
  }

  /** Multiplies one Givens rotation for each pair of axes. */
  private static double[][] rotation(int d, double[] angles) {
    double[][] turn = new double[d][d];
    for (int a = 0; a < d; a++) {
      turn[a][a] = 1;
    }
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < a; b++) {
        double angle = angles[a * d + b];
        for (double[] row : turn) {
          double x = row[a];
          row[a] = Math.cos(angle) * x - Math.sin(angle) * row[b];
          row[b] = Math.sin(angle) * x + Math.cos(angle) * row[b];
        }
      }
    }
    return turn;
  }
}
