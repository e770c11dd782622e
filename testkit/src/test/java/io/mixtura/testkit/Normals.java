package io.mixtura.testkit;

import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Independent normal columns on the general SPI, right but for one chosen fault. */
final class Normals implements Conditioning<Normals.Normal>, Constrainable<Normals.Normal> {
  private final Fault fault;
  private final IntToDoubleFunction floor;

  Normals(Fault fault) {
    this(fault, j -> 0);
  }

  private Normals(Fault fault, IntToDoubleFunction floor) {
    this.fault = fault;
    this.floor = floor;
  }

  @Override
  public String name() {
    return "normal";
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public Normals prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Normals(fault, data::varianceFloor);
  }

  @Override
  public Normal component(Parameters parameters) {
    double[] mean = parameters.vector("mean");
    if (fault == Fault.PARAMETERS_IN_SINGLE_PRECISION) {
      Arrays.setAll(mean, j -> (float) mean[j]);
    }
    double[] variance = parameters.vector("variance");
    if (Arrays.stream(variance).anyMatch(v -> v <= 0) && fault != Fault.ANY_VARIANCE_ACCEPTED) {
      throw new IllegalArgumentException("variance must be positive");
    }
    return new Normal(mean, variance);
  }

  @Override
  public Normal initial(Summary data) {
    int d = data.columns().size();
    return new Normal(each(d, data::mean), each(d, j -> data.variance(j) + floor.applyAsDouble(j)));
  }

  @Override
  public Normal marginal(Normal component, int[] columns) {
    int[] at =
        fault == Fault.MARGINAL_IN_SORTED_ORDER
            ? IntStream.of(columns).sorted().toArray()
            : columns;
    return new Normal(
        each(at.length, j -> component.mean[at[j]]),
        each(at.length, j -> component.variance[at[j]]));
  }

  @Override
  public Scorer scorer(List<Normal> components) {
    return new Scorer() {
      @Override
      public boolean handlesMixedPatterns() {
        return true;
      }

      @Override
      public void score(Block block, double[][] out) {
        for (int k = 0; k < components.size(); k++) {
          for (int i = 0; i < block.rows(); i++) {
            double exact =
                components
                    .get(k)
                    .logDensity(row(block, i, Fault.SCORER_TAKES_THE_FIRST_ROWS_PATTERN));
            out[k][i] =
                switch (fault) {
                  case BLOCKS_IN_SINGLE_PRECISION -> (float) exact;
                  case SCORER_WITHOUT_CONSTANT -> exact + Math.log(2 * Math.PI) / 2;
                  default -> exact;
                };
          }
        }
      }
    };
  }

  @Override
  public Moments<Normal> moments(List<Normal> current) {
    return moments(current, Collections.nCopies(current.size(), Parameters.empty()));
  }

  @Override
  public Moments<Normal> moments(List<Normal> current, List<Parameters> fixed) {
    return new Sums(current, fixed);
  }

  @Override
  public int freeParameters(List<Normal> components) {
    int each = (fault == Fault.PARAMETER_COUNT_HALVED ? 1 : 2) * components.get(0).dimension();
    return fault == Fault.PARAMETERS_OF_ONE_COMPONENT ? each : each * components.size();
  }

  @Override
  public int freeParameters(List<Normal> components, List<Parameters> fixed) {
    return freeParameters(components) - fixed.stream().mapToInt(p -> p.toArray().length).sum();
  }

  /** Returns a row; with the named fault, as if all rows had the first one's gaps too. */
  private double[] row(Block block, int i, Fault oneAtATime) {
    return each(
        block.dimension(),
        j -> fault == oneAtATime && !block.isObserved(j) ? Double.NaN : block.column(j)[i]);
  }

