package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Covariates;
import io.mixtura.core.Families;
import io.mixtura.core.spi.Family;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.internal.format.Reading;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which family is fitted, and its settings. A setting goes to every family that accepts it. */
public final class FamilyOptions {
  private static final String COVARIANCE = "covariance";

  @Option(
      names = "--family",
      paramLabel = "NAME",
      split = ",",
      description =
          "gaussian (the default), student-t, bernoulli, kmeans, poisson, categorical, multinomial,"
              + " exponential, gamma, dirichlet, weibull, lognormal, beta, negative-binomial,"
              + " binomial (with --set trials=N), factor-analysis, ppca, linear-regression,"
              + " poisson-regression, logistic-regression, a plug-in's, or mixed: one picked for"
              + " each column. select takes several.")
  List<String> families = new ArrayList<>();

  @Option(
      names = "--part",
      paramLabel = "FAMILY=NAME,...",
      description =
          "Give these columns a family of their own. Repeatable. The other columns take --family,"
              + " or are left out without it.")
  public List<String> parts = new ArrayList<>();

  @Option(
      names = "--covariance",
      paramLabel = "NAME",
      split = ",",
      description =
          "full (the default of fit), diag, tied, spherical, or EII, VII, EEI, VEI, EVI, VVI, EEE,"
              + " VEE, EVE, VVE, EEV, VEV, EVV, VVV, E, V. select takes several (all).")
  List<String> covariances = new ArrayList<>();

  @Option(
      names = "--dof",
      paramLabel = "N",
      description = "Student-t degrees of freedom: a number, shared, or free (the default).")
  @Nullable String dof;

  @Option(
      names = "--factors",
      paramLabel = "Q",
      description = "The factors of factor-analysis or ppca (1). select takes a range (1..4).")
  @Nullable String factors;

  @Option(names = "--standardize", description = "K-means in units of standard deviations.")
  boolean standardize;

  @Option(
      names = "--binarize",
      paramLabel = "X",
      description = "In Bernoulli columns, read a value above X as 1 and any other as 0.")
  @Nullable Double binarize;

  @Option(
      names = "--prior",
      paramLabel = "PRIOR",
      description = "Fit the posterior mode: default, or A,B for a Bernoulli's Beta prior.")
  @Nullable String prior;

  @Option(
      names = "--ridge",
      paramLabel = "X",
      description = "Add X to every Gaussian variance, as scikit-learn's reg_covar does.")
  @Nullable String ridge;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Any other setting of the family, such as prior.dof=10. Repeatable.")
  Map<String, String> other = new LinkedHashMap<>();

  @Mixin public ConditionOptions conditions = new ConditionOptions();

  /** Returns one set of settings for each --covariance and each number of --factors. */
  List<Map<String, String>> variants() {
    Map<String, String> shared = conditions.settings();
    Optional.ofNullable(dof).ifPresent(value -> shared.put("dof", value));
    Optional.ofNullable(prior).ifPresent(value -> shared.put("prior", value));
    Optional.ofNullable(ridge).ifPresent(value -> shared.put("ridge", value));
    if (standardize) {
      shared.put("standardize", "true");
    }
    for (String name : other.keySet()) {
      boolean hasFlag =
          shared.containsKey(name) || (name.equals(COVARIANCE) && !covariances.isEmpty());
      Flags.exclusive("--set " + name, true, "--" + name, hasFlag);
    }
    shared.putAll(other);
    List<Map<String, String>> variants = new ArrayList<>();
    for (String covariance : covariances) {
      Map<String, String> variant = new LinkedHashMap<>(shared);
      variant.put(COVARIANCE, covariance);
      variants.add(variant);
    }
    variants = variants.isEmpty() ? List.of(shared) : variants;
    return factors == null ? variants : Ranges.expand(variants, "factors", factors);
  }

  /** Refuses the lists that only select takes. */
  public void checkSingle() {
    checkArgument(
        families.size() <= 1 && covariances.size() <= 1,
        "fit takes one --family and one --covariance; use select to compare several");
    checkArgument(
        variants().size() == 1,
        "fit takes one number for --factors; use select to compare several");
  }

  /** Refuses a setting that none of these families has. */
  void checkUsedBy(Collection<String> names) {
    for (String setting : variants().get(0).keySet()) {
      checkArgument(
          names.stream().anyMatch(name -> Families.provider(name).accepts(setting)),
          "%s does not apply to the %s family; drop it or choose another --family",
          (other.containsKey(setting) ? "--set " : setting.equals("intercept") ? "--no-" : "--")
              + setting,
          String.join(" or ", names));
    }
  }

  /** Returns those of the settings that the named family has. */
  static Map<String, String> accepted(String family, Map<String, String> settings) {
    Map<String, String> own = new LinkedHashMap<>(settings);
    own.keySet().removeIf(setting -> !Families.provider(family).accepts(setting));
    return own;
  }

  static Family<?> create(String family, Map<String, String> settings) {
    return Families.create(family, accepted(family, settings));
  }

  /** Returns the family of a --start model, with the settings of the flags laid over its own. */
  Family<?> resume(Family<?> saved) {
    if (saved instanceof Covariates<?> outer) {
      Map<String, String> settings = new LinkedHashMap<>(saved.settings());
      resume(outer.inner()).settings().forEach((name, value) -> settings.put("set." + name, value));
      return Families.create(saved.name(), settings);
    }
    Flags.exclusive("--part", !parts.isEmpty(), "--start, whose model has its family", true);
    checkArgument(
        families.isEmpty() || families.contains(saved.name()),
        "--start has a %s model, but --family is %s; drop --family, or start from its predictions"
            + " with --start-labels",
        saved.name(),
        String.join(",", families));
    checkUsedBy(List.of(saved.name()));
    Map<String, String> settings = new LinkedHashMap<>(saved.settings());
    settings.putAll(variants().get(0));
    return Families.create(saved.name(), settings);
  }

  /** Takes the threshold of a --start model, unless one is given. */
  void inheritBinarize(SavedModel start) {
    if (binarize == null && start.binarize().isPresent()) {
      binarize = start.binarize().getAsDouble();
    }
  }

  /** Returns the options with the threshold, and with the columns that have a role. */
  public ReadOptions reading(ReadOptions base) {
    ReadOptions options = Reading.change(base, next -> next.require(List.of(conditions.roles())));
    return Flags.ifGiven("--binarize", binarize, options::binarize).orElse(options);
  }

  public SavedModel binarizing(SavedModel model) {
    return binarize == null ? model : model.withBinarize(binarize);
  }
}
