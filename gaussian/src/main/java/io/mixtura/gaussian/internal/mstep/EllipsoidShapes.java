package io.mixtura.gaussian.internal.mstep;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.spurious.Shapes;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.List;

/** Elliptical components for the rule on spurious ones. They can be thin along any direction. */
public record EllipsoidShapes(Structure structure, List<Ellipsoid> components) implements Shapes {
  @Override
  public int dimension() {
    return components.get(0).dimension();
  }

  @Override
  public double rowsNeeded() {
    return structure.orientation() == 'V' ? dimension() + 1 : 2;
  }

  @Override
  public boolean isThin(int component, double[] factors) {
    boolean dense = structure.isDense();
    double[] excess = components.get(component).dispersion.entries(dense);
    for (int k = 0; k < factors.length; k++) {
      Packed.addScaled(components.get(k).dispersion.entries(dense), -factors[k], excess);
    }
    return dense ? !Packed.isPositiveDefinite(excess, dimension()) : Doubles.min(excess) <= 0;
  }

  @Override
  public double squaredDistance(int component, int from) {
    Ellipsoid other = components.get(from);
    return other.dispersion.distance(components.get(component).centre, other.centre);
  }
}
