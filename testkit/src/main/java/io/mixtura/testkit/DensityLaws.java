package io.mixtura.testkit;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The laws of components: their densities, samplers and parameters. */
final class DensityLaws {
  private DensityLaws() {}

  static <C extends Component> void blocksAgreeWithRows(Trial<C> trial) {
    Family<C> family = trial.family;
    for (List<C> components : List.of(trial.scenario.sources(), trial.start.components())) {
      Scores<C> densities = Scores.densities(family, components, trial.table);
      Scorer oneByOne =
          (block, out) ->
              IntStream.range(0, out.length)
                  .forEach(k -> components.get(k).logDensity(block, out[k]));
      checkScorer("Component.logDensity(block, out)", oneByOne, components, densities);
      checkScorer("Family.scorer", family.scorer(components), components, densities);
      Scores<C> climbed = new Scores<>(family, components, trial.table, Scores.Kind.OF_A_PASS);
      family
          .moments(components)
          .scorer()
          .ifPresent(shared -> checkScorer("Moments.scorer", shared, components, climbed));
      if (family instanceof Partitioning<C> costs) {
        checkScorer("negativeCosts", costs.negativeCosts(components), components, climbed);
        checkBest(costs, components, climbed);
      }
    }
  }

  /** Blocks with gaps anywhere must score as their rows do alone, a blank row as 0. */
  static <C extends Component> boolean mixedBlocksAgreeWithRows(Trial<C> trial) {
    List<C> components = trial.start.components();
    Table mixed = trial.mixed(trial.table);
    Scores<C> climbed = new Scores<>(trial.family, components, mixed, Scores.Kind.OF_A_PASS);
    boolean checked =
        checkIfMixed(
            "Family.scorer",
            trial.family.scorer(components),
            components,
            Scores.densities(trial.family, components, mixed));
    Optional<Scorer> shared = trial.family.moments(components).scorer();
    checked |=
        shared.isPresent() && checkIfMixed("Moments.scorer", shared.get(), components, climbed);
    if (trial.family instanceof Partitioning<C> costs
        && checkIfMixed("negativeCosts", costs.negativeCosts(components), components, climbed)) {
      checkBest(costs, components, climbed);
      checked = true;
    }
    return checked;
  }

  private static <C extends Component> boolean checkIfMixed(
      String name, Scorer scorer, List<C> components, Scores<C> expected) {
    if (scorer.handlesMixedPatterns()) {
      checkScorer(name + ", on a block of mixed patterns,", scorer, components, expected);
    }
    return scorer.handlesMixedPatterns();
  }

  /** Every component is listed twice, so each row has a tie that must go to the first. */
  private static <C extends Component> void checkBest(
      Partitioning<C> family, List<C> components, Scores<C> expected) {
    List<C> twice = new ArrayList<>(components);
    twice.addAll(components);
    Scorer scorer = family.negativeCosts(twice);
    int[] best = new int[Block.CAPACITY];
    double[] scores = new double[Block.CAPACITY];
    expected.table.forEachBlock(
        (block, rows) -> {
          boolean found = scorer.findBest(block, best, scores);
          for (int i = 0; found && i < rows.size(); i++) {
            int index = expected.table.rows().indexOf(rows.get(i));
            int k = best[i];
            String what =
                "findBest gives %s to component %d with the score %s"
                    .formatted(Arrays.toString(rows.get(i).cells()), k, scores[i]);
            Verdict.check(k < components.size(), () -> what + ", not to the first of equals.");
            double highest =
                IntStream.range(0, components.size())
                    .mapToDouble(other -> expected.at(index, other))
                    .max()
                    .orElseThrow();
            double error = Math.max(Math.abs(scores[i] - highest), highest - expected.at(index, k));
            expected.checkError(
                index, k, error, () -> what + ", but its highest score is " + highest);
          }
        });
  }

  private static <C extends Component> void checkScorer(
      String name, Scorer scorer, List<C> components, Scores<C> expected) {
    double[][] out = new double[components.size()][Block.CAPACITY];
    expected.table.forEachBlock(
        (block, rows) -> {
          Arrays.stream(out).forEach(stale -> Arrays.fill(stale, Double.NaN));
          scorer.score(block, out);
          for (int i = 0; i < rows.size(); i++) {
            Table.Row row = rows.get(i);
            int index = expected.table.rows().indexOf(row);
            for (int k = 0; k < out.length; k++) {
              double actual = out[k][i];
              double wanted = expected.at(index, k);
              Parameters parameters = components.get(k).parameters();
              expected.checkError(
                  index,
                  k,
                  Math.abs(Verdict.difference(actual, wanted)),
                  () ->
                      "%s gives %s for %s under %s, but the row alone gives %s"
                          .formatted(
                              name, actual, Arrays.toString(row.cells()), parameters, wanted));
            }
          }
        });
  }

