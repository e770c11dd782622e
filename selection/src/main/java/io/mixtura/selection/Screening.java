package io.mixtura.selection;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Finds a good fit for every candidate at little cost. Each gets a run or several, some get a short
 * search, and then all start from the partitions of the best with as many components.
 */
final class Screening {
  /** In the second round others are searched, and what the first found spreads. */
  private static final int ROUNDS = 2;

  /** The kinds of start for the first runs, in turn. */
  private static final List<Start> STARTS =
      List.of(Start.kMeans(), Start.randomRows(), Start.kMeansPlusPlus(), Start.randomRows());

  /** A short search has enough starts to try each kind of coordinates. */
  private static final int STARTS_OF_SEARCH = 4;

  // A small table has many optima that suit only one candidate, and its fits cost little.
  private static final int SMALL_CELLS = 4_000;
  private static final Breadth IF_SMALL = new Breadth(4, 3);
  private static final Breadth IF_LARGE = new Breadth(1, 2);

  // A sample this large shows the clusters of a long table at a fraction of its cost.
  private static final int SAMPLE_ROWS = 2_000;
  private static final int SAMPLE_ROWS_PER_COMPONENT = 100;

  private static final double POLISH_PROGRESS = 0.1;

  /**
   * How widely a table is explored.
   *
   * @param starts how many runs from random starts each candidate gets
   * @param sources from how many others' partitions each starts in a round
   */
  private record Breadth(int starts, int sources) {}

  private final List<Entry<?>> entries;
  private final Breadth breadth;
  private final Criterion criterion;
  private final Data data;
  private final Tasks tasks;
  private final long seed;
  private final double totalWeight;

  /** The entries are all on the same table. */
  Screening(List<? extends Entry<?>> entries, Criterion criterion, Tasks tasks, long seed) {
    this.entries = List.copyOf(entries);
    this.criterion = criterion;
    this.data = entries.get(0).data;
    this.breadth = (long) data.rows() * data.columns().size() <= SMALL_CELLS ? IF_SMALL : IF_LARGE;
    this.tasks = tasks;
    this.seed = seed;
    this.totalWeight = Rows.totalWeight(data);
  }

  void run(double progress) {
    int largest = entries.stream().mapToInt(entry -> entry.components).max().orElseThrow();
    long limit = Math.max(SAMPLE_ROWS, (long) SAMPLE_ROWS_PER_COMPONENT * largest);
    if (data.rows() > 2 * limit) {
      bySample(limit, progress * (1 - POLISH_PROGRESS));
    } else {
      explore(progress * (1 - POLISH_PROGRESS));
    }
    polish(progress * POLISH_PROGRESS);
  }

  /** Starts each candidate that is not yet searched from the best models that are new to it. */
  void exchange(double progress) {
    List<Mixture<?>> sources = bestModels();
    // A start takes a number for each row and component, so it is made only if it is used.
    List<? extends Supplier<Start>> starts =
        sources.stream()
            .map(model -> Suppliers.memoize(() -> Entry.startFrom(model, data)))
            .toList();
    each(
        entries.stream().filter(e -> e.components > 1 && !e.isSearched()).toList(),
        progress,
        (entry, tolerance, threads) -> {
          for (int s = 0; s < sources.size() && !tasks.isCancelled(); s++) {
            if (sources.get(s).size() == entry.components && entry.markTried(sources.get(s))) {
              warmStart(entry, starts.get(s), tolerance, threads);
            }
          }
        });
  }

  private void explore(double progress) {
    double part = progress / (2 * ROUNDS + 1);

    each(entries, part, (entry, tolerance, threads) -> randomRuns(entry, tolerance, threads));
    Set<Entry<?>> searched = new HashSet<>();
    for (int round = 0; round < ROUNDS; round++) {
      List<Entry<?>> due = worthSearching(searched);
      searched.addAll(due);
      each(due, part, (entry, tolerance, threads) -> shortSearch(entry, tolerance, threads));
      exchange(part);
    }
  }

