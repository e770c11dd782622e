package io.mixtura.core.internal.search.moves;

import io.mixtura.core.Assignment;
import io.mixtura.core.Data;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Randomness;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The moves that the search tries in turn when no exchange promises a gain. Each takes a model to a
 * new place, from which EM may climb higher. To add one, add a constant.
 */
public enum Move {
  /**
   * Splits some components, lets all settle, and removes as many. It finds gains that show only
   * once the neighbours have moved, as in breathing k-means (Fritzke 2020).
   */
  GROW_AND_PRUNE("grow and prune") {
    @Override
    public <C extends Component> Optional<Model<C>> propose(
        Appraisal<C> from, List<Model<C>> others, Trial<C> trial) {
      // Among few components the obvious changes have soon been tried, so others are forced.
      boolean few = from.model.size() <= FEW_COMPONENTS;
      Edit<C> growth = new Edit<>();
      List<Split<C>> splits = new ArrayList<>(from.splits());
      for (int left = depth(from, COMPONENTS_PER_SPLIT, trial);
          left > 0 && !splits.isEmpty();
          left--) {
        Split<C> priced = splits.remove(place(splits.size(), trial));
        growth.add(
            few ? from.randomSplit(priced.component(), trial.random).orElse(priced) : priced);
      }
      boolean mayUndo = !few || trial.random.nextDouble() < CHANCE_TO_UNDO;
      return prune(
          from,
          growth,
          SETTLING_ITERATIONS,
          removal -> mayUndo || !growth.isUndoneBy(removal, from.model),
          trial);
    }
  },

  /** Removes a cheap component, then splits any other at random (Ueda et al. 2000). */
  MERGE_AND_SPLIT("merge and split") {
    @Override
    public boolean appliesTo(Problem<?> problem) {
      // A removal gives the last component another number.
      return problem.components > 1 && !problem.isPinned(problem.components - 1);
    }

    @Override
    public <C extends Component> Optional<Model<C>> propose(
        Appraisal<C> from, List<Model<C>> others, Trial<C> trial) {
      Removal<C> removal = from.removals().get(place(from.removals().size(), trial));
      Model<C> smaller = new Edit<C>().add(removal).applyTo(from.model);
      Appraisal<C> rest =
          trial.appraise(
              trial.relax(from.problem, smaller, trial.random.nextInt(2 * BRIEF_ITERATIONS)));
      int k = Randomness.index(Arrays.copyOf(rest.model.weights, rest.model.size()), trial.random);
      return rest.randomSplit(k, trial.random)
          .map(split -> new Edit<C>().add(split).applyTo(rest.model));
    }
  },

  /** Moves a cheap component to the rows around a random one, whichever components have them. */
  RELOCATE("relocate") {
    @Override
    public <C extends Component> Optional<Model<C>> propose(
        Appraisal<C> from, List<Model<C>> others, Trial<C> trial) {
      if (from.removals().isEmpty()) {
        return Optional.empty();
      }

      double part = Math.pow(SMALLEST_NEWCOMER, trial.random.nextDouble()) / from.model.size();
      Removal<C> removal = from.removals().get(place(from.removals().size(), trial));
      return from.fitNeighbourhood(part, removal.component(), trial.random)
          .map(newcomer -> new Edit<C>().add(removal).add(newcomer, part).applyTo(from.model));
    }
  },

  /**
   * Takes a few steps, each without a random part of the rows. Where components have many
   * parameters and few rows, a row stays where it is because it helped to fit that component; this
   * frees it.
   */
  RESAMPLE("resample") {
    @Override
    public <C extends Component> Optional<Model<C>> propose(
        Appraisal<C> from, List<Model<C>> others, Trial<C> trial) {
      Data rows = (Data) from.problem.source;
      Model<C> model = from.model;
      double first = trial.random.nextDouble(LEAST_LEFT_OUT, MOST_LEFT_OUT);
      for (int step = 0; step < RESAMPLING_STEPS; step++) {
        double leftOut = first * (1 - 0.5 * step / RESAMPLING_STEPS);
        double[] weights = new double[rows.rows()];
        Arrays.setAll(
            weights,
            i ->
                rows.weight(i) * (trial.random.nextDouble() < leftOut ? TRACE : 1 / (1 - leftOut)));
        model = trial.step(from.problem.on(rows.withWeights(weights)), model);
      }
      return Optional.of(model);
    }
  },

