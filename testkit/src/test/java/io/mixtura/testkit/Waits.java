package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * A conditional family without sufficient statistics, right but for one chosen fault: the wait y is
 * exponential with the rate exp(slope x). Two numbers make up the slope, as loadings make up a
 * covariance, so one direction of the parameters leaves the density alone.
 */
final class Waits implements Conditioning<Waits.Wait> {
  static final Columns COLUMNS = Columns.of("x", "y");

  /** The largest x that may be given. */
  static final double REACH = 2;

  private final Fault fault;

  Waits(Fault fault) {
    this.fault = fault;
  }

  @Override
  public String name() {
    return "wait";
  }

  @Override
  public boolean isGiven(String column) {
    return column.equals("x");
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public Wait component(Parameters parameters) {
    return new Wait(parameters.vector("parts"));
  }

  @Override
  public Wait initial(Summary data) {
    return new Wait(new double[2]);
  }

  @Override
  public Wait marginal(Wait component, int[] columns) {
    return component;
  }

  /** Without x, a component has one part, and the rate exp(slope). */
  @Override
  public Wait conditional(Wait component, double[] row) {
    double x = fault == Fault.CONDITIONAL_IGNORES_THE_ROW ? 1 : row[0];
    return new Wait(new double[] {component.slope() * x});
  }

  @Override
  public int freeParameters(List<Wait> components) {
    return components.size() * (fault == Fault.ROTATION_COUNTED ? 2 : 1);
  }

  @Override
  public Moments<Wait> moments(List<Wait> current) {
    return new Sums(current);
  }

  final class Wait implements Component {
    private final double[] parts;

    Wait(double[] parts) {
      this.parts = parts;
    }

    double slope() {
      return Arrays.stream(parts).sum();
    }

    Wait moved(double step) {
      return new Wait(new double[] {parts[0] + step / 4, parts[1] + 3 * step / 4});
    }

    @Override
    public int dimension() {
      return parts.length;
    }

    @Override
    public Parameters parameters() {
      return Parameters.empty().with("parts", parts);
    }

    @Override
    public double logDensity(double[] row) {
      double logRate = slope() * (dimension() == 1 ? 1 : row[0]);
      double y = row[dimension() - 1];
      return y < 0 ? Double.NEGATIVE_INFINITY : logRate - Math.exp(logRate) * y;
    }

    @Override
    public double[] sample(RandomGenerator random) {
      double y = random.nextExponential() / Math.exp(slope());
      if (dimension() == 1) {
        return new double[] {y};
      }
      if (fault == Fault.SAMPLER_MAKES_UP_GIVEN_CELLS) {
        return new double[] {1, y};
      }
      throw new UnsupportedOperationException("x must be given");
    }
  }

  /** For each component: Q, its slope and minus its curvature, at the current parameters. */
  private final class Sums implements Moments<Wait> {
    private final List<Wait> current;
    private final double[][] sums;

    Sums(List<Wait> current) {
      this.current = current;
      this.sums = new double[current.size()][3];
    }

    @Override
    public double[][] sums() {
      return sums;
    }

    @Override
    public void add(Block block, double[][] weights) {
      for (int k = 0; k < weights.length; k++) {
        for (int i = 0; i < block.rows(); i++) {
          double x = block.column(0)[i];
          double scaled = Math.exp(current.get(k).slope() * x) * block.column(1)[i];
          sums[k][0] += weights[k][i] * current.get(k).logDensity(block.row(i));
          sums[k][1] += weights[k][i] * x * (1 - scaled);
          sums[k][2] += weights[k][i] * x * x * scaled;
        }
      }
    }

    @Override
    public void merge(Moments<Wait> other) {
      Sums that = (Sums) other;
      for (int k = 0; k < sums.length; k++) {
        boolean forgets = fault == Fault.MERGE_FORGETS_WHERE_THE_SLOPES_WERE;
        double shift = forgets ? 0 : current.get(k).slope() - that.current.get(k).slope();
        double[] from = that.sums[k];
        sums[k][0] += from[0] + shift * (from[1] - shift * from[2] / 2);
        sums[k][1] += from[1] - shift * from[2];
        sums[k][2] += from[2];
      }
    }

    /** Over so short a step the curvature cannot double, so Q cannot fall. */
    @Override
    public Estimate<Wait> maximize(double[] counts) {
      List<Wait> next = new ArrayList<>();
      for (int k = 0; k < sums.length; k++) {
        next.add(current.get(k).moved(safe(newton(k))));
      }
      return Estimate.of(next);
    }

    @Override
    public Estimate<Wait> maximize(double[] counts, Function<List<Wait>, Moments<Wait>> again) {
      List<Wait> bold = new ArrayList<>();
      for (int k = 0; k < sums.length; k++) {
        bold.add(current.get(k).moved(Math.max(-20, Math.min(20, newton(k)))));
      }
      double[][] there = again.apply(bold).sums();
      List<Wait> next = new ArrayList<>(maximize(counts).components());
      for (int k = 0; k < sums.length; k++) {
        if (there[k][0] > sums[k][0] || fault == Fault.BOLD_STEP_KEPT_WHEN_Q_FELL) {
          next.set(k, bold.get(k));
        }
      }
      return Estimate.of(next);
    }

    private double newton(int k) {
      return sums[k][2] > 0 ? sums[k][1] / sums[k][2] : 0;
    }

    private double safe(double step) {
      double longest = Math.log(2) / REACH;
      return Math.max(-longest, Math.min(longest, step));
    }
  }
}
