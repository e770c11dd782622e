package io.mixtura.selection;

import static io.mixtura.selection.Tables.FAITHFUL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Gammas;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import io.mixtura.selection.Candidate.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSearchTest {
  private static final Em<Gaussian> QUICK = Em.of(Gaussians.full()).restarts(4);
  private static final ModelSearch<Gaussian> SMALL =
      ModelSearch.<Gaussian>of(Gaussians.full(), Gaussians.tied()).components(1, 4).settings(QUICK);

  /** The bounds are what mclust 6.0.0's Mclust() reaches, plus 0.05. */
  @ParameterizedTest
  @CsvSource({
    "faithful,2,2314.3457",
    "iris,4,561.7785",
    "galaxies,1,1579.9012",
    "crabs,5,2842.3316"
  })
  void theDefaultSearchDoesAsWellAsMclust(String name, int d, double bound) {
    Selection<?> selection =
        ModelSearch.of(ModelSearch.candidates("gaussian", Map.of(), d))
            .run(Tables.example(name, d));
    assertThat(selection.candidates()).hasSize(d == 1 ? 18 : 126);
    assertThat(selection.fit().bic()).isLessThanOrEqualTo(bound);
    assertThat(selection.fit().degenerate()).isFalse();
    assertThat(selection.fit().converged()).isTrue();
    assertThat(selection.winner().orElseThrow().searched()).isTrue();
    assertThat(Arrays.stream(selection.fit().mixture().weights()).boxed().toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(
            selection.candidates().stream()
                .filter(row -> row.status() == Status.RANKED)
                .map(row -> row.fit().orElseThrow().bic())
                .toList())
        .isSorted();
  }

  /** No partition by distance shows clusters that differ only in their spread. */
  @Test
  void clustersAboutOneCentreAreFoundByTheStructuresThatCanHoldThem() {
    Random random = new Random(1);
    int[] truth = IntStream.range(0, 600).map(i -> i % 3).toArray();
    double[][] rows = new double[truth.length][3];
    for (int i = 0; i < rows.length; i++) {
      double deviation = Math.pow(6, truth[i]);
      Arrays.setAll(rows[i], j -> deviation * random.nextGaussian());
    }
    Fit<?> planted = Em.of(Gaussians.of("VII")).components(3).start(Start.labels(truth)).fit(rows);
    Selection<?> selection =
        ModelSearch.of(ModelSearch.candidates("gaussian", Map.of(), 3)).run(Data.of(rows));
    assertThat(selection.fit().bic()).isLessThanOrEqualTo(planted.bic() + 0.01);
  }

  /** With many gaps in correlated columns, even one component takes many iterations. */
  @Test
  void aSingleComponentIsRankedByAConvergedFit() {
    Random random = new Random(2);
    double[][] rows = new double[3_000][3];
    for (double[] row : rows) {
      double shared = 5 * random.nextGaussian();
      Arrays.setAll(row, j -> random.nextInt(10) < 7 ? Double.NaN : shared + random.nextGaussian());
    }
    double converged = Em.of(Gaussians.full()).components(1).fit(rows).logLikelihood();
    Selection<?> selection =
        ModelSearch.of(Gaussians.full(), Gaussians.tied(), Gaussians.of("EEV"))
            .components(1, 1)
            .leaders(1)
            .settings(Em.of(Gaussians.full()).accelerate(false))
            .run(Data.of(rows));
    assertThat(selection.candidates())
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(row.fit().orElseThrow().logLikelihood())
                    .isBetween(converged - 0.1, converged + 0.1));
  }

  @Test
  void theTableHasTheSameBitsOnAnyNumberOfThreadsAndFollowsTheSeed() {
    for (Criterion criterion : List.of(Criterion.BIC, Criterion.CROSS_VALIDATION)) {
      var search = SMALL.criterion(criterion).folds(2);
      List<String> one = rows(search.settings(QUICK.threads(1)).run(FAITHFUL));
      assertThat(rows(search.settings(QUICK.threads(5)).run(FAITHFUL))).isEqualTo(one);
      assertThat(rows(search.settings(QUICK.seed(1)).run(FAITHFUL))).isNotEqualTo(one);
    }
  }

  private static List<String> rows(Selection<?> selection) {
    return selection.candidates().stream().map(row -> row + " " + row.fit()).toList();
  }

  @Test
  void largeDataIsExploredOnASampleAndScoredOnAllRows() {
    Data data = Data.of(Tables.clusters(3, 6000, 5, 1));
    Selection<Gaussian> selection = SMALL.run(data);
    assertThat(selection.fit().mixture().size()).isEqualTo(3);
    for (Candidate<Gaussian> row : selection.candidates()) {
      Fit<?> fit = row.fit().orElseThrow();
      assertThat(fit.logLikelihood()).isCloseTo(fit.mixture().logLikelihood(data), within(1e-6));
    }
  }

  @Test
  void degenerateAndFailedCandidatesKeepTheirRowsAndCannotWin() {
    Data tied = Tables.column(1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
    Selection<Gaussian> selection =
        ModelSearch.of(Gaussians.full()).components(List.of(1, 3, 4)).run(tied);
    List<Candidate<Gaussian>> table = selection.candidates();
    assertThat(table)
        .extracting(Candidate::status)
        .containsExactly(Status.RANKED, Status.DEGENERATE, Status.FAILED);
    assertThat(table.get(1).score().orElseThrow()).isLessThan(selection.fit().bic());
    assertThat(table.get(1).reason().orElseThrow()).contains("component");
    assertThat(table.get(2).reason().orElseThrow()).contains("3 distinct rows");
    assertThat(selection.toString()).contains("3 distinct rows");

    Selection<Gaussian> none = ModelSearch.of(Gaussians.full()).components(3, 3).run(tied);
    assertThat(none.winner()).isEmpty();
    assertThat(none.warnings()).singleElement().asString().contains("no candidate can win");
    assertThatIllegalStateException().isThrownBy(none::fit);
  }

  @Test
  void aFamilyThatRefusesTheDataLosesAndAloneItThrows() {
    Data data = Tables.column(7, 3, 1, -2, 4, 5).withWeights(0, 1, 1, 1, 1, 1);
    List<Family<?>> both = List.of(Gammas.independent(), Gaussians.full());
    Selection<?> selection = ModelSearch.of(both).components(1, 1).run(data);
    assertThat(selection.candidates().get(1).reason().orElseThrow()).startsWith("row 4:");
    assertThatThrownBy(() -> ModelSearch.of(Gammas.independent()).run(data))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 4:");
  }

  @Test
  void rowsThatAddNothingChangeNothing() {
    var search = ModelSearch.of(Poissons.independent()).components(1, 2).criterion(Criterion.ICL);
    Data padded = Tables.column(-1.5, 0, 1, 2, Double.NaN, 20, 23).withWeights(0, 5, 6, 4, 9, 7, 8);
    Data plain = Tables.column(0, 1, 2, 20, 23).withWeights(5, 6, 4, 7, 8);
    assertThat(search.run(padded).candidates().get(0).score())
        .hasValueCloseTo(search.run(plain).candidates().get(0).score().orElseThrow(), within(1e-6));
  }

  @Test
  void aWinnerAtAnEdgeOfTheRangeIsFlagged() {
    var search = ModelSearch.of(Gaussians.full()).settings(QUICK);
    assertThat(search.components(1, 2).run(FAITHFUL).warnings().toString()).contains("try more");
    assertThat(search.components(2, 3).run(FAITHFUL).warnings().toString()).contains("try fewer");
    assertThat(search.components(1, 3).run(FAITHFUL).warnings()).isEmpty();
    assertThat(search.components(1, 2).run(Data.of(Tables.clusters(1, 200, 0, 1))).warnings())
        .isEmpty();
  }

  @Test
  void incomparableLikelihoodsAreRefused() {
    Data bits = Tables.column(0, 1, 1, 0, 1);
    List<Family<?>> mixed = List.of(Poissons.independent(), Gaussians.full());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelSearch.of(mixed).run(bits))
        .withMessageContainingAll("'x1'", "discrete", "continuous");
    List<Family<?>> costs = List.of(Gaussians.full(), KMeans.euclidean());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelSearch.of(costs).run(bits))
        .withMessageContaining("on its own");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelSearch.of(KMeans.euclidean()).criterion(Criterion.BIC).run(bits))
        .withMessageContaining("no likelihood for BIC");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SMALL.criterion(Criterion.CALINSKI_HARABASZ).run(bits));
    List<Family<?>> discrete = List.of(Poissons.independent(), Bernoullis.independent());
    assertThat(ModelSearch.of(discrete).components(1, 1).run(bits).fit().mixture().family().name())
        .isEqualTo("bernoulli");
  }

  @Test
  void theTemplateAndTheClassesReachEveryCandidate() {
    List<String> labels =
        IntStream.range(0, 200).mapToObj(i -> i < 10 ? "c" + i % 2 : null).toList();
    Data data = Data.of(Tables.clusters(2, 200, 6, 2)).withLabels(labels);
    Selection<Gaussian> selection = SMALL.components(1, 3).settings(QUICK.noise(true)).run(data);
    assertThat(selection.fit().mixture().classes()).containsExactly("c0", "c1");
    for (Candidate<Gaussian> row : selection.candidates()) {
      if (row.components() == 1) {
        assertThat(row.reason().orElseThrow()).contains("2 known classes");
      } else {
        assertThat(row.fit().orElseThrow().mixture().noise()).isPresent();
      }
    }
  }

  @Test
  void givenSettingsNarrowTheDefaultCandidatesAndAllMayBeLeaders() {
    assertThat(ModelSearch.candidates("gaussian", Map.of("covariance", "tied"), 3)).hasSize(1);
    assertThat(ModelSearch.candidates("gaussian", Map.of("prior", "default"), 1))
        .hasSize(2)
        .allMatch(family -> family.settings().containsKey("prior"));
    assertThat(SMALL.leaders(Integer.MAX_VALUE).run(FAITHFUL).candidates())
        .allMatch(Candidate::searched);
  }

  @Test
  void progressRisesToOneOnTheCallingThread() {
    Thread caller = Thread.currentThread();
    List<Double> seen = new ArrayList<>();
    SMALL
        .settings(QUICK.threads(3))
        .listener(
            progress -> {
              assertThat(Thread.currentThread()).isSameAs(caller);
              seen.add(progress.fraction());
            })
        .run(FAITHFUL);
    assertThat(seen).isSorted().endsWith(1.0).anyMatch(fraction -> fraction < 1);
  }

  @Test
  void cancellingKeepsWhatWasFound() {
    for (Criterion criterion : List.of(Criterion.BIC, Criterion.CROSS_VALIDATION)) {
      Selection<Gaussian> selection =
          SMALL
              .settings(QUICK.threads(1))
              .criterion(criterion)
              .listener(
                  progress -> {
                    if (progress.fraction() > 0) {
                      progress.cancel();
                    }
                  })
              .run(FAITHFUL);
      assertThat(selection.cancelled()).isTrue();
      assertThat(selection.candidates()).hasSize(8).anyMatch(c -> c.status() == Status.CANCELLED);
      assertThat(selection.winner().isPresent()).isEqualTo(criterion == Criterion.BIC);
    }
  }

  @Test
  void aListenersExceptionAndAnInterruptAreNoFailuresOfACandidate() {
    var search = SMALL.settings(QUICK.threads(1));
    assertThatThrownBy(
            () ->
                search
                    .listener(
                        progress -> {
                          throw new ArithmeticException();
                        })
                    .run(FAITHFUL))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> search.listener(p -> Thread.currentThread().interrupt()).run(FAITHFUL))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void badSettingsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.components(0, 3));
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.components(3, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.components(1, Integer.MAX_VALUE));
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.components(List.of()));
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.folds(1));
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.leaders(0));
    assertThatIllegalArgumentException().isThrownBy(() -> ModelSearch.of(List.<Family<?>>of()));
  }
}
