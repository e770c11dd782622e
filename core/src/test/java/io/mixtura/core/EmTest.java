package io.mixtura.core;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmTest {
  private static final Mixture<ExponentialComponent> TRUTH =
      Normals.mixture(0.3, 0, 1, 0.7, 3, 1.5);
  private static final Mixture<ExponentialComponent> START = Normals.mixture(0.5, -1, 2, 0.5, 1, 2);
  private static final Data DATA = TRUTH.sample(3_000, 1).data();

  private final Em<ExponentialComponent> em = Em.of(new Normals()).components(2).restarts(4);
  private final Em<ExponentialComponent> plain = em.start(START).accelerate(false).tolerance(0);

  @Property(tries = 20, seed = "1")
  void oneIterationEqualsTheTextbook(@ForAll @IntRange(min = 5, max = 1500) int rows) {
    Data data = TRUTH.sample(rows, rows).data();
    double[] sums = new double[4];
    for (double x : DataSummary.cells(data, 0)) {
      double first = Normals.density(x, -1, 2) / 2;
      double total = first + Normals.density(x, 1, 2) / 2;
      sums[0] += first / total;
      sums[1] += first / total * x;
      sums[2] += first / total * x * x;
      sums[3] += Math.log(total);
    }
    Fit<ExponentialComponent> fit = plain.maxIterations(1).fit(data);
    double mean = sums[1] / sums[0];
    assertThat(fit.trace()[0]).isCloseTo(sums[3], within(1e-9));
    assertThat(fit.mixture().weight(0)).isCloseTo(sums[0] / rows, within(1e-12));
    assertThat(fit.mixture().component(0).parameters().toArray())
        .containsExactly(new double[] {mean, sums[2] / sums[0] - mean * mean}, within(1e-11));
    assertThat(fit.logLikelihood()).isCloseTo(fit.mixture().logLikelihood(data), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void iterationsAddUpAndThreadsChangeNothing(boolean accelerate) {
    Em<ExponentialComponent> counted = plain.accelerate(accelerate);
    Fit<ExponentialComponent> whole = counted.maxIterations(7).threads(1).fit(DATA);
    Mixture<ExponentialComponent> half = counted.maxIterations(3).threads(5).fit(DATA).mixture();
    assertThat(whole.iterations()).isEqualTo(7);
    assertThat(whole.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(counted.start(half).maxIterations(4).threads(64).fit(DATA).mixture())
        .hasToString(whole.mixture().toString());
  }

  @Test
  void theSearchIsTheSameOnAnyThreadsAndEveryStartFindsTheOptimum() {
    Fit<ExponentialComponent> fit = em.threads(1).fit(DATA);
    assertThat(em.threads(7).fit(DATA)).hasToString(fit.toString());
    assertThat(fit.mixture().weights()).containsExactly(new double[] {0.7, 0.3}, within(0.05));
    for (Start start :
        List.of(
            Start.randomRows(),
            Start.randomResponsibilities(),
            Start.kMeansPlusPlus(),
            Start.kMeans())) {
      assertThat(em.start(start).fit(DATA).logLikelihood())
          .isCloseTo(fit.logLikelihood(), within(1e-4));
    }
  }

  @Test
  void theDefaultIsTheConvergedAnswerAndAccelerationSavesPasses() {
    double limit = plain.maxIterations(3_000).fit(DATA).logLikelihood();
    Fit<ExponentialComponent> slow = em.start(START).accelerate(false).fit(DATA);
    Fit<ExponentialComponent> fast = em.start(START).fit(DATA);
    // The tolerance is 1e-9 for each of 3,000 rows.
    assertThat(slow.logLikelihood()).isCloseTo(limit, within(3e-6));
    assertThat(fast.logLikelihood()).isCloseTo(limit, within(3e-6));
    assertThat(fast.passes()).isLessThan(slow.passes() / 3);
    assertThat(fast.converged() && slow.converged()).isTrue();
    assertThat(plain.parameterTolerance(1e-4).fit(DATA).stopReason())
        .isEqualTo(StopReason.PARAMETERS_SETTLED);
    assertThat(em.start(START).maxIterations(1).fit(DATA).warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.NOT_CONVERGED);
  }

  @Test
  void theLogLikelihoodIsTheElboPlusTheGap() {
    Steps<ExponentialComponent> steps = em.steps(Normals.column(1, 4));
    double[][] q = {{0.8, 0.2}, {0.3, 0.7}};
    Bound bound = steps.bound(TRUTH, q);
    double expected =
        0.8 * Math.log(0.3 * Normals.density(1, 0, 1))
            + 0.2 * Math.log(0.7 * Normals.density(1, 3, 1.5))
            + 0.3 * Math.log(0.3 * Normals.density(4, 0, 1))
            + 0.7 * Math.log(0.7 * Normals.density(4, 3, 1.5));
    assertThat(bound.q()).isCloseTo(expected, within(1e-12));
    assertThat(bound.kl()).isPositive();
    assertThat(bound.elbo() + bound.kl()).isCloseTo(steps.expect(TRUTH).objective(), within(1e-12));
    assertThat(steps.bound(TRUTH, TRUTH).kl()).isCloseTo(0, within(1e-12));
    assertThat(steps.maximize(TRUTH, q).component(0).mean()[0]).isCloseTo(2 / 1.1, within(1e-12));
  }

  @Test
  void theElboStaysFiniteWhenAProbabilityRoundsToZero() {
    double[][] rows = new double[2][300];
    Arrays.fill(rows[1], 1);
    Function<double[], ExponentialComponent> near =
        row -> Coins.of(Arrays.stream(row).map(x -> 0.1 + 0.8 * x).toArray());
    Mixture<ExponentialComponent> before =
        Mixture.of(new Coins(), new double[] {0.5, 0.5}, Stream.of(rows).map(near).toList());
    Steps<ExponentialComponent> steps = Em.of(new Coins()).components(2).steps(Data.of(rows));
    assertThat(steps.bound(steps.maximize(steps.expect(before)), before).elbo())
        .isCloseTo(2 * Math.log(0.5), within(1e-12));
  }

  @Test
  void hardAndTemperedObjectivesMatchTheirFormulas() {
    double a = 0.3 * Normals.density(1, 0, 1);
    double b = 0.7 * Normals.density(1, 3, 1.5);
    Data data = Normals.column(1, 1, 9).withWeights(1, 2, 1e-300);
    assertThat(em.assignment(Assignment.hard()).steps(data).expect(TRUTH).objective())
        .isCloseTo(3 * Math.log(Math.max(a, b)), within(1e-12));
    assertThat(em.assignment(Assignment.tempered(2)).steps(data).expect(TRUTH).objective())
        .isCloseTo(3 * 2 * Math.log(Math.sqrt(a) + Math.sqrt(b)), within(1e-12));
    Fit<ExponentialComponent> hard = em.assignment(Assignment.hard()).fit(DATA);
    assertThat(hard.logLikelihood())
        .isCloseTo(hard.mixture().logLikelihood(DATA), within(1e-8))
        .isGreaterThan(hard.objective());
  }

  @Test
  void knownClassesGiveTheClosedFormAndTheirNames() {
    Data data = Normals.column(0, 2, 1, 3, 5).withLabels(List.of("a", "a", "b", "b", "b"));
    Mixture<ExponentialComponent> model = Em.of(new Normals()).fit(data).mixture();
    assertThat(model.classes()).containsExactly("a", "b");
    assertThat(model.weights()).containsExactly(new double[] {0.4, 0.6}, within(1e-12));
    assertThat(model.component(1).parameters().toArray())
        .containsExactly(new double[] {3, 8.0 / 3}, within(1e-12));

    Data some = Normals.column(1, 2).withLabels(Arrays.asList("a", null));
    assertThat(em.steps(some).expect(TRUTH).objective())
        .isCloseTo(
            Math.log(0.3 * Normals.density(1, 0, 1)) + TRUTH.logDensity(new double[] {2}),
            within(1e-12));
    assertThatThrownBy(() -> em.components(1).fit(data)).hasMessageContaining("2 known classes");
  }

  @Test
  void fixedParametersComeBackUnchangedAndDoNotCount() {
    Fit<ExponentialComponent> fit =
        em.fix(0, Normals.parameters(0.1, 1)).fixWeight(0, 0.25).fit(DATA);
    assertThat(fit.mixture().component(0).parameters()).isEqualTo(Normals.parameters(0.1, 1));
    assertThat(fit.mixture().weights()).containsExactly(0.25, 0.75);
    assertThat(fit.freeParameters()).isEqualTo(2);
    assertThat(fit.bic()).isCloseTo(-2 * fit.logLikelihood() + 2 * Math.log(3_000), within(1e-9));
    assertThatThrownBy(() -> em.fix(0, Parameters.empty().with("mean", new double[] {0})).fit(DATA))
        .hasMessageContaining("whole components");
    assertThatThrownBy(() -> em.fixWeight(0, 0.5).fixWeight(1, 0.6).fit(DATA))
        .hasMessageContaining("sum to 1.1");
  }

  @Test
  void aDirichletPriorAddsCounts() {
    Data data = Normals.column(0, 1, 2, 100, 101);
    Fit<ExponentialComponent> fit = em.mixing(Mixing.dirichlet(3)).fit(data);
    assertThat(fit.mixture().weights())
        .containsExactly(new double[] {5.0 / 9, 4.0 / 9}, within(1e-12));
    assertThat(fit.objective() - fit.logLikelihood())
        .isCloseTo(2 * Math.log(20.0 / 81), within(1e-9));
  }

  @Test
  void noiseTakesTheOutliers() {
    double[] cells = DataSummary.cells(TRUTH.sample(1_000, 2).data(), 0);
    for (int i = 0; i < 50; i++) {
      cells[i] = -100 + 4.0 * i;
    }
    Mixture<ExponentialComponent> model = em.noise(true).fit(Normals.column(cells)).mixture();
    assertThat(model.noise().orElseThrow().weight()).isCloseTo(0.05, within(0.01));
    assertThat(model.component(0).mean()[0]).isCloseTo(3, within(0.3));
  }

  @Test
  void aCollapseIsNamedAndLosesToASoundFit() {
    double[] cells = DataSummary.cells(TRUTH.sample(300, 3).data(), 0);
    Arrays.fill(cells, 0, 10, 1.5);
    Data data = Normals.column(cells);
    Fit<ExponentialComponent> spike =
        em.start(Normals.mixture(0.9, 2, 3, 0.1, 1.5, 1e-5)).fit(data);
    assertThat(spike.degenerate()).isTrue();
    assertThat(spike.warnings().get(0)).hasToString("component 1: it rests on the floor");
    Fit<ExponentialComponent> searched = em.restarts(40).fit(data);
    assertThat(searched.degenerate()).isFalse();
    assertThat(searched.logLikelihood()).isLessThan(spike.logLikelihood());
  }

  @Test
  void anEmptyComponentIsKeptAndNamed() {
    Fit<ExponentialComponent> fit = em.start(Normals.mixture(0.5, 0, 1, 0.5, 1e3, 1)).fit(DATA);
    assertThat(fit.mixture().weights()).containsExactly(1, 0);
    assertThat(fit.warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.EMPTY_COMPONENT);
  }

  @Test
  void aFallIsReportedAndTheBetterModelKept() {
    AtomicInteger calls = new AtomicInteger();
    Normals drifting =
        new Normals() {
          @Override
          public double[] match(double[] mean) {
            return new double[] {mean[0] + calls.incrementAndGet(), 1};
          }
        };
    Fit<ExponentialComponent> fit = Em.of(drifting).components(1).fit(DATA);
    assertThat(fit.stopReason()).isEqualTo(StopReason.OBJECTIVE_FELL);
    assertThat(fit.warnings().get(0).detail()).contains("fault of the test-normal family");
    assertThat(fit.logLikelihood()).isCloseTo(fit.mixture().logLikelihood(DATA), within(1e-7));
  }

  @Test
  void failedStartsAreSkippedAndCounted() {
    AtomicInteger calls = new AtomicInteger();
    Normals flaky =
        new Normals() {
          @Override
          public double[] match(double[] mean) {
            checkState(calls.incrementAndGet() != 4, "unlucky");
            return super.match(mean);
          }
        };
    Fit<ExponentialComponent> fit = em.family(flaky).threads(1).fit(DATA);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.attempts()).filteredOn(a -> a.outcome() == Attempt.Outcome.FAILED).hasSize(1);
    assertThat(fit.warnings().get(0).detail()).contains("1 of", "unlucky");
  }

  @Test
  void theListenerCancelsAndAnInterruptThrows() {
    Fit<ExponentialComponent> fit =
        plain
            .listener(
                progress -> {
                  if (progress.iteration() == 3) {
                    progress.cancel();
                  }
                })
            .fit(DATA);
    assertThat(fit.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(fit.trace()).containsExactly(plain.maxIterations(3).fit(DATA).trace());
    assertThat(em.listener(Progress::cancel).fit(DATA).stopReason())
        .isEqualTo(StopReason.CANCELLED);
    assertThatThrownBy(() -> em.listener(progress -> Thread.currentThread().interrupt()).fit(DATA))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void onlineEmApproachesTheBatchFit() {
    OnlineEm<ExponentialComponent> online = em.online(TRUTH.sample(200, 0).data());
    for (int batch = 1; batch <= 500; batch++) {
      online.update(TRUTH.sample(200, batch).data());
    }
    assertThat(online.totalWeight()).isCloseTo(100_200, within(1e-6));
    assertThat(online.mixture().mean()[0]).isCloseTo(2.1, within(0.05));
    assertThat(online.mixture().weights()).containsExactly(new double[] {0.7, 0.3}, within(0.04));
  }

  @Test
  void onlineEmAtDecayOneIsTheRunningMean() {
    OnlineEm<ExponentialComponent> online = em.components(1).online(Normals.column(1, 2));
    online.setDecay(1);
    assertThat(online.update(Normals.column(3, 4, 10)).mean()[0]).isCloseTo(4, within(1e-12));
  }

  @Test
  void passesSurviveTheWire() {
    Source remote =
        new Source() {
          @Override
          public Columns columns() {
            return DATA.columns();
          }

          @Override
          public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
            T earlier = copy(copy(pass).over(DATA.blocks().subList(0, 5)));
            T later = copy(copy(pass).over(DATA.blocks().subList(5, DATA.blocks().size())));
            return copy(copy(pass).merge(earlier, later));
          }
        };
    assertThat(plain.maxIterations(5).fit(remote).trace())
        .containsExactly(plain.maxIterations(5).fit(DATA).trace(), within(1e-9));
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new AssertionError(failure);
    }
  }
}
