package io.mixtura.testkit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import net.jqwik.api.ShrinkingMode;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs one law of one test class, as a build tool would. */
final class OneLaw {
  private OneLaw() {}

  /** Stops at the first failing case, since shrinking costs far more than finding it. */
  static TestExecutionResult run(Class<?> laws, String law) {
    return run(laws, law, ShrinkingMode.OFF);
  }

  static TestExecutionResult run(Class<?> laws, String law, ShrinkingMode shrinking) {
    return EngineTestKit.engine("jqwik")
        .configurationParameter("jqwik.database", "")
        .configurationParameter("jqwik.reporting.usejunitplatform", "true")
        .configurationParameter("jqwik.shrinking.default", shrinking.name())
        .selectors(selectMethod(laws, law, Scenario.class))
        .execute()
        .testEvents()
        .finished()
        .list()
        .get(0)
        .getRequiredPayload(TestExecutionResult.class);
  }
}
