package io.mixtura.core.internal.search.moves;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import io.mixtura.core.Data;
import io.mixtura.core.Parameters;
import io.mixtura.core.StopReason;
import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.search.starts.FirstStep;
import io.mixtura.core.internal.search.starts.Space;
import io.mixtura.core.internal.threads.OrderedTasks;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Partitioning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Prices changes to a model after one pass over the data. It fits one or two components to the
 * surveyed rows that a change concerns, and leaves all others frozen. Thread-safe.
 */
final class LocalFits<C extends Component> {
  /** Two real clusters part within these; what is still moving then is not a clear split. */
  private static final int ITERATIONS = 6;

  /**
   * A local fit ends once an iteration gains less than this for each row: a price needs no more.
   */
  private static final double TOLERANCE = 1e-3;

  private final Problem<C> problem;
  private final Model<C> model;
  private final Parameters shared;
  final SampleSizes sizes;
  private final Survey[] surveys;
  private final List<Supplier<Optional<LocalRows>>> rows = new ArrayList<>();

  LocalFits(Problem<C> problem, EStep<C> state, long seed) {
    this.problem = problem;
    this.model = state.model();
    this.shared = sharedParameters(model);
    this.sizes = SampleSizes.of(problem, state, shared);
    double[] halved = Arrays.stream(sizes.thresholds()).map(threshold -> threshold / 2).toArray();
    this.surveys =
        problem.source.run(new SurveyPass(model, halved, sizes.worstRows(), seed), problem.workers);
    for (int k = 0; k < surveys.length; k++) {
      Survey survey = surveys[k];
      double threshold = sizes.thresholds()[k];
      rows.add(Suppliers.memoize(() -> LocalRows.of(model.columns, survey, threshold, seed)));
    }
  }

  /** Returns the best sound split of a component that these cuts lead to. */
  Optional<Split<C>> split(int k, List<Cut> cuts, RandomGenerator random) {
    LocalRows own = rows.get(k).get().orElse(null);
    if (own == null || own.fitted.rows() < 2) {
      return Optional.empty();
    }
    // The component is fitted anew, so that the error of fitting a sample is on both sides.
    double[] before = step(k, own.fitted, 1, (block, row, c) -> 1).map(own::scores).orElse(null);
    if (before == null) {
      return Optional.empty();
    }
    Space space = Space.standardised(problem, own.fitted);
    return cuts.stream()
        .map(cut -> cut.labels(space, own.worstRows, sizes.fewestRows(), random))
        .flatMap(labels -> fitTwo(k, own.fitted, labels).stream())
        .map(halves -> new Split<>(k, halves, own.gain(before, own.scores(halves))))
        .max(Comparator.comparingDouble(Split::gain));
  }

  /**
   * Returns the {@link Births} of a cost. A density needs none: it widens to take in a cluster that
   * has no component, and a split then finds that.
   */
  List<Split<C>> births(RandomGenerator random) {
    if (!(problem.family instanceof Partitioning<C> family)) {
      return List.of();
    }
    Map<Integer, LocalRows> surveyed = new TreeMap<>();
    for (int k = 0; k < rows.size(); k++) {
      int owner = k;
      rows.get(k).get().ifPresent(own -> surveyed.put(owner, own));
    }
    Births<C> births = new Births<>(family, model, surveyed);
    return unlessRefused(() -> Optional.of(births.price(random, problem.workers)))
        .orElse(List.of());
  }

  /** Returns the cheaper of dropping a component and merging it with its nearest neighbour. */
  Removal<C> removal(int k) {
    int neighbour = neighbour(k);
    double loss = surveys[k].removalLoss;
    if (problem.objective.isLikelihood() && model.weights[k] < 1) {
      // The other weights grow to fill the gap, which gives every row a little back.
      loss += problem.summary.totalWeight() * Math.log1p(-model.weights[k]);
    }
    Removal<C> dropped = new Removal<>(k, neighbour, model.component(neighbour), loss);
    return problem.isPinned(neighbour)
        ? dropped
        : merger(k, neighbour).filter(merged -> merged.loss() < dropped.loss()).orElse(dropped);
  }

