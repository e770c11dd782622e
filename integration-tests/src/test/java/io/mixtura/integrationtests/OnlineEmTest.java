package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Steps;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.integrationtests.Specimen.Extra;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Online EM, for every family, gets near what batch EM finds in the same rows. */
class OnlineEmTest {
  private static final int BATCHES = 30;
  private static final int BATCH_ROWS = 60;

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#all")
  void approachesTheBatchFit(Specimen specimen) {
    check(specimen, specimen.family());
  }

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#basic")
  void approachesTheBatchFitWithWeightsLabelsAndMissingCells(Specimen specimen) {
    check(specimen, specimen.family(), Extra.values());
  }

  /**
   * The shortfall of a fit to m rows goes as 1 / m. The last step is (1 / 30)^0.7, so the average
   * holds about 20 batches and the shortfall should shrink about as much; a quarter is asked for.
   */
  private static <C extends Component> void check(
      Specimen specimen, Family<C> family, Extra... extras) {
    Data all = specimen.data(BATCHES * BATCH_ROWS, 1, extras);
    Em<C> em = Em.of(family).components(2).restarts(3).threads(1).tolerance(1e-6);
    OnlineEm<C> online = em.online(batch(all, 0));
    Mixture<C> first = online.mixture();
    for (int b = 1; b < BATCHES; b++) {
      online.update(batch(all, b));
    }

    Fit<C> best = em.start(online.mixture()).fit(all);
    Steps<C> steps = em.steps(all);
    double before = best.objective() - steps.expect(restate(first, best)).objective();
    double after = best.objective() - steps.expect(restate(online.mixture(), best)).objective();
    assertThat(after).as("the shortfall, which began at %s", before).isLessThan(before / 4);
    assertThat(online.totalWeight() / best.totalWeight()).isBetween(1 - 1e-12, 1 + 1e-12);
  }

  /** Standardised costs are in the units of the first batch, which are not those of all rows. */
  private static <C extends Component> Mixture<C> restate(Mixture<C> model, Fit<C> best) {
    if (!(model.family() instanceof Partitioning<C> family)) {
      return model;
    }
    List<C> moved =
        model.components().stream()
            .map(c -> family.moveTo(best.mixture().component(0), c.parameters().vector("mean")))
            .toList();
    return Mixture.of(family, model.columns(), model.weights(), moved);
  }

  private static Data batch(Data all, int index) {
    Data.Builder batch = Data.builder(all.columns());
    for (int i = index * BATCH_ROWS; i < (index + 1) * BATCH_ROWS; i++) {
      batch.add(
          all.row(i), all.weight(i), all.label(i) < 0 ? null : all.classes().get(all.label(i)));
    }
    return batch.build();
  }
}
