package io.mixtura.gaussian.internal.covariance;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.Covariance;
import java.util.stream.IntStream;

/**
 * The three letters of a {@link Covariance}: E for equal among components, V for varying and I for
 * the identity.
 */
public record Structure(char volume, char shape, char orientation) {
  /** The relative error with which an M-step's matrices share a volume, shape or orientation. */
  private static final double ROUNDING = 1e-9;

  /** In one column there is no shape or orientation, so only the form of the parameter remains. */
  public static Structure of(Covariance covariance, int d) {
    String letters = covariance.name() + "II";
    char volume = letters.charAt(0);
    char shape = letters.charAt(1);
    char orientation = letters.charAt(2);
    return d > 1
        ? new Structure(volume, shape, orientation)
        : new Structure(volume, shape == 'I' ? 'I' : volume, orientation == 'I' ? 'I' : volume);
  }

  public boolean isDense() {
    return orientation != 'I';
  }

  public boolean isSpherical() {
    return shape == 'I';
  }

  /** Whether all components have the same matrix. */
  public boolean isPooled() {
    return volume != 'V' && shape != 'V' && orientation != 'V';
  }

  /** Whether the components' matrices have nothing in common. */
  public boolean isSeparate() {
    return volume != 'E' && shape != 'E' && orientation != 'E';
  }

  /** Whether the structure shares only one of shape and orientation, which ties it to the units. */
  public boolean isRotational() {
    return isDense() && shape != orientation;
  }

  /** Whether a dispersion is written as this structure's are: a matrix, a vector or a number. */
  public boolean isFormOf(Dispersion dispersion) {
    return dispersion instanceof DiagonalDispersion diagonal
        ? !isDense() && diagonal.spherical == isSpherical()
        : isDense();
  }

  /** Whether two full matrices share what this structure says that they share. */
  public boolean allows(Dispersion a, Dispersion b) {
    if (!a.isDense()
        || !b.isDense()
        || (volume == 'E' && Math.abs(a.logDeterminant() - b.logDeterminant()) > ROUNDING * a.d)) {
      return false;
    }
    if (shape == 'E') {
      return orientation == 'E'
          ? areProportional(a.entries, b.entries)
          : areProportional(new Eigen(a.entries, a.d).values, new Eigen(b.entries, b.d).values);
    }
    // Symmetric matrices have the same axes if and only if they commute.
    return orientation != 'E' || areProportional(product(a, b), product(b, a));
  }

  private static boolean areProportional(double[] a, double[] b) {
    double unitA = Doubles.max(a);
    double unitB = Doubles.max(b);
    return IntStream.range(0, a.length)
        .allMatch(i -> Math.abs(a[i] / unitA - b[i] / unitB) <= ROUNDING);
  }

  private static double[] product(Dispersion a, Dispersion b) {
    return Doubles.concat(
        Packed.products(Packed.unpack(a.entries, a.d), Packed.unpack(b.entries, b.d)));
  }

  public int freeParameters(int d, int components) {
    return copies(volume, components)
        + copies(shape, components) * (d - 1)
        + copies(orientation, components) * Packed.size(d - 1);
  }

  /** Returns a diagonal matrix in this structure's form. */
  public Dispersion diagonal(double[] variances) {
    int d = variances.length;
    if (isSpherical()) {
      return new DiagonalDispersion(Packed.filled(d, Matrices.sum(variances) / d), true);
    }
    Dispersion diagonal = new DiagonalDispersion(variances, false);
    return isDense() ? requireNonNull(DenseDispersion.of(diagonal.entries(true), d)) : diagonal;
  }

  @Override
  public String toString() {
    return String.valueOf(new char[] {volume, shape, orientation});
  }

  private static int copies(char letter, int components) {
    return letter == 'V' ? components : letter == 'E' ? Math.min(1, components) : 0;
  }
}
