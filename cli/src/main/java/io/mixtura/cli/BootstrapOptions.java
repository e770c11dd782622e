package io.mixtura.cli;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.selection.Bootstrap;
import io.mixtura.selection.LikelihoodRatio;
import io.mixtura.selection.Uncertainty;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The resampling that may follow a fit. */
final class BootstrapOptions {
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

  boolean isGiven() {
    return resamples != null || simulations != null;
  }

  /** Refuses bad values before the fit. */
  void check(Family<?> family) {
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

  <C extends Component> List<Section> run(Em<C> em, Data data, Fit<C> fit, Console console) {
    Bootstrap<C> bootstrap =
        Bootstrap.of(em).listener(Listeners.ofSelection(console, "resampling"));
    List<Section> sections = new ArrayList<>();
    try {
      if (resamples != null) {
        Uncertainty uncertainty = bootstrap.replicates(resamples).uncertainty(data, fit);
        sections.add(new Errors(fit.mixture(), uncertainty, level == null ? 0.95 : level));
      }
      if (simulations != null) {
        sections.add(
            new Test(
                bootstrap.replicates(simulations).likelihoodRatio(data, fit.mixture().size())));
      }
    } catch (CancellationException tooEarly) {
      console.tell("interrupted before two replicates were finished");
    }
    return sections;
  }

  private static List<String> leftOut(int failed, String what) {
    return failed == 0
        ? List.of()
        : List.of(failed + " of the " + what + " had no sound fit and were left out");
  }

  private record Errors(Mixture<?> mixture, Uncertainty uncertainty, double level)
      implements Section {
    @Override
    public List<String> warnings() {
      return leftOut(uncertainty.failed(), "resamples");
    }

    @Override
    public String text() {
      String interval = " ends of the " + Numbers.brief(100 * level) + "% intervals\n";
      return ("standard errors from " + Numbers.count(uncertainty.replicates(), "resample") + "\n")
          + ModelText.standardErrors(mixture, uncertainty.standardErrors())
          + ("\nlower" + interval + ModelText.bounds(mixture, uncertainty.lower(level)))
          + ("\nupper" + interval + ModelText.bounds(mixture, uncertainty.upper(level)));
    }

    @Override
    public void json(JsonObject json) throws IOException {
      json.object(
          "bootstrap",
          () -> {
            json.count("replicates", uncertainty.replicates());
            json.count("failed", uncertainty.failed());
            json.number("level", level);
            values(json, "standardErrors", uncertainty.standardErrors());
            values(json, "lower", uncertainty.lower(level));
            values(json, "upper", uncertainty.upper(level));
          });
    }

    private void values(JsonObject json, String name, Uncertainty.Values values)
        throws IOException {
      json.object(name, () -> json.components(values.weights(), mixture.size(), values::component));
    }
  }

  private record Test(LikelihoodRatio<?> ratio) implements Section {
    @Override
    public List<String> warnings() {
      return leftOut(ratio.failed(), "simulated tables");
    }

    @Override
    public String text() {
      int k = ratio.smaller().mixture().size();
      return ("likelihood-ratio test of " + k + " against " + (k + 1) + " components\n")
          + ("statistic " + Numbers.total(ratio.statistic()))
          + (", p-value " + Numbers.brief(ratio.pValue()))
          + (" from " + Numbers.count(ratio.replicates(), "simulated table") + "\n");
    }

    @Override
    public void json(JsonObject json) throws IOException {
      json.object(
          "likelihoodRatio",
          () -> {
            json.number("statistic", ratio.statistic());
            json.number("pValue", ratio.pValue());
            json.count("replicates", ratio.replicates());
            json.count("failed", ratio.failed());
          });
    }
  }
}