  /** Adds components of another leader that this one has nothing like, and removes as many. */
  CROSSOVER("crossover") {
    @Override
    public <C extends Component> Optional<Model<C>> propose(
        Appraisal<C> from, List<Model<C>> others, Trial<C> trial) {
      if (others.isEmpty()) {
        return Optional.empty();
      }
      Model<C> donor = others.get(trial.random.nextInt(others.size()));
      double[] novelty = Overlap.novelty(donor, from.model, (Data) from.problem.source);
      Edit<C> growth = new Edit<>();
      for (int left = depth(from, COMPONENTS_PER_DONATION, trial); left > 0; left--) {
        int k = Randomness.index(novelty, trial.random);
        novelty[k] = 0;
        growth.add(donor.component(k), donor.weights[k]);
      }
      return prune(
          from,
          growth,
          BRIEF_ITERATIONS,
          removal ->
              removal.component() < from.model.size() || trial.random.nextDouble() < CHANCE_TO_UNDO,
          trial);
    }
  },

  /** Softens the responsibilities and hardens them again, as in deterministic annealing. */
  TEMPER("temper") {
    @Override
    public boolean appliesTo(Problem<?> problem) {
      return problem.objective.isLikelihood();
    }

    @Override
    public <C extends Component> Optional<Model<C>> propose(
        Appraisal<C> from, List<Model<C>> others, Trial<C> trial) {
      Model<C> model = from.model;
      // Differences of log density, which the temperature divides, grow with the columns.
      double hottest = 1 + trial.random.nextDouble() * Math.sqrt(model.columns.size());
      for (double temperature = hottest; temperature > COOL; temperature = Math.sqrt(temperature)) {
        model =
            trial
                .relax(from.problem, model, Assignment.tempered(temperature), BRIEF_ITERATIONS)
                .current()
                .model();
      }
      return Optional.of(model);
    }
  };

  // Many changes at once save passes, but too many hide the good ones among the bad.
  private static final int COMPONENTS_PER_SPLIT = 6;
  private static final int COMPONENTS_PER_DONATION = 3;
  private static final int FEW_COMPONENTS = 12;

  /** Removing what was just added mostly leads back, so it is seldom allowed. */
  private static final double CHANCE_TO_UNDO = 0.3;

  /** A relocated component begins with between this part of an average one's rows and as many. */
  private static final double SMALLEST_NEWCOMER = 0.1;

  // Iterations after which the neighbours of a change have first reacted, and have made room.
  private static final int BRIEF_ITERATIONS = 2;
  private static final int SETTLING_ITERATIONS = 8;

  // The part of the rows that is left out is drawn from a wide range, as no one value suits all
  // tables, and falls to half. A row keeps a trace of its weight, so that no component goes empty.
  private static final double LEAST_LEFT_OUT = 0.1;
  private static final double MOST_LEFT_OUT = 0.7;
  private static final int RESAMPLING_STEPS = 6;
  private static final double TRACE = 1e-3;

  /** Below this temperature, tempering changes next to nothing. */
  private static final double COOL = 1.1;

  /** The first places of a ranking, up to about this one, are picked about equally often. */
  private static final double FRONT_PLACES = 3;

  public final String label;

  Move(String label) {
    this.label = label;
  }

  public boolean appliesTo(Problem<?> problem) {
    return true;
  }

  /**
   * Returns a new model with as many components, if the move finds one. All but {@link
   * #GROW_AND_PRUNE} need the rows in memory.
   *
   * @param others the models of the other leaders
   */
  public abstract <C extends Component> Optional<Model<C>> propose(
      Appraisal<C> from, List<Model<C>> others, Trial<C> trial);

  /**
   * Lets a grown model settle, and then makes the cheapest allowed removals to restore its size.
   */
  private static <C extends Component> Optional<Model<C>> prune(
      Appraisal<C> from,
      Edit<C> growth,
      int iterations,
      Predicate<Removal<C>> allowed,
      Trial<C> trial) {
    Appraisal<C> grown =
        trial.appraise(trial.relax(from.problem, growth.applyTo(from.model), iterations));
    Edit<C> pruning = new Edit<>();
    int surplus = grown.model.size() - from.model.size();
    for (Removal<C> removal : grown.removals()) {
      if (surplus > 0 && pruning.allows(removal) && allowed.test(removal)) {
        pruning.add(removal);
        surplus--;
      }
    }
    return surplus > 0 ? Optional.empty() : Optional.of(pruning.applyTo(grown.model));
  }

  /** Draws how many components to add. */
  private static int depth(Appraisal<?> from, int componentsForEach, Trial<?> trial) {
    return 1 + trial.random.nextInt(1 + from.model.size() / componentsForEach);
  }

  /** Draws a place in a ranking, favouring the front. */
  private static int place(int count, Trial<?> trial) {
    double[] chances = new double[count];
    Arrays.setAll(chances, place -> 1 / (1 + Math.pow(place / FRONT_PLACES, 2)));
    return Randomness.index(chances, trial.random);
  }
}
