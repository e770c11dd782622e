package io.mixtura.core.spi;

import io.mixtura.core.Data;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.density.Density;
import io.mixtura.core.internal.density.Distribution;
import io.mixtura.core.internal.density.FirstEstimate;
import io.mixtura.core.internal.density.Floor;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a prepared {@link DensityFamily} knows of one column.
 *
 * @param label how messages name the column
 * @param first the first estimate; null before the family is prepared
 * @param excused whether every component must collapse here, which is the data's doing
 */
record DensityColumn(String label, Floor floor, @Nullable Distribution first, boolean excused) {
  static DensityColumn unprepared(int column) {
    return new DensityColumn("column " + (column + 1), new Floor(Double.MIN_NORMAL), null, false);
  }

  static DensityColumn of(Density density, Summary data, int column, Consumer<Warning> warnings) {
    NavigableMap<Double, Double> weights = new TreeMap<>();
    // The sample may have missed the extremes, and even every observed cell.
    weights.put(data.min(column), Double.MIN_NORMAL);
    weights.put(data.max(column), Double.MIN_NORMAL);
    Data sample = data.sample();
    for (int i = 0; i < sample.rows(); i++) {
      if (sample.weight(i) > 0 && !Double.isNaN(sample.get(i, column))) {
        weights.merge(sample.get(i, column), sample.weight(i), Double::sum);
      }
    }
    String label = "column '" + data.columns().name(column) + "'";
    Floor floor = new Floor(Math.sqrt(data.varianceFloor(column)));
    Distribution first = FirstEstimate.of(density, weights, floor);
    boolean excused = weights.size() == 1 && floor.holds(first);
    if (excused) {
      warnings.accept(
          Warning.of(
              Warning.Kind.CONSTANT_COLUMN,
              label + " has one value only, so its density rests on a bound; leave it out"));
    }
    return new DensityColumn(label, floor, first, excused);
  }
}
