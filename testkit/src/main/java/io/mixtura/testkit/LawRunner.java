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

/** Seeds a law, draws cases until enough have exercised it, and names it in a failure. */
final class LawRunner implements AroundPropertyHook, AroundTryHook {
  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    FamilyLaws<?> laws = (FamilyLaws<?>) context.testInstance();
    String name = context.targetMethod().getName();
    Tally tally = new Tally(Profile.cases(laws, context.targetMethod().getAnnotation(Law.class)));
    context.attributes().setTries(tally.limit());
    // Each law of each test class meets cases of its own.
    String where = context.containerClass().getName() + name;
    context.attributes().setSeed(Long.toString(Profile.seed() * 1_000_003 + where.hashCode()));
    if (laws.waivedLaws().contains(name)) {
      tally.add(Verdict.Kind.INAPPLICABLE, "the test waives this law");
    }
    laws.tally = tally;

    PropertyExecutionResult result = property.execute();
    if (result.status() != PropertyExecutionResult.Status.SUCCESSFUL || tally.isMet()) {
      return result;
    }
    if (tally.blamesTheGenerator()) {
      return result.mapToFailed(
          "the %s family was not held to the law %s: %s. Generate components that are easier to fit."
              .formatted(laws.family().name(), name, tally.shortfall()));
    }
    SkipReport.add(context.containerClass(), name, tally.shortfall());
    return result.mapTo(
        PropertyExecutionResult.Status.ABORTED, new TestAbortedException(tally.shortfall()));
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
    FamilyLaws<?> laws = (FamilyLaws<?>) context.testInstance();
    Tally tally = laws.tally;
    if (tally != null && tally.isOver()) {
      return TryExecutionResult.satisfied(true);
    }
    TryExecutionResult result = attempt.execute(parameters);
    Throwable cause = result.throwable().orElse(null);
    if (result.isFalsified() && cause != null && !(cause instanceof Verdict.Unjudged)) {
      laws.tally = null; // Further cases only shrink this one.
      return TryExecutionResult.falsified(
          new AssertionError(explain(context, cause, (Scenario<?>) parameters.get(0)), cause));
    }
    if (tally == null) {
      return TryExecutionResult.satisfied();
    }
    if (cause instanceof Verdict.Unjudged unjudged) {
      tally.add(unjudged.kind, unjudged.reason);
    } else if (result.isInvalid()) {
      tally.add(Verdict.Kind.DISCARDED, "an assumption of the test failed");
    } else {
      tally.addExercised();
    }
    return TryExecutionResult.satisfied(tally.isOver());
  }

  private static String explain(TryLifecycleContext context, Throwable cause, Scenario<?> at) {
    FamilyLaws<?> laws = (FamilyLaws<?>) context.testInstance();
    return ("the %s family breaks the law %s: %s.%n%s%n%s%n"
            + "The test is %s, with the settings %s; repeat it with %s.")
        .formatted(
            laws.family().name(),
            context.targetMethod().getName(),
            context.targetMethod().getAnnotation(Law.class).value(),
            cause instanceof AssertionError ? cause.getMessage() : "It threw " + cause,
            at.describe(),
            context.containerClass().getName(),
            laws.family().settings(),
            Profile.flags());
  }
}
