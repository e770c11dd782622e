package io.mixtura.selection;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.base.Suppliers;
import io.mixtura.core.Data;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Finds a good fit for every candidate at little cost: a few starts each, then exchanges in which
 * each starts from the partitions of the best others with as many components.
 */
final class Screening {
  private static final int STARTS_PER_SIZE = 28;
  private static final int FEWEST_STARTS = 2;
  private static final int MOST_STARTS = 10;
  private static final int DONORS = 3;
  private static final int EXCHANGES = 2;
  private static final int SAMPLE_ROWS = 2_000;
  private static final int SAMPLE_ROWS_PER_COMPONENT = 100;

  /** The log-likelihood that a screened fit may leave ungained, within the two bounds per row. */
  private static final double SLACK = 0.02;

  private static final double LOOSEST = 1e-4;
  private static final double TIGHTEST = 1e-7;

  private final List<Entry<?>> entries;
  private final Data data;
  private final Tasks tasks;
  private final long seed;
  private final double totalWeight;
  private final double tolerance;

  /** The entries are all on the same table. */
  Screening(List<? extends Entry<?>> entries, Tasks tasks, long seed) {
    this.entries = List.copyOf(entries);
    this.data = entries.get(0).data;
    this.tasks = tasks;
    this.seed = seed;
    this.totalWeight = Rows.totalWeight(data);
    this.tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, SLACK / totalWeight));
  }

  void run(double share) {
    int largest = entries.stream().mapToInt(entry -> entry.components).max().orElseThrow();
    long limit = Math.max(SAMPLE_ROWS, (long) SAMPLE_ROWS_PER_COMPONENT * largest);
    if (data.rows() > 2 * limit) {
      bySample(totalWeight / (double) limit, share);
      return;
    }
    tasks.each(numbers(), share / 2, this::fresh);
    for (int round = 0; round < EXCHANGES; round++) {
      exchange(share / 2 / EXCHANGES);
    }
  }

  /** Starts each candidate that is not yet searched from the donors that are new to it. */
  void exchange(double share) {
    Map<Integer, List<Donor>> donors = donors();
    tasks.each(
        entries.stream().filter(e -> e.components > 1 && !e.isSearched()).toList(),
        share,
        (entry, threads) -> {
          for (Donor donor : donors.getOrDefault(entry.components, List.of())) {
            if (!tasks.isCancelled() && entry.meets(donor.mixture)) {
              warm(entry, donor.start.get(), threads);
            }
          }
        });
  }

  /** Explores on a sample, then takes each candidate's best partition to all rows. */
  private void bySample(double threshold, double share) {
    RandomGenerator random = Chance.stream(seed, -1);
    Data sample =
        Rows.copy(
            data,
            i -> {
              double chance = data.weight(i) / threshold;
              return random.nextDouble() < chance ? Math.max(1, chance) : 0;
            });
    List<Entry<?>> scouts = entries.stream().<Entry<?>>map(entry -> entry.on(sample)).toList();
    new Screening(scouts, tasks, seed).run(share / 4);
    tasks.each(
        numbers(),
        share * 3 / 4,
        (i, threads) -> {
          if (scouts.get(i).isSound()) {
            follow(entries.get(i), scouts.get(i).fit().orElseThrow().mixture(), threads);
          }
          if (!entries.get(i).isSound()) {
            fresh(i, threads);
          }
        });
    // These partitions have been exchanged on the sample already.
    for (List<Donor> donors : donors().values()) {
      donors.forEach(donor -> entries.forEach(entry -> entry.meets(donor.mixture)));
    }
  }

  private List<Integer> numbers() {
    return IntStream.range(0, entries.size()).boxed().toList();
  }

  private void fresh(int number, Workers threads) {
    Entry<?> entry = entries.get(number);
    long rivals = entries.stream().filter(other -> other.components == entry.components).count();
    int starts = (int) Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, STARTS_PER_SIZE / rivals));
    entry.attempt(
        em ->
            tasks
                .watch(em, threads)
                .seed(Chance.seed(seed, number))
                .restarts(starts)
                .tolerance(tolerance),
        0);
  }

  private <C extends Component> void follow(Entry<C> entry, Mixture<?> scout, Workers threads) {
    entry.attempt(
        em -> tasks.watch(em, threads).start(Partitions.of(scout, data)).tolerance(tolerance), 0);
  }

  private <C extends Component> void warm(Entry<C> entry, Start start, Workers threads) {
    // Without a margin, the same optimum reached again would count as a new donor.
    double margin = entry.family instanceof Partitioning<?> ? 0 : tolerance * totalWeight;
    entry.attempt(em -> tasks.watch(em, threads).start(start).tolerance(tolerance), margin);
  }

  private Map<Integer, List<Donor>> donors() {
    List<Donor> donors = new ArrayList<>();
    entries.stream()
        .filter(entry -> entry.components > 1 && entry.isSound())
        .<Fit<?>>map(entry -> entry.fit().orElseThrow())
        .sorted(Comparator.comparingDouble(Fit::bic))
        .collect(groupingBy(fit -> fit.mixture().size()))
        .values()
        .forEach(
            fits ->
                fits.stream().limit(DONORS).map(fit -> donor(fit.mixture())).forEach(donors::add));
    return donors.stream().collect(groupingBy(donor -> donor.mixture.size()));
  }

  /** The start takes a number for each row and component, so it is made only if it is used. */
  private Donor donor(Mixture<?> mixture) {
    return new Donor(mixture, Suppliers.memoize(() -> Partitions.of(mixture, data)));
  }

  private record Donor(Mixture<?> mixture, Supplier<Start> start) {}
}
