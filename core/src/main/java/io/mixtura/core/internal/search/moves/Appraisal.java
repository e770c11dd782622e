package io.mixtura.core.internal.search.moves;

import com.google.common.base.Suppliers;
import io.mixtura.core.Data;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Randomness;
import io.mixtura.core.internal.search.starts.Space;
import io.mixtura.core.spi.Component;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each component of a model would gain from a split and lose from a removal. The prices are
 * worked out when first asked for. Thread-safe.
 */
public final class Appraisal<C extends Component> {
  /**
   * A price leaves the other components frozen, and EM wins back some of a loss. Below this ratio
   * of the best gain to the least loss, it does not win back enough.
   */
  private static final double CLOSE_CALL = 0.25;

  /** Above this ratio of gain to loss, EM often wins back enough for the exchange to pay. */
  private static final double NEAR_MISS = 0.6;

  /** A component that gains this many times its BIC penalty is no accident. */
  private static final double CLEARLY_PAYS = 2;

  final Problem<C> problem;
  final Model<C> model;
  private final LocalFits<C> fits;
  private final int[] movable;
  private final Supplier<List<Split<C>>> splits;
  private final Supplier<List<Removal<C>>> removals;

  /** Surveys a run's model in one pass. */
  public Appraisal(Run<C> run, long seed) {
    this.problem = run.problem;
    this.model = run.current().model();
    this.fits = new LocalFits<>(problem, run.current(), seed);
    this.movable = IntStream.range(0, model.size()).filter(k -> !problem.isPinned(k)).toArray();
    Set<Integer> degenerate = new HashSet<>();
    run.warnings().stream().filter(Warning::degenerate).forEach(w -> degenerate.add(w.component()));
    this.splits = Suppliers.memoize(() -> priceSplits(seed));
    this.removals = Suppliers.memoize(() -> priceRemovals(degenerate));
  }

  /** Returns whether some split gains a fair part of what some removal loses. */
  public boolean isCloseCall() {
    return !splits().isEmpty()
        && !removals().isEmpty()
        && splits().get(0).gain() > CLOSE_CALL * removals().get(0).loss();
  }

  /**
   * Returns whether the data does not clearly have this many clusters: one more component would pay
   * its BIC penalty, or one barely pays its own. There are then many ways to share them out.
   */
  public boolean isCompromise() {
    double parameters = (double) problem.freeParameters(model) / model.size();
    double penalty = parameters / 2 * Math.log((double) problem.summary.rows()) * problem.rowWeight;
    return problem.objective.isLikelihood()
        && (splits().stream().anyMatch(split -> split.gain() > penalty)
            || removals().stream().anyMatch(removal -> removal.loss() < CLEARLY_PAYS * penalty));
  }

  /**
   * Pairs the best splits with the cheapest removals, as long as a pair gains more than the margin.
   * Returns the model with the best few of these exchanges made, if there is any.
   */
  public Optional<Exchange<C>> exchange(double margin, int mostPairs) {
    Edit<C> edit = new Edit<>();
    int pairs = 0;

    for (Split<C> split : splits()) {
      if (pairs < mostPairs && edit.allows(split)) {
        Optional<Removal<C>> payment =
            removals().stream()
                .takeWhile(removal -> split.gain() - removal.loss() > margin)
                .filter(removal -> edit.allows(removal) && removal.isApartFrom(split))
                .findFirst();
        if (payment.isPresent()) {
          edit.add(split).add(payment.get());
          pairs++;
        }
      }
    }

    return pairs == 0 ? Optional.empty() : Optional.of(new Exchange<>(edit.applyTo(model), pairs));
  }

  /** Returns the model after the best exchange that falls only a little short of its price. */
  public Optional<Model<C>> nearMiss() {
    return splits().stream()
        .findFirst()
        .flatMap(
            split ->
                removals().stream()
                    .takeWhile(removal -> split.gain() > NEAR_MISS * removal.loss())
                    .filter(removal -> removal.isApartFrom(split))
                    .findFirst()
                    .map(removal -> new Edit<C>().add(split).add(removal).applyTo(model)));
  }

  /** A model after this many pairs of a split and a removal. */
  public record Exchange<C extends Component>(Model<C> model, int pairs) {}

  /** Returns each component's best split, the largest gain first. */
  List<Split<C>> splits() {
    return splits.get();
  }

  /** Returns the removals, the least loss first. */
  List<Removal<C>> removals() {
    return removals.get();
  }

  /** Returns a split of a component by a cut that differs from call to call. */
  Optional<Split<C>> randomSplit(int k, RandomGenerator random) {
    return problem.isPinned(k)
        ? Optional.empty()
        : fits.split(k, List.of(Cut.random(random)), random);
  }

  /**
   * Fits a component to a random row's nearest neighbours, which make up this part of all rows. The
   * rows must be in memory.
   *
   * @param like the component around which the moments are taken
   */
  Optional<C> fitNeighbourhood(double part, int like, RandomGenerator random) {
    Data rows = (Data) problem.source;
    int size = Math.max(fits.sizes.fewestRows(), (int) (part * rows.rows()));
    int[] near = Cut.neighbourhood(Space.standardised(problem, rows), size, random);
    double[] weights = new double[near.length];
    Arrays.setAll(weights, i -> near[i] * rows.weight(i));
    return fits.step(like, rows.withWeights(weights), 1, (block, row, k) -> 1)
        .map(one -> one.component(0));
  }

  private List<Split<C>> priceSplits(long seed) {
    IntFunction<Optional<Split<C>>> price =
        m -> {
          RandomGenerator random = Randomness.stream(seed, m);
          return fits.split(movable[m], List.of(Cut.AXIS, Cut.BIRTH, Cut.random(random)), random);
        };
    Stream<Split<C>> splits =
        problem.workers.map(movable.length, price).stream().flatMap(Optional::stream);
    Set<Integer> seen = new HashSet<>();
    return Stream.concat(splits, fits.births(Randomness.stream(seed, -1)).stream())
        .filter(split -> !problem.isPinned(split.component()))
        .sorted(Comparator.comparingDouble(split -> -split.gain()))
        .filter(split -> seen.add(split.component()))
        .toList();
  }

  private List<Removal<C>> priceRemovals(Set<Integer> degenerate) {
    IntFunction<Removal<C>> price =
        m -> {
          Removal<C> removal = fits.removal(movable[m]);
          // A degenerate component is worth removing at any price.
          return degenerate.contains(movable[m]) ? removal.free() : removal;
        };
    return problem.workers.map(model.size() < 2 ? 0 : movable.length, price).stream()
        .sorted(Comparator.comparingDouble(Removal::loss))
        .toList();
  }
}
