package io.mixtura.testkit;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Gating;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The law of mixing weights that depend on a row's covariates. */
final class GatingLaw {
  private GatingLaw() {}

  static <C extends Component> void check(Scenario<C> scenario) {
    Verdict.appliesIf(scenario.isGated(), "the family has no covariates");
    Gating<C> family = (Gating<C>) scenario.family();
    List<C> sources = scenario.sources();
    SplittableRandom random = scenario.random();
    double[] shares = Table.normalised(random.doubles(sources.size(), 0.01, 1).toArray());
    double[] logShares = Arrays.stream(shares).map(Math::log).toArray();
    List<C> level = family.withWeights(sources, shares);
    List<C> relative = family.relativeToFirst(sources);
    Table.draw(scenario)
        .forEachBlock(
            (block, rows) -> {
              double[][] together = family.logWeights(sources, block).orElseThrow();
              for (int i = 0; i < rows.size(); i++) {
                double[] row = rows.get(i).cells();
                double[] alone = scenario.logWeights(sources, row);
                int at = i;
                double total = Arrays.stream(alone).map(Math::exp).sum();
                checkSame("The sum of the mixing weights", row, new double[] {total}, 1);
                double[] inBlock = Arrays.stream(together).mapToDouble(own -> own[at]).toArray();
                checkSame("Within a block, logWeights", row, inBlock, alone);
                checkSame(
                    "After withWeights, logWeights",
                    row,
                    scenario.logWeights(level, row),
                    logShares);
                checkSame(
                    "After relativeToFirst, logWeights",
                    row,
                    scenario.logWeights(relative, row),
                    alone);
                double[] densities = densities(sources, row);
                checkSame("After withWeights, logDensity", row, densities(level, row), densities);
                checkSame(
                    "After relativeToFirst, logDensity", row, densities(relative, row), densities);
              }
            });
  }

  private static double[] densities(List<? extends Component> components, double[] row) {
    return components.stream().mapToDouble(component -> component.logDensity(row)).toArray();
  }

  private static void checkSame(String what, double[] row, double[] actual, double... expected) {
    for (int k = 0; k < expected.length; k++) {
      Verdict.withinRounding(
          Math.abs(Verdict.difference(actual[k], expected[k])),
          1 + (Double.isFinite(expected[k]) ? Math.abs(expected[k]) : 0),
          () -> 0,
          () ->
              "%s gives %s for the row %s, instead of %s"
                  .formatted(
                      what,
                      Arrays.toString(actual),
                      Arrays.toString(row),
                      Arrays.toString(expected)));
    }
  }
}
