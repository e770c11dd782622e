package io.mixtura.benchmarks;

import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rows of the side-by-side table. */
enum Workload {
  FULL_2("full", 1_000_000, 2, 8),
  FULL_16("full", 200_000, 16, 16),
  FULL_64("full", 50_000, 64, 16),
  DIAGONAL("diag", 200_000, 39, 64),
  TIED("tied", 200_000, 16, 16),
  BERNOULLI("bernoulli", 60_000, 784, 10),
  K_MEANS("kmeans", 500_000, 32, 64),
  STUDENT_T("student-t", 200_000, 16, 16);

  final String kind;
  final int rows;
  final int columns;
  final int components;

  Workload(String kind, int rows, int columns, int components) {
    this.kind = kind;
    this.rows = rows;
    this.columns = columns;
    this.components = components;
  }

  static List<Workload> chosen() {
    return Lab.chosen(Workload.class, "WORKLOADS");
  }

  Inputs inputs(int scale) throws IOException {
    return this == BERNOULLI
        ? Inputs.binaryFashionMnist(components)
        : Inputs.clusters(scale * rows, columns, components);
  }

  /** Returns plain EM from these means, with equal weights and unit covariances. */
  Em<?> plainEm(double[][] means) {
    double[] ones = new double[columns];
    Arrays.fill(ones, 1);
    double[][] identity = new double[columns][columns];
    for (int j = 0; j < columns; j++) {
      identity[j][j] = 1;
    }
    Parameters none = Parameters.empty();
    Parameters shape =
        switch (this) {
          case BERNOULLI -> none;
          case K_MEANS -> none.with("variance", 1);
          case STUDENT_T -> none.with("scale", identity).with("dof", 10);
          case DIAGONAL -> none.with("covariance", ones);
          default -> none.with("covariance", identity);
        };
    // Smoothing keeps probabilities off 0 and 1, where each program rounds in its own way.
    Family<?> family =
        shape.has("covariance")
            ? Families.create("gaussian", Map.of("covariance", kind))
            : Families.create(kind, this == BERNOULLI ? Map.of("prior", "2,2") : Map.of());
    String location = this == BERNOULLI ? "probability" : "mean";
    return start(family, Stream.of(means).map(mean -> shape.with(location, mean)).toList());
  }

  private static <C extends Component> Em<C> start(Family<C> family, List<Parameters> parameters) {
    double[] weights = new double[parameters.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    return Em.of(family)
        .start(Mixture.of(family, weights, parameters.stream().map(family::component).toList()))
        .accelerate(false)
        .tolerance(0);
  }

  /** Returns the floating-point operations of the two matrix products of a full-covariance pass. */
  double fullFlops() {
    return 2.0 * rows * components * columns * (columns + 1);
  }
}
