package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.List;

/**
 * The components' centres as images.
 *
 * @param low the value that is drawn white
 * @param high the value that is drawn black
 * @param centres each as {@link #pixels} gives it
 */
public record Images(int width, int height, double low, double high, List<int[]> centres) {
  public static Images of(Analysis analysis, int width, int height) {
    boolean binary = analysis.modelledWhere(j -> analysis.support(j) != Support.BINARY).length == 0;
    List<ColumnStats> stats =
        Arrays.stream(analysis.modelled).mapToObj(analysis.stats::get).toList();
    double low = binary ? 0 : stats.stream().mapToDouble(ColumnStats::min).min().orElseThrow();
    double high = binary ? 1 : stats.stream().mapToDouble(ColumnStats::max).max().orElseThrow();
    List<int[]> centres =
        Arrays.stream(analysis.centres)
            .map(centre -> pixels(Vectors.select(centre, analysis.modelled), low, high))
            .toList();
    return new Images(width, height, low, high, centres);
  }

  /** Returns each cell's ink from 0 to 255, or -1 if it is missing. */
  int[] pixels(double[] cells) {
    return pixels(cells, low, high);
  }

  private static int[] pixels(double[] cells, double low, double high) {
    double range = high > low ? high - low : 1;
    return Arrays.stream(cells)
        .map(x -> Math.max(0, Math.min(1, (x - low) / range)))
        .mapToInt(ink -> Double.isNaN(ink) ? -1 : (int) Math.round(255 * ink))
        .toArray();
  }
}