  /** Returns the component that most of this one's rows would go to. */
  private int neighbour(int k) {
    double[] votes = new double[model.weights.length];
    for (Survey.Row row : surveys[k].sample) {
      votes[row.rival()] += row.weight();
    }
    votes[k] = -1;
    return Matrices.argMax(Arrays.copyOf(votes, model.size()));
  }

  private Optional<Removal<C>> merger(int k, int neighbour) {
    LocalRows first = rows.get(k).get().orElse(null);
    LocalRows second = rows.get(neighbour).get().orElse(null);
    if (first == null || second == null) {
      return Optional.empty();
    }
    Data pooled = first.pooledWith(second);
    int boundary = first.fitted.rows();
    GivenResponsibilities byOwner =
        (block, row, c) -> c == (block.firstRow() + row < boundary ? 0 : 1) ? 1 : 0;
    Model<C> apart = step(k, pooled, 2, byOwner).orElse(null);
    Model<C> merged = step(neighbour, pooled, 1, (block, row, c) -> 1).orElse(null);
    if (apart == null || merged == null) {
      return Optional.empty();
    }
    double loss = 0;
    for (LocalRows own : List.of(first, second)) {
      loss -= own.gain(own.scores(apart), own.scores(merged));
    }
    return Optional.of(new Removal<>(k, neighbour, merged.component(0), loss));
  }

  /** Makes one M-step on local rows, with moments taken around a component of the model. */
  Optional<Model<C>> step(int around, Data table, int size, GivenResponsibilities given) {
    Problem<C> local = problem.local(table, size, model.component(around), shared);
    return unlessRefused(() -> Optional.of(FirstStep.drawn(local, given).model()));
  }

  /** Fits two components to local rows; empty if they degenerate. */
  private Optional<Model<C>> fitTwo(int around, Data table, int[] labels) {
    Problem<C> local = problem.local(table, 2, model.component(around), shared);
    return unlessRefused(
        () -> {
          Run<C> run = new Run<>(local, FirstStep.drawn(local, GivenResponsibilities.of(labels)));
          double weight = Matrices.sum(run.current().counts());
          double enough = TOLERANCE * problem.objective.toleranceUnit(run.objective(), weight);
          StoppingRule slow =
              StoppingRule.when(
                  StopReason.CONVERGED, trace -> trace.gain(trace.iterations()) < enough);
          run.climb(slow.or(StoppingRule.iterationLimit(ITERATIONS)));
          return run.isSound()
              ? Optional.of(FirstStep.after(local, run.current()).model())
              : Optional.empty();
        });
  }

  /** A family may refuse a handful of rows that it would never meet alone in a fit of all rows. */
  private static <T> Optional<T> unlessRefused(Supplier<Optional<T>> fit) {
    try {
      return fit.get();
    } catch (IllegalArgumentException | IllegalStateException refused) {
      OrderedTasks.checkInterrupt();
      return Optional.empty();
    }
  }

  /**
   * Returns what all components share, such as a tied covariance. A local fit must not change it.
   */
  private static Parameters sharedParameters(Model<?> model) {
    Parameters shared = Parameters.empty();
    if (model.size() < 2 || !(model.family instanceof Constrainable<?>)) {
      return shared;
    }
    Parameters first = model.component(0).parameters();
    List<Parameters> all = Lists.transform(model.components, Component::parameters);
    for (String name : first.names()) {
      double[] values = first.values(name);
      if (all.stream().allMatch(own -> own.has(name) && Arrays.equals(own.values(name), values))) {
        shared =
            switch (first.shape(name)) {
              case NUMBER -> shared.with(name, values[0]);
              case VECTOR -> shared.with(name, values);
              case MATRIX -> shared.with(name, first.matrix(name));
            };
      }
    }
    return shared.equals(first) ? Parameters.empty() : shared;
  }
}