  /**
   * Integrates the density f where that is affordable. In any dimension it also uses the bridge
   * identity with an independent proposal g: the mean of g / (f + g) over the sampler's draws
   * equals that of f / (f + g) over draws from g, if f is normalised and is the sampler's density.
   * Unlike importance weights, both terms are bounded, whatever the tails.
   */
  static <C extends Component> void normalised(Scenario<C> scenario) {
    C component = scenario.sources().get(0);
    SplittableRandom random = scenario.random();
    SampleSpace space = new SampleSpace(scenario, component, random);
    Quadrature.over(space, space.pilot[0], space.freeColumns(), 0)
        .ifPresent(whole -> checkIsOne(scenario, whole, "The density", space.pilot));

    Proposal proposal = new Proposal(space);
    Expectations.checkMeansAreZero(
        () -> {
          double[] own = space.draw(random);
          double[] other = proposal.draw(random);
          double logDensity = component.logDensity(own);
          Verdict.check(
              Double.isFinite(logDensity),
              () -> "It drew " + Arrays.toString(own) + ", of log density " + logDensity + ".");
          return new double[] {
            Proposal.logistic(space.logDensity(other) - proposal.logDensity(other))
                - Proposal.logistic(proposal.logDensity(own) - logDensity)
          };
        },
        new double[] {Verdict.ROUNDING},
        Expectations.Tails.BOUNDED,
        s -> "The density of " + component.parameters() + " is not that of its sampler");
  }

  static <C extends Component> void missingCellsIntegratedOut(Scenario<C> scenario) {
    Verdict.appliesIf(scenario.family().handlesMissing(), "the family takes no missing cells");
    C component = scenario.sources().get(0);
    SplittableRandom random = scenario.random();
    SampleSpace space = new SampleSpace(scenario, component, random);
    double[] row = space.draw(random);
    boolean integrated = false;
    // Cell after cell is hidden, so each pattern is checked against the one before.
    for (int column : shuffled(row.length, scenario)) {
      double[] hidden = row.clone();
      hidden[column] = Double.NaN;
      double claimed =
          Arrays.stream(hidden).allMatch(Double::isNaN) ? 0 : component.logDensity(hidden);
      String what =
          "Relative to its value at %s, the density along column %d"
              .formatted(Arrays.toString(hidden), column);
      Optional<Quadrature> along = Quadrature.over(space, row, new int[] {column}, claimed);
      along.ifPresent(line -> checkIsOne(scenario, line, what, space.pilot));
      integrated |= along.isPresent();
      row = hidden;
    }
    Verdict.exercisedIf(integrated, Quadrature.OUT_OF_REACH);
  }

  private static <C extends Component> void checkIsOne(
      Scenario<C> scenario, Quadrature quadrature, String what, double[][] typical) {
    C component = scenario.sources().get(0);
    double integral = quadrature.of(row -> 1);
    Verdict.withinRounding(
        Math.abs(integral - 1) - Quadrature.ACCURACY,
        1,
        () -> integralRounding(scenario, typical),
        () -> what + " of " + component.parameters() + " integrates to " + integral);
  }

  /** Returns what rounding may add to an integral of the first source's density. */
  static <C extends Component> double integralRounding(Scenario<C> scenario, double[][] typical) {
    C component = scenario.sources().get(0);
    return Scores.rounding(scenario, component, typical)
        * (1 + Math.abs(component.logDensity(typical[0])));
  }

  /** The other laws of a density are checked on this conditional, so it must be the same one. */
  static <C extends Component> void conditionalHasTheSameDensity(Scenario<C> scenario) {
    Verdict.appliesIf(scenario.isConditional(), "the family has no given columns");
    C component = scenario.sources().get(0);
    SplittableRandom random = scenario.random();
    double[] row = scenario.draw(component, random);
    int[] modelled = scenario.modelled();
    double[] given = scenario.givenOf(row);
    double conditional = scenario.conditional(component, given).logDensity(select(row, modelled));
    checkDensity(scenario, "The conditional for " + Arrays.toString(given), conditional, row, 0);
    try {
      component.sample(random);
    } catch (UnsupportedOperationException expected) {
      return;
    }
    throw new AssertionError(
        "sample made up the given cells; it must throw UnsupportedOperationException.");
  }

