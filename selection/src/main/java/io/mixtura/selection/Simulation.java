package io.mixtura.selection;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws tables from a mixture that have the weights, known classes and missing cells of one. */
final class Simulation {
  /** A replicate is held in memory, so huge weights cannot be drawn one row at a time. */
  private static final long MOST_DRAWS = 20_000_000;

  /** Rows drawn in one call of the sampler, which spreads the cost of setting it up. */
  private static final int BATCH = 4_096;

  private final Mixture<?> mixture;
  private final Data like;
  private final long[] units;
  private final long draws;
  private final int[] totalled;
  private final boolean conditions;

  Simulation(Mixture<?> mixture, Data like) {
    this.mixture = mixture;
    this.like = like;
    this.conditions = like.columns().names().stream().anyMatch(mixture.family()::isGiven);
    this.units = Rows.units(like);
    this.draws = Arrays.stream(units).sum();
    checkArgument(
        draws <= Math.max(MOST_DRAWS, like.rows()),
        "the weights stand for %s rows, and a replicate may draw at most %s; compare by BIC",
        draws,
        MOST_DRAWS);
    this.totalled =
        IntStream.range(0, like.columns().size())
            .filter(j -> mixture.family().support(like.columns().name(j)) == Support.COUNT_OF_TOTAL)
            .toArray();
  }

  Data draw(RandomGenerator random) {
    // Equal rows are pooled, so that a table of counts stays as short as it came.
    Map<Drawn, Double> pooled = new LinkedHashMap<>();
    Iterator<double[]> fromMixture =
        Stream.generate(() -> mixture.sample((int) Math.min(BATCH, draws), random).data())
            .flatMap(batch -> IntStream.range(0, batch.rows()).mapToObj(batch::row))
            .iterator();
    for (int i = 0; i < like.rows(); i++) {
      double[] observed = like.row(i);
      int known = like.label(i);
      for (long unit = 0; unit < units[i]; unit++) {
        double[] row =
            conditions
                ? drawGiven(observed, known, random)
                : known < 0 ? fromMixture.next() : mixture.component(known).sample(random);
        Arrays.setAll(row, j -> Double.isNaN(observed[j]) ? Double.NaN : row[j]);
        checkTotal(observed, row);
        pooled.merge(
            new Drawn(Doubles.asList(row), Rows.className(like, i)),
            like.weight(i) / (double) units[i],
            Double::sum);
      }
    }
    Data.Builder table = Data.builder(like.columns());
    pooled.forEach((drawn, weight) -> table.add(Doubles.toArray(drawn.row), weight, drawn.label));
    return table.build().withClasses(like.classes());
  }

  /** Keeps a row's given cells, and draws the others from its known class or else the mixture. */
  private double[] drawGiven(double[] observed, int known, RandomGenerator random) {
    double[] row = observed.clone();
    int[] modelled =
        IntStream.range(0, row.length)
            .filter(j -> !mixture.family().isGiven(like.columns().name(j)))
            .toArray();
    Arrays.stream(modelled).forEach(j -> row[j] = Double.NaN);
    if (known < 0) {
      return mixture.impute(row, random);
    }
    double[] drawn = mixture.conditional(row).component(known).sample(random);
    for (int m = 0; m < modelled.length; m++) {
      row[modelled[m]] = drawn[m];
    }
    return row;
  }

  /** The likelihood of such columns is conditional on their total, which a draw must keep. */
  private void checkTotal(double[] observed, double[] drawn) {
    double gap = 0;
    for (int j : totalled) {
      gap += Double.isNaN(observed[j]) ? 0 : observed[j] - drawn[j];
    }
    checkArgument(
        gap == 0, "the family cannot draw rows with the data's own totals; compare by BIC");
  }

  private record Drawn(List<Double> row, @Nullable String label) {}
}