  private static double[] each(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  final class Normal implements Component, MeanAndCovariance {
    private final double[] mean;
    private final double[] variance;

    Normal(double[] mean, double[] variance) {
      this.mean = mean;
      this.variance = variance;
    }

    @Override
    public int dimension() {
      return mean.length;
    }

    @Override
    public Parameters parameters() {
      return Parameters.empty().with("mean", mean).with("variance", variance);
    }

    @Override
    public double logDensity(double[] row) {
      double pi = fault == Fault.NORMALISER_WITH_ROUNDED_PI ? 3.1415 : Math.PI;
      double sum = 0;
      for (int j = 0; j < row.length; j++) {
        double x =
            Double.isNaN(row[j]) && fault == Fault.MISSING_CELL_AT_THE_MEAN ? mean[j] : row[j];
        double constant = j > 0 && fault == Fault.NORMALISER_OF_ONE_COLUMN ? 1 : 2 * pi;
        if (!Double.isNaN(x)) {
          sum -= (Math.log(constant * variance[j]) + Math.pow(x - mean[j], 2) / variance[j]) / 2;
        }
      }
      return sum;
    }

    @Override
    public double[] mean() {
      return mean.clone();
    }

    @Override
    public double[][] covariance() {
      double correlation = fault == Fault.COVARIANCE_BETWEEN_INDEPENDENT_COLUMNS ? 0.05 : 0;
      double power = fault == Fault.COVARIANCE_GIVES_DEVIATIONS ? 0.25 : 0.5;
      double[][] covariance = new double[mean.length][];
      Arrays.setAll(
          covariance,
          a ->
              each(
                  mean.length,
                  b -> (a == b ? 1 : correlation) * Math.pow(variance[a] * variance[b], power)));
      return covariance;
    }

    @Override
    public double[] sample(RandomGenerator random) {
      double width =
          switch (fault) {
            case SAMPLER_TOO_WIDE -> 1.3;
            case SAMPLER_FIVE_PERCENT_WIDE -> 1.05;
            default -> 1;
          };
      return each(mean.length, j -> random.nextGaussian(mean[j], width * Math.sqrt(variance[j])));
    }
  }

  /** For each component and column: the weight, and the sum and squares about the current mean. */
  private final class Sums implements Moments<Normal> {
    private final List<Normal> current;
    private final List<Parameters> fixed;
    private final int d;
    private final double[][] sums;

    Sums(List<Normal> current, List<Parameters> fixed) {
      this.current = current;
      this.fixed = fixed;
      this.d = current.get(0).dimension();
      this.sums = new double[current.size() * d][3];
    }

    @Override
    public double[][] sums() {
      return fault == Fault.STATE_OUTSIDE_THE_SUMS ? Arrays.copyOf(sums, d) : sums;
    }

    @Override
    public void add(Block block, double[][] weights) {
      for (int k = 0; k < weights.length; k++) {
        for (int i = 0; i < block.rows(); i++) {
          double weight =
              switch (fault) {
                case IGNORED_RESPONSIBILITIES -> weights[k][i] > 0 ? block.weights()[i] : 0;
                case WEIGHTS_SQUARED -> weights[k][i] * block.weights()[i];
                case FIRST_ROW_COUNTS_TWICE -> weights[k][i] * (i == 0 ? 2 : 1);
                default -> weights[k][i];
              };
          addRow(k, row(block, i, Fault.MOMENTS_TAKE_THE_FIRST_ROWS_PATTERN), weight);
        }
      }
    }

    @Override
    public boolean handlesMixedPatterns() {
      return true;
    }

    @Override
    public boolean addAssigned(Block block, int[] assigned) {
      for (int i = 0; i < block.rows(); i++) {
        boolean loses = fault == Fault.ASSIGNED_ROWS_LOSE_THEIR_WEIGHT;
        addRow(assigned[i], block.row(i), loses ? 1 : block.weights()[i]);
      }
      return true;
    }

    private void addRow(int k, double[] row, double weight) {
      for (int j = 0; j < d; j++) {
        double x = Double.isNaN(row[j]) && fault == Fault.MISSING_CELL_AS_ZERO ? 0 : row[j];
        if (!Double.isNaN(x)) {
          addShifted(sums[k * d + j], new double[] {weight, 0, 0}, x - current.get(k).mean[j]);
        }
      }
    }

    private void addShifted(double[] to, double[] from, double shift) {
      to[0] += from[0];
      to[1] += from[1] + shift * from[0];
      to[2] += from[2] + shift * (2 * from[1] + shift * from[0]);
    }

    @Override
    public void merge(Moments<Normal> other) {
      Sums that = (Sums) other;
      for (int at = 0; at < sums.length; at++) {
        double shift = that.current.get(at / d).mean[at % d] - current.get(at / d).mean[at % d];
        addShifted(sums[at], that.sums[at], fault == Fault.MERGE_FORGETS_THE_CENTRES ? 0 : shift);
      }
      scale(fault == Fault.MERGE_AVERAGES ? 0.5 : 1);
    }

    @Override
    public void scale(double factor) {
      for (double[] own : sums) {
        own[0] *= factor;
        own[1] *= factor;
        own[2] *= fault == Fault.SCALE_FORGETS_THE_SQUARES ? 1 : factor;
      }
    }

    @Override
    public Estimate<Normal> maximize(double[] counts) {
      List<Normal> components = new ArrayList<>();
      List<Warning> warnings = new ArrayList<>();
      for (int k = 0; k < counts.length; k++) {
        double[] mean = current.get(k).mean.clone();
        double[] variance = current.get(k).variance.clone();
        for (int j = 0; j < d; j++) {
          double[] own = sums[k * d + j];
          if (own[0] == 0) {
            continue;
          }
          boolean held = fixed.get(k).has("mean") && fault != Fault.FIXED_MEAN_MOVES;
          double step = held || fault == Fault.MEAN_NEVER_MOVES ? 0 : own[1] / own[0];
          mean[j] += step * (fault == Fault.OVERSHOOTING_MEAN ? 2.5 : 1);
          if (!fixed.get(k).has("variance")) {
            double scatter = own[2] - step * own[1];
            variance[j] = Math.max(variance(scatter, own[0], variance[j]), floor.applyAsDouble(j));
            if (variance[j] == floor.applyAsDouble(j)) {
              warnings.add(new Warning(Warning.Kind.COLLAPSED_COMPONENT, k, "on its floor"));
            }
          }
        }
        if (fault == Fault.SHARED_VARIANCE_COUNTED_FOR_EACH) {
          Arrays.fill(variance, Arrays.stream(variance).average().orElseThrow());
        }
        components.add(new Normal(mean, variance));
      }
      return new Estimate<>(components, warnings);
    }

    private double variance(double scatter, double weight, double previous) {
      double unbiased = scatter / (weight > 2 ? weight - 1 : weight);
      DoubleUnaryOperator cost = variance -> weight * Math.log(variance) + scatter / variance;
      return switch (fault) {
        case VARIANCE_ONE_PERCENT_HIGH -> 1.01 * scatter / weight;
        case BESSEL_CORRECTION -> unbiased;
        case BESSEL_CORRECTION_UNLESS_Q_FALLS ->
            cost.applyAsDouble(unbiased) > cost.applyAsDouble(previous) ? previous : unbiased;
        case PRIOR_LEFT_OUT_OF_OBJECTIVE -> (scatter + 1) / (weight + 3);
        default -> scatter / weight;
      };
    }
  }
}
