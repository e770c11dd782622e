package io.mixtura.testkit;

import java.util.List;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import org.opentest4j.TestAbortedException;

/** Seeds a law, skips it where it does not apply, and names it in a failure. */
final class LawRunner implements AroundPropertyHook, AroundTryHook {
  private static final int COSTLY_SHARE = 5;

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    FamilyLaws<?> laws = (FamilyLaws<?>) context.testInstance();
    String name = context.targetMethod().getName();
    int tries = Integer.getInteger("mixtura.laws.tries", laws.tries());
    if (tries < 1) {
      throw new IllegalArgumentException("tries must be 1 or more, not " + tries);
    }
    boolean costly = context.targetMethod().getAnnotation(Law.class).costly();
    context.attributes().setTries(costly ? (tries + COSTLY_SHARE - 1) / COSTLY_SHARE : tries);
    // Each law of each test class meets cases of its own.
    String where = context.containerClass().getName() + name;
    long seed = Long.getLong("mixtura.laws.seed", 0) * 1_000_003 + where.hashCode();
    context.attributes().setSeed(Long.toString(seed));
    laws.skipped = laws.waivedLaws().contains(name) ? "the test waives this law" : null;

    PropertyExecutionResult result = property.execute();
    return laws.skipped == null
        ? result
        : result.mapTo(
            PropertyExecutionResult.Status.ABORTED, new TestAbortedException(laws.skipped));
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
    FamilyLaws<?> laws = (FamilyLaws<?>) context.testInstance();
    if (laws.skipped != null) {
      return TryExecutionResult.satisfied(true);
    }
    TryExecutionResult result = attempt.execute(parameters);
    if (!result.isFalsified()) {
      return result;
    }
    Throwable cause = result.throwable().orElseThrow();
    if (cause instanceof Verdict.Inapplicable) {
      laws.skipped = cause.getMessage();
      return TryExecutionResult.satisfied(true);
    }
    String message =
        "the %s family breaks the law %s: %s.%n%s%n%s%nThe test is %s, with the settings %s."
            .formatted(
                laws.family().name(),
                context.targetMethod().getName(),
                context.targetMethod().getAnnotation(Law.class).value(),
                cause instanceof AssertionError ? cause.getMessage() : "It threw " + cause,
                ((Scenario<?>) parameters.get(0)).describe(),
                context.containerClass().getName(),
                laws.family().settings());
    return TryExecutionResult.falsified(new AssertionError(message, cause));
  }
}
