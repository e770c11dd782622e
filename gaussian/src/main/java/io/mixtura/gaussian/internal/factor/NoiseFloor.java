package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.Columns;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.Covariance;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.mstep.DataScale;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The floor under the noise variances for a table, and what it means when a component nears it. */
public final class NoiseFloor {
  /** Finding dependent columns takes d^2 numbers, so wider tables go without. */
  private static final int MOST_COLUMNS_FOR_DEPENDENCE = 64;

  /** A variance within this factor of the floor rests on it. */
  private static final double SLACK = 1.001;

  /** Noise below this share of what the other columns leave unexplained is as good as none. */
  private static final double HEYWOOD_SHARE = 1e-3;

  private final Columns columns;
  private final boolean isotropic;
  private final double[] floor;
  private final int[] varying;
  private final int[] dependent;

  public NoiseFloor(Summary data, boolean isotropic, int components, Consumer<Warning> warnings) {
    this.columns = data.columns();
    this.isotropic = isotropic;
    int d = columns.size();
    Structure noise = Structure.of(isotropic ? Covariance.VII : Covariance.VVI, d);
    floor = new DataScale(noise, data, components, warnings).floor;
    varying = IntStream.range(0, d).filter(j -> !DataScale.isConstant(data, j)).toArray();
    dependent =
        d <= MOST_COLUMNS_FOR_DEPENDENCE && data.rows() > d
            ? Arrays.stream(data.dependentColumns())
                .filter(j -> !DataScale.isConstant(data, j))
                .toArray()
            : new int[0];
  }

  /** Returns the data's means and variances, without loadings. */
  public FactorModel initial(Summary data, int factors) {
    int d = floor.length;
    double[] variances = new double[d];
    Arrays.setAll(variances, j -> Math.max(data.variance(j), floor[j]));
    double[] mean = IntStream.range(0, d).mapToDouble(data::mean).toArray();
    return new FactorModel(mean, new double[factors][d], inForm(variances), isotropic);
  }

  /** Returns the floor for one M-step. */
  double[] under(Sketch sketch) {
    double[] raised = inForm(sketch.resolution).clone();
    Arrays.setAll(raised, j -> Math.max(raised[j], floor[j]));
    return raised;
  }

  private double[] inForm(double[] variances) {
    int d = variances.length;
    return isotropic ? Packed.filled(d, Matrices.sum(variances) / d) : variances;
  }

  /**
   * Judges component k, fitted above the floor {@code held}. Noise near 0 is a collapse only if it
   * makes the covariance singular; otherwise the likelihood is bounded, and it is a Heywood case.
   */
  Optional<Warning> judge(FactorModel model, int k, double[] held) {
    double[] shares = model.axes.inverseDiagonal(model.axes.squares);
    int[] floored = where(j -> model.noise[j] <= SLACK * held[j]);
    // Over the floored columns, the shares add up to the number of directions without spread.
    long flat = Math.round(Arrays.stream(floored).mapToDouble(j -> shares[j]).sum());
    if (flat > 0) {
      double[] variances = model.variances();
      boolean tied = Arrays.stream(floored).anyMatch(j -> variances[j] <= 2 * held[j]);
      return Optional.of(tied || flat > dependent.length ? collapse(k, floored) : dependence());
    }
    int[] noiseless = where(j -> shares[j] < HEYWOOD_SHARE || model.noise[j] <= SLACK * held[j]);
    return isotropic || noiseless.length == 0
        ? Optional.empty()
        : Optional.of(
            new Warning(
                Warning.Kind.PARAMETER_AT_BOUND,
                k,
                (DataScale.subject(columns, noiseless) + " explained by the factors with next to")
                    + " no noise (a Heywood case); the likelihood is sound, but a factor may only"
                    + " copy a column, so try fewer factors or ppca"));
  }

  private int[] where(IntPredicate test) {
    return Arrays.stream(varying).filter(test).toArray();
  }

  private Warning collapse(int k, int[] floored) {
    String cause =
        isotropic
            ? "its rows lie in the span of its factors"
            : DataScale.subject(columns, floored) + " constant or linearly dependent in its rows";
    return new Warning(
        Warning.Kind.COLLAPSED_COMPONENT,
        k,
        (cause + ", so its noise rests on the floor; fit fewer components or factors")
            + (isotropic ? "" : ", leave such columns out or use ppca"));
  }

  private Warning dependence() {
    return Warning.of(
        Warning.Kind.DEPENDENT_COLUMN,
        (DataScale.subject(columns, dependent) + " linearly dependent on earlier columns, so the")
            + " log-likelihood rests on the floor of the noise; leave such columns out");
  }
}
