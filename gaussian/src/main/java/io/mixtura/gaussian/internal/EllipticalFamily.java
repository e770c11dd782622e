package io.mixtura.gaussian.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.spurious.SpuriousRule;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.Covariance;
import io.mixtura.gaussian.NormalInverseWishart;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.mstep.CentredSums;
import io.mixtura.gaussian.internal.mstep.DataScale;
import io.mixtura.gaussian.internal.mstep.EllipsoidShapes;
import io.mixtura.gaussian.internal.mstep.Maximization;
import io.mixtura.gaussian.internal.prior.Prior;
import io.mixtura.gaussian.internal.prior.PriorSettings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the Gaussian and Student-t families share: all but the density. Immutable. */
public final class EllipticalFamily {
  private static final String COVARIANCE = "covariance";
  private static final Map<String, String> ALIASES =
      Map.of("FULL", "VVV", "DIAG", "VVI", "DIAGONAL", "VVI", "TIED", "EEE", "SPHERICAL", "VII");

  private final String matrixName;
  private final String label;
  private final Covariance covariance;
  private final @Nullable NormalInverseWishart givenPrior;
  private final @Nullable Maximization prepared;

  private EllipticalFamily(
      String matrixName,
      String label,
      @Nullable NormalInverseWishart givenPrior,
      @Nullable Maximization prepared) {
    this.matrixName = matrixName;
    this.label = label;
    this.covariance = parse(label);
    this.givenPrior = givenPrior;
    this.prepared = prepared;
  }

  /**
   * Returns the settings without a prior.
   *
   * @param matrixName the family's name for the dispersion among its parameters
   * @param covariance full, diag, tied, spherical or the name of a {@link Covariance}
   */
  public static EllipticalFamily of(String matrixName, String covariance) {
    return new EllipticalFamily(matrixName, covariance, null, null);
  }

  /** Returns the name of the structure in these settings, full by default. */
  public static String covariance(Map<String, String> settings) {
    return settings.getOrDefault(COVARIANCE, "full");
  }

  /** Returns whether a setting is among those of {@link #settings}. */
  public static boolean accepts(String setting) {
    return setting.equals(COVARIANCE) || PriorSettings.accepts(setting);
  }

  /** Returns the settings of each structure that differs from the others in d columns. */
  public static List<Map<String, String>> candidates(int d) {
    return Arrays.stream(Covariance.values())
        .filter(structure -> isUnivariate(structure) == (d == 1))
        .map(structure -> Map.of(COVARIANCE, structure.name()))
        .toList();
  }

  /** Returns the fixed parameters of components that have none. */
  public static List<Parameters> noneFixed(List<?> components) {
    return Collections.nCopies(components.size(), Parameters.empty());
  }

  public EllipticalFamily withPrior(NormalInverseWishart prior) {
    return new EllipticalFamily(matrixName, label, requireNonNull(prior, "prior"), null);
  }

  public Covariance structure() {
    return covariance;
  }

  /** Returns the settings, to which the family may add its own. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(COVARIANCE, label);
    if (givenPrior != null) {
      PriorSettings.write(givenPrior, settings);
    }
    return settings;
  }

  /** Returns a copy with the floor and the prior for this data. */
  public EllipticalFamily prepare(Summary data, int components, Consumer<Warning> warnings) {
    return prepare(data, components, warnings, false);
  }

  EllipticalFamily prepare(
      Summary data, int components, Consumer<Warning> warnings, boolean variational) {
    int d = data.columns().size();
    checkArgument(
        d == 1 || !isUnivariate(covariance),
        "covariance %s is for one column, but the data has %s; use %s",
        covariance,
        d,
        covariance == Covariance.E ? "tied" : "full");
    Structure structure = Structure.of(covariance, d);
    DataScale scale = new DataScale(structure, data, components, warnings);
    Parameters given = givenPrior == null ? Parameters.empty() : givenPrior.hyperparameters();
    Prior prior =
        givenPrior == null && !variational
            ? null
            : new Prior(given, variational, structure, data, components, scale.floor);
    if (prior != null) {
      scale.dependence("prior").ifPresent(warnings);
    }
    Maximization step = new Maximization(structure, scale, prior, matrixName);
    return new EllipticalFamily(matrixName, label, givenPrior, step);
  }

  /** Returns the data's means and variances, in the structure's form. */
  public Ellipsoid initial(Summary data) {
    double[] variances = Prior.variances(data, maximization().scale.floor);
    Structure structure = Structure.of(covariance, variances.length);
    return new Ellipsoid(Prior.means(data), structure.diagonal(variances));
  }

  /** Returns empty sums about these components. */
  public CentredSums sums(List<Ellipsoid> current, List<Parameters> fixed) {
    return new CentredSums(
        structureOf(current), current, having(Ellipsoid.MEAN, fixed), having(matrixName, fixed));
  }

  /** Counts the parameters of the centres and dispersions that are not fixed. */
  public int freeParameters(int d, List<Parameters> fixed) {
    int means = fixed.size() - having(Ellipsoid.MEAN, fixed).cardinality();
    int matrices = fixed.size() - having(matrixName, fixed).cardinality();
    return d * means + Structure.of(covariance, d).freeParameters(d, matrices);
  }

  /** Returns the log prior density up to a constant; 0 without a prior. */
  public double logPrior(List<Ellipsoid> components) {
    return givenPrior == null ? 0 : prior().logKernel(components);
  }

  public List<Warning> spurious(List<Ellipsoid> components, double[] rows) {
    Structure structure = structureOf(components);
    return structure.isPooled()
        ? List.of()
        : SpuriousRule.find(
            new EllipsoidShapes(structure, components),
            rows,
            "fit fewer components, choose a simpler covariance or add a prior");
  }

  Prior prior() {
    return requireNonNull(maximization().prior);
  }

  /** Returns the M-step for the data that the family was prepared with. */
  public Maximization maximization() {
    checkState(
        prepared != null,
        "the family has no floor or prior yet; use the one that prepare() returns");
    return prepared;
  }

  private Structure structureOf(List<Ellipsoid> components) {
    return Structure.of(covariance, components.get(0).dimension());
  }

  private static boolean isUnivariate(Covariance structure) {
    return structure == Covariance.E || structure == Covariance.V;
  }

  private static BitSet having(String name, List<Parameters> fixed) {
    BitSet components = new BitSet();
    for (int k = 0; k < fixed.size(); k++) {
      components.set(k, fixed.get(k).has(name));
    }
    return components;
  }

  private static Covariance parse(String label) {
    String name = label.toUpperCase(Locale.ROOT);
    for (Covariance structure : Covariance.values()) {
      if (structure.name().equals(ALIASES.getOrDefault(name, name))) {
        return structure;
      }
    }
    throw new IllegalArgumentException(
        "covariance must be full, diag, tied, spherical or one of "
            + (Arrays.toString(Covariance.values()) + ", not '" + label + "'"));
  }
}