  static <C extends Component> void marginalTimesConditional(Scenario<C> scenario) {
    Verdict.appliesIf(
        scenario.family() instanceof Conditioning<?> && scenario.family().handlesMissing(),
        "the family has no marginals");
    Conditioning<C> family = (Conditioning<C>) scenario.family();
    C joint = scenario.sources().get(0);
    SplittableRandom random = scenario.random();
    double[] row = joint.sample(random);
    int[] order = shuffled(row.length, scenario);
    int[] given = Arrays.copyOf(order, Math.max(1, random.nextInt(row.length)));
    int[] asked = Arrays.stream(order).skip(given.length).sorted().toArray();
    double[] hidden = row.clone();
    Arrays.stream(asked).forEach(j -> hidden[j] = Double.NaN);

    double marginal = family.marginal(joint, given).logDensity(select(row, given));
    checkDensity(scenario, "The marginal of " + Arrays.toString(given), marginal, hidden, marginal);
    if (asked.length > 0) {
      double conditional = family.conditional(joint, hidden).logDensity(select(row, asked));
      String what = "Marginal times conditional, given " + Arrays.toString(hidden) + ",";
      checkDensity(scenario, what, marginal + conditional, row, marginal);
    }
  }

  private static <C extends Component> void checkDensity(
      Scenario<C> scenario, String what, double actual, double[] row, double term) {
    C joint = scenario.sources().get(0);
    double expected = joint.logDensity(row);
    double size = 1 + Math.abs(expected) + Math.abs(term);
    Verdict.withinRounding(
        Math.abs(actual - expected),
        Double.isFinite(size) ? size : 1,
        () -> size * Scores.rounding(scenario, joint, row),
        () ->
            "%s has the log density %s, but the component has %s at %s"
                .formatted(what, actual, expected, Arrays.toString(row)));
  }

  static <C extends Component> void roundTrip(Trial<C> trial) {
    Family<C> remade = trial.scenario.remake(trial.family);
    for (List<C> components : List.of(trial.scenario.sources(), trial.start.components())) {
      List<C> rebuilt = components.stream().map(c -> remade.component(c.parameters())).toList();
      for (int k = 0; k < rebuilt.size(); k++) {
        Parameters before = components.get(k).parameters();
        Parameters after = rebuilt.get(k).parameters();
        Verdict.check(before.equals(after), () -> before + " came back as " + after + ".");
        double[] scales = components.get(k).parameterScales();
        Verdict.check(
            scales.length == before.toArray().length
                && Arrays.stream(scales).allMatch(scale -> scale > 0),
            () -> "The scales of " + before + " are " + Arrays.toString(scales) + ".");
      }
      Scores<C> original = Scores.densities(trial.family, components, trial.table);
      checkScorer("The rebuilt component", remade.scorer(rebuilt), rebuilt, original);
    }
  }

  static <C extends Component> void movedCostsNothing(Scenario<C> scenario) {
    Verdict.appliesIf(scenario.family() instanceof Partitioning<?>, "the family has no costs");
    Trial<C> trial = new Trial<>(scenario);
    int index = scenario.random().nextInt(scenario.rows());
    double[] row = trial.table.rows().get(index).cells();
    List<C> components = new ArrayList<>(trial.start.components());
    components.set(0, ((Partitioning<C>) trial.family).moveTo(components.get(0), row));
    Scores<C> scores = trial.scores(components, trial.table);
    for (int i = 0; i < scenario.rows(); i++) {
      for (int k = 0; k < components.size(); k++) {
        double cost = -scores.at(i, k);

        Table.Row costed = trial.table.rows().get(i);
        scores.checkError(
            i,
            k,
            i == index && k == 0 ? Math.abs(cost) : -cost,
            () ->
                "After a move to %s, the row %s costs %s"
                    .formatted(Arrays.toString(row), Arrays.toString(costed.cells()), cost));
      }
    }
  }

  private static int[] shuffled(int count, Scenario<?> scenario) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(scenario.random().nextLong()));
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  private static double[] select(double[] row, int[] columns) {
    return Arrays.stream(columns).mapToDouble(j -> row[j]).toArray();
  }
}
