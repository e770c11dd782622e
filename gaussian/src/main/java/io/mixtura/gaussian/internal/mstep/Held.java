package io.mixtura.gaussian.internal.mstep;

import io.mixtura.core.Parameters;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.List;

/**
 * Which parameters are fixed.
 *
 * @param fixed the fixed values of each component
 * @param matrixName the family's name for the dispersion
 */
public record Held(List<Parameters> fixed, String matrixName) {
  boolean mean(int k) {
    return fixed.get(k).has(Ellipsoid.MEAN);
  }

  boolean matrix(int k) {
    return fixed.get(k).has(matrixName);
  }

  public int freeMeans() {
    return countWithout(Ellipsoid.MEAN);
  }

  public int freeMatrices() {
    return countWithout(matrixName);
  }

  private int countWithout(String name) {
    int count = 0;
    for (Parameters parameters : fixed) {
      count += parameters.has(name) ? 0 : 1;
    }
    return count;
  }
}
