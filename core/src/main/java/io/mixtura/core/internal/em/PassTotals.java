package io.mixtura.core.internal.em;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a pass found in some rows: their part of the objective, the counts and the moments. */
final class PassTotals<C extends Component> implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] counts;
  double objective;

  // Only the sums travel; the receiver makes new moments from the same components.
  private transient @Nullable Moments<C> moments;
  private double @Nullable [][] sums;

  PassTotals(int size, @Nullable Moments<C> moments) {
    this.counts = new double[size];
    this.moments = moments;
  }

  Moments<C> moments(Supplier<Moments<C>> empty) {
    if (moments == null) {
      moments = empty.get();
      copy(requireNonNull(sums), moments.sums());
      sums = null;
    }
    return moments;
  }

  static void copy(double[][] from, double[][] into) {
    for (int a = 0; a < into.length; a++) {
      System.arraycopy(from[a], 0, into[a], 0, into[a].length);
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    if (moments != null) {
      sums = moments.sums();
    }
    out.defaultWriteObject();
  }
}
