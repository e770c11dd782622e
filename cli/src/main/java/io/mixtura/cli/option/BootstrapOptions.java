package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.print.BootstrapSections;
import io.mixtura.cli.print.ProgressListeners;
import io.mixtura.cli.print.Result;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.selection.Bootstrap;
import io.mixtura.selection.Uncertainty;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The resampling that may follow a fit. */
public final class BootstrapOptions {
  private static final double DEFAULT_LEVEL = 0.95; // The usual confidence level.
  private static final double RESAMPLE_IN_FITS = 0.1; // One run from the fit, with no search.

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Standard errors and intervals from N resamples, say 999.")
  @Nullable Integer resamples;

  @Option(names = "--level", paramLabel = "P", description = "The intervals' level (0.95).")
  @Nullable Double level;

  @Option(
      names = "--lrt",
      paramLabel = "N",
      description = "Test k against k+1 components by the likelihood ratio, on N simulated tables.")
  @Nullable Integer simulations;

  public boolean isGiven() {
    return resamples != null || simulations != null;
  }

  /** Returns roughly how many default fits the resampling costs. */
  public double costInFits() {
    return RESAMPLE_IN_FITS * requireNonNullElse(resamples, 0) + requireNonNullElse(simulations, 0);
  }

  /** Refuses bad values before the fit. */
  public void check(Family<?> family) {
    Em<?> em = Em.of(family);
    Flags.needsLikelihood("--lrt", simulations != null, family);
    Flags.needs("--level", level != null, "--bootstrap", resamples != null);
    checkArgument(
        level == null || (level > 0 && level < 1),
        "--level must lie between 0 and 1, not %s",
        level);
    Flags.ifGiven("--bootstrap", resamples, n -> Bootstrap.of(em).replicates(n));
    Flags.ifGiven("--lrt", simulations, n -> Bootstrap.of(em).replicates(n));
  }

  /** Does the resampling that is asked for, and adds its sections to the result. */
  public <C extends Component> void run(
      Em<C> em, Data data, Fit<C> fit, Result result, Console console) {
    Bootstrap<C> bootstrap =
        Bootstrap.of(em).listener(ProgressListeners.ofSelection(console, "resampling"));
    try {
      if (resamples != null) {
        Uncertainty found = bootstrap.replicates(resamples).uncertainty(data, fit);
        BootstrapSections.addIntervals(
            result, fit.mixture(), found, level == null ? DEFAULT_LEVEL : level);
      }
      if (simulations != null) {
        BootstrapSections.addLikelihoodRatio(
            result, bootstrap.replicates(simulations).likelihoodRatio(data, fit.mixture().size()));
      }
    } catch (CancellationException tooEarly) {
      console.tell("interrupted before two replicates were finished");
    }
  }
}
