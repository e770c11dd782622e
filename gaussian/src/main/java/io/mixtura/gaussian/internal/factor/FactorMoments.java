package io.mixtura.gaussian.internal.factor;

import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.spurious.Redrawable;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The sums and the M-step of a mixture of factor analysers, whose components share nothing. */
public final class FactorMoments<C extends Component> implements Moments<C>, Redrawable<C> {
  /** From arbitrary directions, this many passes bring the leading principal axes out. */
  private static final int POWER_ITERATIONS = 5;

  /** Enough for an axis to find a direction whose variance stands out by a tenth. */
  private static final int MOST_SEEKING_PASSES = 50;

  /** A redrawn noise is between this share of its column's variance and all, on a log scale. */
  private static final double LEAST_REDRAWN_SHARE = 1e-3;

  private final List<FactorSums> parts;
  private final boolean isotropic;
  private final @Nullable NoiseFloor floor;
  private final Function<FactorModel, C> wrap;

  /** Makes empty sums; without a floor they can be added to, but not maximised. */
  public FactorMoments(
      List<FactorModel> current,
      int factors,
      boolean isotropic,
      @Nullable NoiseFloor floor,
      Function<FactorModel, C> wrap) {
    this.isotropic = isotropic;
    this.floor = floor;
    this.wrap = wrap;
    parts = current.stream().map(own -> new FactorSums(inForm(own, factors, isotropic))).toList();
  }

  /** A caller's start may have another number of factors, or the other kind of noise. */
  private static FactorModel inForm(FactorModel model, int factors, boolean isotropic) {
    if (model.factors() == factors && model.isotropic == isotropic) {
      return model;
    }
    int d = model.dimension();
    double[][] loadings = new double[factors][];
    Arrays.setAll(loadings, a -> a < model.factors() ? model.loadings[a] : new double[d]);
    double[] noise = isotropic ? Packed.filled(d, Matrices.sum(model.noise) / d) : model.noise;
    return new FactorModel(model.mean, loadings, noise, isotropic);
  }

  @Override
  public double[][] sums() {
    List<double[]> arrays = new ArrayList<>();
    for (FactorSums part : parts) {
      Collections.addAll(arrays, part.gram);
      Collections.addAll(arrays, part.products);
      arrays.add(part.squares);
    }
    return arrays.toArray(double[][]::new);
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  @Override
  public void add(Block block, double[][] weights) {
    RowFeeder feeder = new RowFeeder(block);
    for (int k = 0; k < weights.length; k++) {
      feeder.feed(parts.get(k), weights[k]);
    }
  }

  @Override
  public void merge(Moments<C> other) {
    for (int k = 0; k < parts.size(); k++) {
      parts.get(k).merge(((FactorMoments<C>) other).parts.get(k));
    }
  }

  @Override
  public Estimate<C> maximize(double[] counts) {
    return step(counts, false).estimate;
  }

  /**
   * Components without loadings, as at the start of a run, have axes that know nothing of their
   * rows. They first find their rows' principal axes, by subspace iteration. The noise is freed
   * only for the last pass, so that no factor settles early on a single column.
   *
   * <p>A factor that explains nothing gains nothing while its axis turns, and the run would stop at
   * that saddle point. So the step is repeated until the axis has found a direction.
   */
  @Override
  public Estimate<C> maximize(double[] counts, Function<List<C>, Moments<C>> again) {
    boolean atStart = parts.stream().allMatch(part -> part.about.axes.squares[0] == 0);
    int fewest = atStart ? POWER_ITERATIONS : 0;
    FactorMoments<C> latest = this;
    for (int pass = 0; ; pass++) {
      Step<C> step = latest.step(counts, pass < fewest - 1);
      if (pass >= fewest && (!step.seeking || pass == MOST_SEEKING_PASSES)) {
        return step.estimate;
      }
      latest = (FactorMoments<C>) again.apply(step.estimate.components());
    }
  }

  /** With isotropic noise, the only maximum is at the principal axes. */
  @Override
  public boolean hasLocalMaxima() {
    return !isotropic;
  }

  /**
   * The maxima differ in which columns the factors explain best, and the noise decides that. The
   * loadings are drawn too, since an axis never turns to columns that it is orthogonal to.
   */
  @Override
  public C redraw(int k, RandomGenerator random) {
    FactorModel own = parts.get(k).about;
    double[] noise = own.variances();
    Arrays.setAll(noise, j -> noise[j] * Math.pow(LEAST_REDRAWN_SHARE, random.nextDouble()));
    double[][] loadings = new double[own.factors()][noise.length];
    for (double[] factor : loadings) {
      Arrays.setAll(factor, j -> random.nextGaussian() * Math.sqrt(noise[j]));
    }
    return wrap.apply(new FactorModel(own.mean, loadings, noise, false));
  }

  /** With {@code standardised}, diagonal noise is held at the columns' variances. */
  private Step<C> step(double[] counts, boolean standardised) {
    NoiseFloor prepared = floor;
    checkState(prepared != null, "the family has no floor yet; use the one that prepare() returns");
    List<C> next = new ArrayList<>();
    Set<Warning> warnings = new LinkedHashSet<>();
    boolean seeking = false;
    for (int k = 0; k < counts.length; k++) {
      FactorSums sums = parts.get(k);
      if (!(counts[k] > 0 && sums.total() > 0)) {
        next.add(wrap.apply(sums.about));
        continue;
      }
      Sketch sketch = new Sketch(sums);
      double[] held = prepared.under(sketch);
      double[] start = standardised && !isotropic ? sketch.variances : sums.about.noise;
      FactorStep step = new FactorStep(sketch, held, start);
      if (isotropic) {
        step.fitIsotropicNoise();
      } else if (!standardised) {
        step.fitDiagonalNoise();
      }
      seeking |= step.isSeeking(sums.about.axes);
      FactorModel model = step.model(isotropic);
      prepared.judge(model, k, held).ifPresent(warnings::add);
      next.add(wrap.apply(model));
    }
    return new Step<>(
        new Estimate<>(next, List.copyOf(warnings)),
        seeking && warnings.stream().noneMatch(Warning::degenerate));
  }

  /** An M-step, and whether some factor is still seeking a direction. */
  private record Step<C extends Component>(Estimate<C> estimate, boolean seeking) {}
}
