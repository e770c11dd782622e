package io.mixtura.testkit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.FixedSeedMode;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Marks a method of {@link FamilyLaws} as a property that {@link LawRunner} runs. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Property(
    edgeCases = EdgeCasesMode.NONE,
    generation = GenerationMode.RANDOMIZED,
    afterFailure = AfterFailureMode.RANDOM_SEED,
    whenFixedSeed = FixedSeedMode.ALLOW)
@AddLifecycleHook(LawRunner.class)
@interface Law {
  /** What the law says. */
  String value();

  /** Whether a case takes thousands of densities, so that fewer are tried. */
  boolean costly() default false;
}
