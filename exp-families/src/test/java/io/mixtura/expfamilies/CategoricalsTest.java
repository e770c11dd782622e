package io.mixtura.expfamilies;

import static io.mixtura.expfamilies.Models.categorical;
import static io.mixtura.expfamilies.Models.column;
import static io.mixtura.expfamilies.Models.fitOne;
import static io.mixtura.expfamilies.Models.row;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Steps;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CategoricalsTest {
  private static final Columns COLOUR =
      Columns.of("colour").withLevels("colour", List.of("red", "green", "blue"));
  private static final Mixture<Categorical> TWO =
      Mixture.of(
          Categoricals.independent(),
          row(0.5, 0.5),
          List.of(
              categorical(row(0.8, 0.2), row(0.5, 0.1, 0.4)),
              categorical(row(0.2, 0.8), row(0.1, 0.6, 0.3))));

  @Test
  void onlyLevelsThatOccurAreCounted() {
    Fit<Categorical> fit =
        fitOne(Categoricals.independent(), row(1, 0), row(3, NaN), row(3, 1), row(3, 2), row(1, 2));
    assertThat(fit.mixture().component(0).probabilities(0)).containsExactly(0, 0.4, 0, 0.6);
    assertThat(fit.mixture().component(0).probabilities(1)).containsExactly(0.25, 0.25, 0.5);
    assertThat(fit.freeParameters()).isEqualTo(1 + 2);
  }

  @Test
  void priorGivesEveryNamedLevelAShare() {
    Fit<Categorical> fit =
        Em.of(Categoricals.independent().prior(2))
            .components(1)
            .fit(Data.of(COLOUR, column(0, 0, 1)));
    assertThat(fit.mixture().component(0).probabilities(0))
        .containsExactly(3.0 / 6, 2.0 / 6, 1.0 / 6);
    // The Dirichlet(2, 2, 2) density is 120 times the product of the shares.
    assertThat(fit.objective() - fit.logLikelihood())
        .isCloseTo(Math.log(120.0 / 36), within(1e-14));
  }

  @Test
  void settingsRoundTrip() {
    Map<String, String> settings = Categoricals.independent().prior(1.5).settings();
    assertThat(Families.create("categorical", settings).settings())
        .isEqualTo(Map.of("prior", "1.5"));
    assertThat(Families.create("categorical", Map.of("prior", "default")).settings())
        .isEqualTo(Map.of("prior", "2.0"));
    assertThat(Categoricals.independent().settings()).isEmpty();
  }

  @Test
  void oneStepWithMissingCellsAndWeights() {
    Data data = Data.of(new double[][] {{0, NaN}, {1, 1}, {NaN, 2}}).withWeights(2, 1, 7);
    Steps<Categorical> steps = Em.of(Categoricals.independent()).components(2).steps(data);
    // Component 0 takes 0.8, 0.04 and 4/7 of the three rows.
    Categorical next = steps.maximize(steps.expect(TWO)).component(0);
    assertThat(next.probabilities(0)).containsExactly(row(1.6 / 1.64, 0.04 / 1.64), within(1e-14));
    assertThat(next.probabilities(1)).containsExactly(row(0, 0.04 / 4.04, 4 / 4.04), within(1e-14));
  }

  @Test
  void conditionalAndImputation() {
    assertThat(Math.exp(TWO.conditional(row(1, NaN)).logDensity(row(1))))
        .isCloseTo(0.2 * 0.1 + 0.8 * 0.6, within(1e-15));
    assertThat(TWO.impute(row(0, NaN))).containsExactly(0, 0);
    assertThat(TWO.impute(row(1, NaN))).containsExactly(1, 1);
  }

  @Test
  void distributionFunctionOfTheIndex() {
    Categorical component = categorical(row(0.25, 0.25, 0.5));
    assertThat(
            Arrays.stream(row(Double.NEGATIVE_INFINITY, -0.1, 0, 1.9, 2, 1e300))
                .map(component::cdf)
                .toArray())
        .containsExactly(0, 0, 0.25, 0.5, 1, 1);
  }

  @Test
  void parametersMustCoverTheNamedLevels() {
    Categoricals family = Categoricals.independent().forColumns(COLOUR);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> family.component(categorical(row(0.5, 0.5)).parameters()))
        .withMessageContainingAll("'colour'", "3 levels");
  }

  @Test
  void laterBatchWithANewCodeIsRefusedAndChangesNothing() {
    OnlineEm<Categorical> online =
        Em.of(Categoricals.independent()).components(1).online(Data.of(column(0, 1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> online.update(Data.of(column(0, 2))))
        .withMessageContainingAll("row 2: column 'x1' holds 2", "no categorical component");
    assertThat(online.mixture().component(0).probabilities(0)).containsExactly(0.5, 0.5);
  }
}
