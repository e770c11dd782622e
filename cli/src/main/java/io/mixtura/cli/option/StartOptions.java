package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.gaussian.VariationalBayes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a fit starts, and which parameters are held fixed. */
public final class StartOptions {
  @Option(
      names = "--start",
      paramLabel = "MODEL",
      description = "One run from a saved model, which also gives the family, k and the columns.")
  public @Nullable Path model;

  @Option(
      names = "--start-labels",
      paramLabel = "COLUMN",
      description = "One run from the partition in this column.")
  public @Nullable String labels;

  @Option(
      names = "--start-method",
      paramLabel = "NAME",
      description =
          "varied (the default), kmeans, kmeans++, random-rows or random-responsibilities.")
  @Nullable String method;

  @Option(
      names = "--fix",
      paramLabel = "K[.NAME[=X,...]]",
      description =
          "As in 0.mean=1,2 or all.weight=0.5: hold a parameter or the weight of component K."
              + " Without values, hold it (or, without a name, the whole component) as --start has"
              + " it. Repeatable.")
  public List<String> fixes = new ArrayList<>();

  public boolean isGiven() {
    return model != null || labels != null;
  }

  /** Refuses what can be refused before the table is read. */
  public void check(Family<?> family, @Nullable Integer restarts) {
    Flags.exclusive("--start", model != null, "--start-labels", labels != null);
    String given = model != null ? "--start" : "--start-labels";
    Flags.exclusive(given, isGiven(), "--start-method", method != null);
    checkArgument(
        !isGiven() || restarts == null || restarts == 1,
        "%s means one run; drop --restarts",
        given);
    randomStart();
    for (String fix : fixes) {
      Flags.needsLikelihood(
          "--fix " + fix, FixedParameter.parse(fix, model != null).isWeight(), family);
    }
  }

  /** Returns the settings with the start and the fixed parameters. */
  public <C extends Component> Em<C> apply(
      Em<C> base, @Nullable Mixture<C> saved, Optional<Start> partition, Source rows) {
    Em<C> em =
        saved != null ? base.start(saved) : base.start(partition.orElseGet(this::randomStart));
    if (fixes.isEmpty()) {
      return em;
    }
    Mixture<C> example = em.steps(rows).start();
    for (String text : fixes) {
      Em<C> before = em;
      FixedParameter fix = FixedParameter.parse(text, saved != null);
      em = Flags.naming("--fix " + text, () -> fix.apply(before, saved != null ? saved : example));
    }
    return em;
  }

  public VariationalBayes apply(VariationalBayes bayes, Optional<Start> partition) {
    return partition.isEmpty() && method == null
        ? bayes
        : bayes.start(partition.orElseGet(this::randomStart));
  }

  private Start randomStart() {
    return switch (method == null ? "varied" : method) {
      case "varied" -> Start.varied();
      case "kmeans" -> Start.kMeans();
      case "kmeans++" -> Start.kMeansPlusPlus();
      case "random-rows" -> Start.randomRows();
      case "random-responsibilities" -> Start.randomResponsibilities();
      default ->
          throw new IllegalArgumentException(
              ("--start-method '" + method + "' is not known; choose varied, kmeans, kmeans++,")
                  + " random-rows or random-responsibilities");
    };
  }
}
