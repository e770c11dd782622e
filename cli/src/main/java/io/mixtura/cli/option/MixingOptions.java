package io.mixtura.cli.option;

import io.mixtura.core.Em;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.gaussian.VariationalBayes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The noise component and the prior on the mixing weights. */
public final class MixingOptions {

  @Option(names = "--noise", description = "Add a uniform component that takes the outliers.")
  boolean noise;

  @Option(
      names = "--weight-prior",
      paramLabel = "ALPHA",
      description =
          "The concentration of a Dirichlet prior on the weights: 1 or more, or with --variational"
              + " any above 0 (1/k).")
  @Nullable Double concentration;

  public VariationalBayes variational(String weights, Family<?> family) {
    Flags.exclusive("--noise", noise, "--variational", true);
    if (!(family instanceof Gaussians gaussians)) {
      throw new IllegalArgumentException(
          "--variational does not apply to the " + family.name() + " family, only to gaussian");
    }
    VariationalBayes bayes = VariationalBayes.of(gaussians);
    return switch (weights) {
      case "process" ->
          Flags.ifGiven("--weight-prior", concentration, bayes::dirichletProcess).orElse(bayes);
      case "dirichlet" ->
          Flags.ifGiven("--weight-prior", concentration, bayes::dirichlet)
              .orElse(bayes.dirichlet());
      default ->
          throw new IllegalArgumentException(
              "--variational takes process or dirichlet, not '" + weights + "'");
    };
  }

  public <C extends Component> Em<C> apply(Em<C> em, Family<?> family) {
    Flags.needsLikelihood("--noise", noise, family);
    Flags.needsLikelihood("--weight-prior", concentration != null, family);
    Optional<Mixing> prior = Flags.ifGiven("--weight-prior", concentration, Mixing::dirichlet);
    return em.noise(noise).mixing(prior.orElse(Mixing.free()));
  }
}