  /**
   * Returns the best candidate of each size that is near the top, or that would lead if it has
   * missed a cluster. A degenerate fit has no true score, so the simplest one is added.
   */
  private List<Entry<?>> worthSearching(Set<Entry<?>> searched) {
    Deficits deficits = deficits();
    int largest = deficits.leadingSize() + 1;
    Predicate<Entry<?>> open =
        entry ->
            !searched.contains(entry) && (entry.components <= largest || deficits.isNear(entry));

    List<Entry<?>> due =
        new ArrayList<>(firstOfEachSize(1, open.and(Entry::isSound), deficits::behind));
    due.addAll(
        firstOfEachSize(
            1,
            open.and(entry -> !entry.isSound()),
            entry -> entry.fit().orElseThrow().freeParameters()));
    return due;
  }

  /** Explores on a sample, then takes each candidate's best partition to all rows. */
  private void bySample(long size, double progress) {
    Data sample = Rows.sample(data, size, RandomDraws.stream(seed, -1));
    List<Entry<?>> onSample = entries.stream().<Entry<?>>map(entry -> entry.on(sample)).toList();
    new Screening(onSample, criterion, tasks, seed).explore(progress / 2);
    each(
        entries,
        progress / 2,
        (entry, tolerance, threads) -> {
          Entry<?> explored = onSample.get(entries.indexOf(entry));
          if (explored.isSound()) {
            warmStart(entry, () -> Entry.startFrom(explored.mixture(), data), tolerance, threads);
          }
          if (!entry.isSound()) {
            randomRuns(entry, tolerance, threads);
          }
        });
    // These partitions have been exchanged on the sample already.
    bestModels().forEach(model -> entries.forEach(entry -> entry.markTried(model)));
  }

  /** Takes further each fit that has turned out to be too close to the leader for its tolerance. */
  private void polish(double progress) {
    Deficits deficits = deficits();
    each(
        entries.stream().filter(e -> e.isSound() && deficits.isTooCoarse(e)).toList(),
        progress,
        (entry, tolerance, threads) ->
            warmStart(entry, () -> Entry.startFrom(entry.mixture(), data), tolerance, threads));
  }

  private interface Work {
    void on(Entry<?> entry, double tolerance, Workers threads);
  }

  /** Works on candidates side by side, each at the tolerance that its place calls for now. */
  private void each(List<Entry<?>> due, double progress, Work work) {
    double[] tolerances = due.stream().mapToDouble(deficits()::tolerance).toArray();
    tasks.each(due.size(), progress, (i, threads) -> work.on(due.get(i), tolerances[i], threads));
  }

  private void randomRuns(Entry<?> entry, double tolerance, Workers threads) {
    for (int run = 0; run < breadth.starts; run++) {
      Start start = STARTS.get(run);
      long own = seedFor(entry, run + 1);
      entry.attempt(
          em -> tasks.watch(em, threads).seed(own).start(start).restarts(1), tolerance, 0);
    }
  }

  private void shortSearch(Entry<?> entry, double tolerance, Workers threads) {
    long own = seedFor(entry, 0);
    entry.attempt(
        em -> tasks.watch(em, threads).seed(own).restarts(STARTS_OF_SEARCH), tolerance, 0);
  }

  private long seedFor(Entry<?> entry, int attempt) {
    return RandomDraws.seed(seed, (long) attempt * entries.size() + entries.indexOf(entry));
  }

  private <C extends Component> void warmStart(
      Entry<C> entry, Supplier<Start> start, double tolerance, Workers threads) {
    // Without a margin, the same optimum reached again would count as a new model to exchange.
    double margin = entry.family instanceof Partitioning<?> ? 0 : tolerance * totalWeight;
    entry.attempt(em -> tasks.watch(em, threads).start(start.get()), tolerance, margin);
  }

  private Deficits deficits() {
    return new Deficits(entries, criterion, totalWeight);
  }

  private List<Mixture<?>> bestModels() {
    return firstOfEachSize(breadth.sources, Entry::isSound, deficits()::behind).stream()
        .<Mixture<?>>map(Entry::mixture)
        .toList();
  }

  /** Returns the first few of the fitted candidates of each size above 1, in some order. */
  private List<Entry<?>> firstOfEachSize(
      int count, Predicate<Entry<?>> eligible, ToDoubleFunction<Entry<?>> order) {
    Multiset<Integer> taken = HashMultiset.create();
    return entries.stream()
        .filter(entry -> entry.components > 1 && entry.fit().isPresent() && eligible.test(entry))
        .sorted(Comparator.comparingDouble(order))
        .filter(entry -> taken.add(entry.components, 1) < count)
        .toList();
  }
}
