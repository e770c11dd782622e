package io.mixtura.selection;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.mixtura.core.Data;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Finds a good fit for every candidate at little cost: a few starts each, then exchanges in which
 * each starts from the partitions of the best others with as many components.
 */
final class Screening {
  /** Candidates with the same k exchange their results, so they divide this many random starts. */
  private static final int STARTS_PER_SIZE = 28;

  // Each still gets a second start, and none so many that screening costs as much as a search.
  private static final int FEWEST_STARTS = 2;
  private static final int MOST_STARTS = 10;

  // Each source costs every candidate a fit. In the second round, what the first found spreads.
  private static final int SOURCES_PER_SIZE = 3;
  private static final int EXCHANGES = 2;

  // A sample this large shows the clusters of a long table at a fraction of its cost.
  private static final int SAMPLE_ROWS = 2_000;
  private static final int SAMPLE_ROWS_PER_COMPONENT = 100;

  /** The log-likelihood that a screened fit may leave ungained: too little to change a ranking. */
  private static final double SLACK = 0.02;

  // The tolerance for each row stays between these, however short or long the table.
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

  void run(double progress) {
    int largest = entries.stream().mapToInt(entry -> entry.components).max().orElseThrow();
    long limit = Math.max(SAMPLE_ROWS, (long) SAMPLE_ROWS_PER_COMPONENT * largest);
    if (data.rows() > 2 * limit) {
      bySample(totalWeight / (double) limit, progress);
      return;
    }
    tasks.each(entries.size(), progress / 2, this::randomStarts);
    for (int round = 0; round < EXCHANGES; round++) {
      exchange(progress / 2 / EXCHANGES);
    }
  }

  /** Starts each candidate that is not yet searched from the best models that are new to it. */
  void exchange(double progress) {
    List<Mixture<?>> sources = bestModels();
    // A start takes a number for each row and component, so it is made only if it is used.
    List<? extends Supplier<Start>> starts =
        sources.stream()
            .map(model -> Suppliers.memoize(() -> Entry.startFrom(model, data)))
            .toList();
    List<Entry<?>> open =
        entries.stream().filter(e -> e.components > 1 && !e.isSearched()).toList();
    tasks.each(
        open.size(),
        progress,
        (i, threads) -> {
          for (int s = 0; s < sources.size() && !tasks.isCancelled(); s++) {
            if (sources.get(s).size() == open.get(i).components
                && open.get(i).markTried(sources.get(s))) {
              warmStart(open.get(i), starts.get(s), threads);
            }
          }
        });
  }

  /** Explores on a sample, then takes each candidate's best partition to all rows. */
  private void bySample(double threshold, double progress) {
    RandomGenerator random = RandomDraws.stream(seed, -1);
    Data sample =
        Rows.copy(
            data,
            i -> {
              double probability = data.weight(i) / threshold;
              return random.nextDouble() < probability ? Math.max(1, probability) : 0;
            });
    List<Entry<?>> onSample = entries.stream().<Entry<?>>map(entry -> entry.on(sample)).toList();
    new Screening(onSample, tasks, seed).run(progress / 4);
    tasks.each(
        entries.size(),
        progress * 3 / 4,
        (i, threads) -> {
          if (onSample.get(i).isSound()) {
            Mixture<?> found = onSample.get(i).fit().orElseThrow().mixture();
            warmStart(entries.get(i), () -> Entry.startFrom(found, data), threads);
          }
          if (!entries.get(i).isSound()) {
            randomStarts(i, threads);
          }
        });
    // These partitions have been exchanged on the sample already.
    bestModels().forEach(model -> entries.forEach(entry -> entry.markTried(model)));
  }

  private void randomStarts(int number, Workers threads) {
    Entry<?> entry = entries.get(number);
    long rivals = entries.stream().filter(other -> other.components == entry.components).count();
    int starts = (int) Math.max(FEWEST_STARTS, Math.min(MOST_STARTS, STARTS_PER_SIZE / rivals));
    long own = RandomDraws.seed(seed, number);
    entry.attempt(
        em -> tasks.watch(em, threads).seed(own).restarts(starts).tolerance(tolerance), 0);
  }

  private <C extends Component> void warmStart(
      Entry<C> entry, Supplier<Start> start, Workers threads) {
    // Without a margin, the same optimum reached again would count as a new model to exchange.
    double margin = entry.family instanceof Partitioning<?> ? 0 : tolerance * totalWeight;
    entry.attempt(em -> tasks.watch(em, threads).start(start.get()).tolerance(tolerance), margin);
  }

  /** Returns the best few sound models of each size, by BIC. */
  private List<Mixture<?>> bestModels() {
    Multiset<Integer> taken = HashMultiset.create();
    return entries.stream()
        .filter(entry -> entry.components > 1 && entry.isSound())
        .<Fit<?>>map(entry -> entry.fit().orElseThrow())
        .sorted(Comparator.comparingDouble(Fit::bic))
        .<Mixture<?>>map(Fit::mixture)
        .filter(model -> taken.add(model.size(), 1) < SOURCES_PER_SIZE)
        .toList();
  }
}
