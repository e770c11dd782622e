package io.mixtura.benchmarks;

import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH: each kernel on one block, and the latency of predicting one row. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class KernelBenchmark {
  private static final int COMPONENTS = 16;
  private static final int N = Block.CAPACITY;

  @Param({"2", "16", "64"})
  int columns;

  private final Kernels kernels = Kernels.get();
  private final double[][] scores = new double[COMPONENTS][N];
  private final double[] offsets = new double[COMPONENTS];
  private final double[] out = new double[N];
  private double[][] cells;
  private double[][] means;
  private double[] weights;
  private double[] triangle;
  private double[] sums;
  private Mixture<Gaussian> mixture;

  /** For JMH. */
  public KernelBenchmark() {}

  /** Makes a block and a model. */
  @Setup
  public void setUp() {
    Inputs inputs = Inputs.clusters(8 * N, columns, COMPONENTS);
    cells = inputs.data.blocks().get(0).columns();
    means = inputs.means;
    weights = new SplittableRandom(1).doubles(N).toArray();
    triangle = new SplittableRandom(2).doubles(columns * (columns + 1L) / 2).toArray();
    sums = new double[1 + columns + triangle.length];
    mixture =
        Em.of(Gaussians.full())
            .components(COMPONENTS)
            .restarts(1)
            .maxIterations(1)
            .fit(inputs.data)
            .mixture();
  }

  /** One component's E-step. */
  @Benchmark
  public double[] mahalanobis() {
    kernels.mahalanobis(cells, N, means[0], triangle, -0.5, 0, out);
    return out;
  }

  /** One component's M-step. */
  @Benchmark
  public double[] scatter() {
    kernels.scatter(cells, N, means[0], weights, sums);
    return sums;
  }

  /** Linear scores of all components, and their responsibilities. */
  @Benchmark
  public double[] linearAndSoftmax() {
    kernels.linear(cells, N, means, offsets, scores);
    kernels.softmax(scores, N, offsets, weights, out);
    return out;
  }

  /** The most probable of 16 full-covariance components for one row. */
  @Benchmark
  public int predictOneRow() {
    return mixture.predict(means[0]);
  }
}
