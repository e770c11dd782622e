package io.mixtura.expfamilies.internal;

import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.expfamilies.Betas;
import io.mixtura.expfamilies.Binomials;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Dirichlets;
import io.mixtura.expfamilies.Exponentials;
import io.mixtura.expfamilies.Gammas;
import io.mixtura.expfamilies.Lognormals;
import io.mixtura.expfamilies.Multinomials;
import io.mixtura.expfamilies.NegativeBinomials;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.expfamilies.Weibulls;
import java.util.Map;

/** Lends each family the public constructor that the service loader needs. */
public abstract class Providers implements FamilyProvider {
  /** The one setting of the categorical family. */
  public static final String PRIOR = "prior";

  /** The one setting of the binomial family. */
  public static final String TRIALS = "trials";

  private final Family<?> family;

  private Providers(Family<?> family) {
    this.family = family;
  }

  @Override
  public String name() {
    return family.name();
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    return family;
  }

  public static final class OfBetas extends Providers {

    public OfBetas() {
      super(Betas.independent());
    }
  }

  public static final class OfBinomials extends Providers {

    public OfBinomials() {
      super(Binomials.ofTrials(1));
    }

    @Override
    public boolean accepts(String setting) {
      return setting.equals(TRIALS);
    }

    /** The largest count would be a poor guess: it is often below the number of trials. */
    @Override
    public Family<?> create(Map<String, String> settings) {
      String trials = settings.get(TRIALS);
      if (trials == null) {
        throw new IllegalArgumentException(
            "the binomial family needs the number of trials behind each count; give the setting"
                + " trials, as in --set trials=10");
      }
      try {
        return Binomials.ofTrials(Integer.parseInt(trials));
      } catch (NumberFormatException notWhole) {
        throw new IllegalArgumentException(
            "trials must be a whole number such as 10, not '" + trials + "'", notWhole);
      }
    }
  }

  public static final class OfCategoricals extends Providers {

    public OfCategoricals() {
      super(Categoricals.independent());
    }

    @Override
    public boolean accepts(String setting) {
      return setting.equals(PRIOR);
    }

    @Override
    public Family<?> create(Map<String, String> settings) {
      String prior = settings.getOrDefault(PRIOR, "1");
      try {
        return Categoricals.independent()
            .prior(prior.equals("default") ? 2 : Double.parseDouble(prior));
      } catch (NumberFormatException notNumber) {
        throw new IllegalArgumentException(
            "prior must be 'default' or a Dirichlet concentration such as 2, not '" + prior + "'",
            notNumber);
      }
    }
  }

  public static final class OfDirichlets extends Providers {

    public OfDirichlets() {
      super(Dirichlets.ofShares());
    }
  }

  public static final class OfExponentials extends Providers {

    public OfExponentials() {
      super(Exponentials.independent());
    }
  }

  public static final class OfGammas extends Providers {

    public OfGammas() {
      super(Gammas.independent());
    }
  }

  public static final class OfLognormals extends Providers {

    public OfLognormals() {
      super(Lognormals.independent());
    }
  }

  public static final class OfMultinomials extends Providers {

    public OfMultinomials() {
      super(Multinomials.ofCounts());
    }
  }

  public static final class OfNegativeBinomials extends Providers {

    public OfNegativeBinomials() {
      super(NegativeBinomials.independent());
    }
  }

  public static final class OfPoissons extends Providers {

    public OfPoissons() {
      super(Poissons.independent());
    }
  }

  public static final class OfWeibulls extends Providers {

    public OfWeibulls() {
      super(Weibulls.independent());
    }
  }
}
