package io.mixtura.gaussian.internal.prior;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.gaussian.NormalInverseWishart;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A prior as settings: {@code prior=default}, and {@code prior.NAME} for each hyperparameter that
 * is given. Commas separate numbers, and semicolons the rows of a matrix.
 */
public final class PriorSettings {
  private static final String PRIOR = "prior";
  private static final String DEFAULT = "default";
  private static final String PREFIX = "prior.";
  private static final List<String> SETTINGS =
      List.of(
          PRIOR,
          PREFIX + Ellipsoid.MEAN,
          PREFIX + Prior.SHRINKAGE,
          PREFIX + Prior.DOF,
          PREFIX + Prior.SCALE);

  private PriorSettings() {}

  /** Returns the scale in these hyperparameters, and refuses one that is not valid. */
  public static Dispersion scale(Parameters hyperparameters, int d) {
    checkArgument(d > 0, "the prior's scale is empty; give an entry for each column");
    try {
      return Dispersion.read(hyperparameters, Prior.SCALE, d);
    } catch (IllegalArgumentException invalid) {
      throw new IllegalArgumentException("the prior's " + invalid.getMessage(), invalid);
    }
  }

  public static boolean accepts(String setting) {
    return SETTINGS.contains(setting);
  }

  public static void write(NormalInverseWishart prior, Map<String, String> settings) {
    settings.put(PRIOR, DEFAULT);
    Parameters given = prior.hyperparameters();
    for (String name : given.names()) {
      boolean isMatrix = given.shape(name) == Parameters.Shape.MATRIX;
      double[][] rows = isMatrix ? given.matrix(name) : new double[][] {given.values(name)};
      List<String> texts = Arrays.stream(rows).map(row -> Doubles.join(",", row)).toList();
      settings.put(PREFIX + name, String.join(";", texts));
    }
  }

  /** Returns the prior in these settings, if they have one. */
  public static Optional<NormalInverseWishart> read(Map<String, String> settings) {
    if (Collections.disjoint(settings.keySet(), SETTINGS)) {
      return Optional.empty();
    }
    String kind = settings.getOrDefault(PRIOR, DEFAULT);
    checkArgument(
        kind.equals(DEFAULT),
        "prior must be 'default', not '%s'; give hyperparameters as %s",
        kind,
        SETTINGS.subList(1, SETTINGS.size()));
    NormalInverseWishart prior = NormalInverseWishart.defaults();
    for (Map.Entry<String, String> entry : settings.entrySet()) {
      String name = entry.getKey();
      String text = entry.getValue();
      prior =
          switch (name) {
            case PREFIX + Ellipsoid.MEAN -> prior.mean(numbers(name, text));
            case PREFIX + Prior.SHRINKAGE -> prior.shrinkage(number(name, text));
            case PREFIX + Prior.DOF -> prior.dof(number(name, text));
            case PREFIX + Prior.SCALE -> withScale(prior, name, text);
            default -> prior;
          };
    }
    return Optional.of(prior);
  }

  /** Reads the finite number of a setting. */
  public static double number(String setting, String text) {
    Double number = Doubles.tryParse(text.strip());
    if (number == null || !Double.isFinite(number)) {
      throw new IllegalArgumentException(setting + " must be a finite number, not '" + text + "'");
    }
    return number;
  }

  private static NormalInverseWishart withScale(
      NormalInverseWishart prior, String name, String text) {
    double[][] rows =
        Arrays.stream(text.split(";", -1)).map(row -> numbers(name, row)).toArray(double[][]::new);
    return rows.length == 1 ? prior.scale(rows[0]) : prior.scale(rows);
  }

  private static double[] numbers(String name, String text) {
    return Arrays.stream(text.split(",", -1)).mapToDouble(one -> number(name, one)).toArray();
  }
}
