package io.mixtura.testkit;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import net.jqwik.api.lifecycle.AfterContainerHook;
import net.jqwik.api.lifecycle.ContainerLifecycleContext;

/** Prints the laws that a test class did not exercise, since build tools only count them. */
final class SkipReport implements AfterContainerHook {
  private static final Map<Class<?>, Map<String, String>> SKIPPED = new ConcurrentHashMap<>();

  static void add(Class<?> test, String law, String reason) {
    SKIPPED.computeIfAbsent(test, first -> new TreeMap<>()).put(law, reason);
  }

  @Override
  public void afterContainer(ContainerLifecycleContext context) {
    Class<?> test = context.optionalContainerClass().orElseThrow();
    Map<String, String> skipped = SKIPPED.remove(test);
    if (skipped != null) {
      StringBuilder report = new StringBuilder();
      report.append("Not exercised by %s (%s):%n".formatted(test.getName(), Profile.flags()));
      skipped.forEach((law, reason) -> report.append("  %s: %s%n".formatted(law, reason)));
      System.out.print(report);
    }
  }
}
