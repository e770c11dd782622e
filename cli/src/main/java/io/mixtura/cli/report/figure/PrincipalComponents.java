package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The leading principal components of the sampled rows, by subspace iteration, which never forms a
 * d x d matrix. It is exact for up to {@link #SUBSPACE} columns.
 */
final class PrincipalComponents {
  private static final int MOST = 3; // Further ones seldom show structure.
  // A subspace much wider than that makes the leading directions converge in a few iterations.
  private static final int SUBSPACE = 12;
  private static final int ITERATIONS = 8;
  private static final int MOST_CELLS = 4_000_000; // Bounds the matrix of rows at 32 MB.
  private static final double LEAST_SHARE = 1e-9; // A smaller share of variance is rounding error.

  private PrincipalComponents() {}

  /** Returns up to three, each turned so that its largest loading is positive. */
  static List<Direction> of(Analysis analysis, int[] columns, boolean standardise) {
    double[] origin = analysis.stats.stream().mapToDouble(ColumnStats::mean).toArray();
    double[] units =
        Arrays.stream(columns)
            .mapToDouble(j -> standardise ? analysis.stats.get(j).unit() : 1)
            .toArray();
    int size = Math.min(analysis.sample.size(), Math.max(SUBSPACE, MOST_CELLS / columns.length));
    DMatrixRMaj rows = new DMatrixRMaj(size, columns.length);
    for (int i = 0; i < rows.numRows; i++) {
      ScoredRow row = analysis.sample.get(i * analysis.sample.size() / size);
      double[] cells = filled(analysis, row);
      double root = Math.sqrt(row.weight() / analysis.scan.totalWeight);
      for (int c = 0; c < columns.length; c++) {
        rows.set(i, c, root * (cells[columns[c]] - origin[columns[c]]) / units[c]);
      }
    }
    double total = Vectors.dot(rows.data, rows.data);
    int width = Math.min(SUBSPACE, columns.length);
    DMatrixRMaj basis = RandomMatrices_DDRM.rectangle(columns.length, width, -1, 1, new Random(0));
    DMatrixRMaj variances = new DMatrixRMaj(width, width);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      DMatrixRMaj scores = CommonOps_DDRM.mult(rows, basis, null);
      DMatrixRMaj image = CommonOps_DDRM.multTransA(rows, scores, null);
      SingularValueDecomposition_F64<DMatrixRMaj> svd =
          DecompositionFactory_DDRM.svd(image.numRows, width, true, false, true);
      if (!(total > 0 && Double.isFinite(total)) || !svd.decompose(image)) {
        return List.of();
      }
      basis = svd.getU(null, false);
      variances = svd.getW(null);
      SingularOps_DDRM.descendingOrder(basis, false, variances, null, false);
    }
    List<Direction> directions = new ArrayList<>();
    for (int p = 0; p < Math.min(MOST, width) && variances.get(p, p) > LEAST_SHARE * total; p++) {
      double[] vector = CommonOps_DDRM.extractColumn(basis, p, null).data;
      double sign =
          Math.signum(Arrays.stream(vector).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a));
      double[] loadings = new double[origin.length];
      for (int c = 0; c < columns.length; c++) {
        loadings[columns[c]] = sign * vector[c] / units[c];
      }
      String share = Decimals.percent(variances.get(p, p) / total);
      directions.add(
          new Direction(
              "PC" + (p + 1) + " (" + share + " of variance)", -1, false, loadings, origin));
    }
    return directions.size() < 2 ? List.of() : directions;
  }

  /** Returns a row with each gap filled by the components' centres, weighted by responsibility. */
  static double[] filled(Analysis analysis, ScoredRow row) {
    double[] cells = row.cells().clone();
    for (int j = 0; j < cells.length; j++) {
      if (Double.isNaN(cells[j])) {
        double mean = analysis.stats.get(j).mean();
        cells[j] = mean;
        for (int k = 0; k < analysis.centres.length; k++) {
          double offset = analysis.centres[k][j] - mean;
          cells[j] += Double.isNaN(offset) ? 0 : row.responsibilities()[k] * offset;
        }
      }
    }
    return cells;
  }
}
