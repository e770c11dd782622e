package io.mixtura.cli.option;

import io.mixtura.core.Assignment;
import io.mixtura.core.Em;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.gaussian.VariationalBayes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How EM searches, runs and stops. */
public final class EmOptions {
  @Option(names = "--seed", paramLabel = "N", description = "The seed of the starts (0).")
  long seed;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "How many starts to try; 1 is one run and no search (by the problem's size).")
  public @Nullable Integer restarts;

  @Option(
      names = "--max-iter",
      paramLabel = "N",
      description = "The most iterations of a run (1000; 10000 with --no-accelerate).")
  @Nullable Integer maxIterations;

  @Option(
      names = "--tol",
      paramLabel = "X",
      description = "Stop when the gain to come is below X a row (1e-9); 0 runs all --max-iter.")
  @Nullable Double tolerance;

  @Option(
      names = "--param-tol",
      paramLabel = "X",
      description = "Also stop when no parameter moves by more than X times its scale.")
  @Nullable Double parameterTolerance;

  @Option(names = "--no-accelerate", description = "Plain EM, without extrapolation.")
  boolean plain;

  @Option(names = "--hard", description = "Give each row wholly to one component.")
  boolean hard;

  @Option(
      names = "--temperature",
      paramLabel = "T",
      description = "Tempered assignment: softer than EM above 1, harder below.")
  @Nullable Double temperature;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads (all processors). The result does not depend on it.")
  @Nullable Integer threads;

  /** Returns the same settings for variational Bayes, which has only some of them. */
  public VariationalBayes apply(VariationalBayes base) {
    Flags.exclusive("--hard or --temperature", hard || temperature != null, "--variational", true);

    VariationalBayes bayes = base.seed(seed).accelerate(!plain);
    bayes = Flags.ifGiven("--restarts", restarts, bayes::restarts).orElse(bayes);
    bayes = Flags.ifGiven("--max-iter", maxIterations, bayes::maxIterations).orElse(bayes);
    bayes = Flags.ifGiven("--tol", tolerance, bayes::tolerance).orElse(bayes);
    bayes =
        Flags.ifGiven("--param-tol", parameterTolerance, bayes::parameterTolerance).orElse(bayes);
    return bayes.workers(workers());
  }

  public Workers workers() {
    return Flags.ifGiven("--threads", threads, Workers::of).orElseGet(Workers::all);
  }

  public <C extends Component> Em<C> create(Family<C> family) {
    Flags.exclusive("--hard", hard, "--temperature", temperature != null);
    Flags.needsLikelihood("--temperature", temperature != null, family);
    Em<C> em = Em.of(family).seed(seed).accelerate(!plain);
    em = Flags.ifGiven("--restarts", restarts, em::restarts).orElse(em);
    em = Flags.ifGiven("--max-iter", maxIterations, em::maxIterations).orElse(em);
    em = Flags.ifGiven("--tol", tolerance, em::tolerance).orElse(em);
    em = Flags.ifGiven("--param-tol", parameterTolerance, em::parameterTolerance).orElse(em);
    em = Flags.ifGiven("--threads", threads, em::threads).orElse(em);
    return em.assignment(
        Flags.ifGiven("--temperature", temperature, Assignment::tempered)
            .orElse(hard ? Assignment.hard() : Assignment.soft()));
  }
}
