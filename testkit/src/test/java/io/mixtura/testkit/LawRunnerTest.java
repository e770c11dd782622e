package io.mixtura.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.IntConsumer;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestExecutionResult.Status;

/** A law passes only when enough cases exercised it, and the profile says how many and which. */
class LawRunnerTest {
  private static final List<Integer> SEEDS = new ArrayList<>();

  /** What the law does with its first, second and later cases. */
  private static IntConsumer script;

  private final Properties outside = System.getProperties();

  /** Run only from here; it wants 20 cases. */
  static class Scripted extends GeometricsTest {
    @Law(value = "it follows the script", costly = true)
    void scripted(@ForAll("sources") Scenario<?> scenario) {
      SEEDS.add(scenario.seed());
      script.accept(SEEDS.size());
    }
  }

  @BeforeEach
  void takeTheDefaultProfile() {
    Properties own = (Properties) outside.clone();
    own.keySet().removeIf(name -> name.toString().startsWith("mixtura.laws."));
    System.setProperties(own);
  }

  @AfterEach
  void restoreTheProfile() {
    System.setProperties(outside);
  }

  @Test
  void discardedCasesAreMadeUpFor() {
    assertThat(run(n -> Verdict.discardUnless(n % 3 == 0, "odd")).getStatus())
        .isEqualTo(Status.SUCCESSFUL);
    assertThat(SEEDS).hasSize(60);
  }

  @Test
  void oneSurvivingCaseIsAFailure() {
    TestExecutionResult result = run(n -> Verdict.discardUnless(n == 1, "the fit is degenerate"));
    assertThat(result.getStatus()).isEqualTo(Status.FAILED);
    assertThat(result.getThrowable().orElseThrow())
        .hasMessageContaining("1 of 400 cases exercised it, and 20 must")
        .hasMessageContaining("in 399, the fit is degenerate");
  }

  @Test
  void tooFewCasesWithSomethingToCheckSkipTheLaw() {
    TestExecutionResult result = run(n -> Verdict.exercisedIf(n <= 19, "there is no mean"));
    assertThat(result.getStatus()).isEqualTo(Status.ABORTED);
    assertThat(result.getThrowable().orElseThrow()).hasMessageContaining("19 of 400 cases");
  }

  @Test
  void aFailureStandsIfASmallerCaseDoesNotApply() {
    TestExecutionResult result =
        run(
            n -> {
              Verdict.check(n > 1, () -> "wrong");
              Verdict.appliesIf(false, "no such ability");
            });
    assertThat(result.getStatus()).isEqualTo(Status.FAILED);
  }

  @Test
  void aFallbackIsNotPassedButPrinted() {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      assertThat(OneLaw.run(GeometricsTest.class, "assignedRowsEqualSharedRows").getStatus())
          .isEqualTo(Status.ABORTED);
    } finally {
      System.setOut(out);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains("Not exercised by " + GeometricsTest.class.getName())
        .contains("assignedRowsEqualSharedRows: addAssigned returns false");
  }

  @Test
  void theDeepProfileTriesTenTimesAsManyCasesOnASeedThatItTells() {
    List<Integer> usual = cases(Map.of());
    List<Integer> deep = cases(Map.of("mixtura.laws.deep", ""));
    assertThat(usual).hasSize(20);
    assertThat(deep).hasSize(200);
    assertThat(deep.subList(0, 20)).isNotEqualTo(usual);

    String failure =
        run(n -> Verdict.check(false, () -> "wrong")).getThrowable().orElseThrow().getMessage();
    String seed =
        failure.replaceAll("(?s).*-Dmixtura.laws.seed=(\\d+) -Dmixtura.laws.deep.*", "$1");
    assertThat(cases(Map.of("mixtura.laws.seed", seed))).isEqualTo(deep);
    assertThat(cases(Map.of("mixtura.laws.seed", seed + "1"))).isNotEqualTo(deep);
  }

  @Test
  void aMistypedSeedIsRefused() {
    System.setProperty("mixtura.laws.seed", "seven");
    assertThat(run(n -> {}).getThrowable().orElseThrow())
        .hasMessage("mixtura.laws.seed must be a whole number, not 'seven'");
  }

  private static List<Integer> cases(Map<String, String> more) {
    more.forEach(System::setProperty);
    run(n -> {});
    return List.copyOf(SEEDS);
  }

  private static TestExecutionResult run(IntConsumer law) {
    SEEDS.clear();
    script = law;
    return OneLaw.run(Scripted.class, "scripted");
  }
}
