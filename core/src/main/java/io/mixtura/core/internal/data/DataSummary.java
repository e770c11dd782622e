package io.mixtura.core.internal.data;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Summary;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A source's summary: one pass at once, and the rest when first asked for. */
public final class DataSummary implements Summary {
  /** Enough to see a cluster that has one row in a thousand. */
  private static final int MOST_SAMPLE_ROWS = 16_384;

  /** A wide table's sample is cut to 16 MB, but not below a size that shows a column's gaps. */
  private static final int SAMPLE_CELLS = 1 << 21;

  private static final int FEWEST_SAMPLE_ROWS = 512;

  /** Enough for a start to place each component. */
  private static final int SAMPLE_ROWS_PER_COMPONENT = 20;

  /** Enough to place a class's mean within a tenth of its spread. */
  private static final int ROWS_PER_CLASS = 100;

  // With fewer rows for each parameter, a search fits the sample's noise. The limit is 32 MB.
  private static final int ROWS_PER_PARAMETER = 4;
  private static final int SEARCH_CELLS = 1 << 22;

  /** At this ratio of range to narrowest spread, squares about the mean keep under three digits. */
  private static final double MANY_SCALES = 1e7;

  /** Selection fits one table hundreds of times, and sorting it would be a quarter of the work. */
  private static final Map<Data, List<Grain>> GRAINS_OF_TABLES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Source source;
  private final Workers workers;
  private final ColumnPass.Totals totals;
  private final int[] positions;
  private final Columns columns;
  private final boolean sampled;
  private final Supplier<Data> sample;
  private final Supplier<List<Grain>> grains = memoize(this::findGrains);
  private final Supplier<int[]> dependent = memoize(() -> GramSchmidt.dependentColumns(this));
  private final Supplier<double[][]> covariance = memoize(this::findCovariance);

  /** What a column's sorted values show. */
  private record Grain(double varianceFloor, Ties ties) {}

  private DataSummary(
      Source source,
      Workers workers,
      ColumnPass.Totals totals,
      int[] positions,
      boolean sampled,
      Supplier<Data> sample) {
    this.source = source;
    this.workers = workers;
    this.totals = totals;
    this.positions = positions;
    this.columns = source.columns().select(positions);
    this.sampled = sampled;
    this.sample = memoize(sample);
  }

  /** Checks the source for this family and number of components, and summarises it. */
  public static DataSummary of(Source source, Family<?> family, int components, Workers workers) {
    Columns columns = source.columns();
    ColumnPass.Totals totals = scan(source, family, workers);
    checkArgument(
        totals.rows > 0,
        "every row has weight 0 or no observed cell; give a row a value and a positive weight");
    checkArgument(
        Double.isFinite(totals.weight), "the weights sum to infinity; divide them by a constant");
    for (int j = 0; j < columns.size(); j++) {
      checkArgument(
          totals.observed[j] > 0,
          "column '%s' has no observed value; leave it out",
          columns.name(j));
      checkArgument(
          Double.isFinite(totals.squares[j]),
          "column '%s' is spread too widely to be squared in double precision; rescale it",
          columns.name(j));
    }
    long limit =
        Math.max(
            Math.min(MOST_SAMPLE_ROWS, Math.max(FEWEST_SAMPLE_ROWS, SAMPLE_CELLS / columns.size())),
            (long) SAMPLE_ROWS_PER_COMPONENT * components);
    boolean sampled = totals.rows > limit;
    Supplier<Data> sample =
        () ->
            !sampled && source instanceof Data data && data.rows() == totals.rows
                ? data
                : SamplePass.draw(
                    source, sampled ? totals.weight / limit : 0, new double[0], workers);
    int[] all = IntStream.range(0, columns.size()).toArray();
    return new DataSummary(source, workers, totals, all, sampled, sample);
  }

  /** Refuses cells that the family cannot take, and returns the total weight of the rows. */
  public static double checkRows(Source source, Family<?> family, Workers workers) {
    return scan(source, family, workers).weight;
  }

  private static ColumnPass.Totals scan(Source source, Family<?> family, Workers workers) {
    return source.run(
        new ColumnPass(new PortableFamily<>(family, source.columns()), source.classes().size()),
        workers);
  }

  /** Refuses more components than there are distinct rows. */
  public void checkComponents(int components) {
    long distinct = rows();
    if (components > 1 && components <= distinct) {
      DistinctRowsPass pass = new DistinctRowsPass(components);
      distinct = sample().run(pass, workers).size();
      if (distinct < components && sampled) {
        distinct = source.run(pass, workers).size();
      }
    }
    checkArgument(
        components <= distinct,
        "cannot fit %s components to %s distinct rows or fewer; lower the number of components",
        components,
        distinct);
  }

  /**
   * As {@link #sample}, for a search: with enough rows for a model of this many parameters, and
   * enough of every known class to tell where it lies.
   */
  public Data searchSample(int parameters) {
    double wanted =
        Math.min((double) ROWS_PER_PARAMETER * parameters, (double) SEARCH_CELLS / columns.size());
    if (!sampled || (totals.labelledRows == 0 && wanted <= sample().rows())) {
      return sample();
    }
    double threshold = totals.weight / Math.max(wanted, sample().rows());
    double[] ofClasses =
        Arrays.stream(totals.classWeights)
            .map(weight -> Math.min(threshold, weight / ROWS_PER_CLASS))
            .toArray();
    return SamplePass.draw(source, threshold, ofClasses, workers);
  }

  /** Whether {@link #sample} leaves rows out. */
  public boolean isSampled() {
    return sampled;
  }

  /**
   * Whether some column's range dwarfs its narrowest cluster, so that sums about its mean cancel.
   */
  public boolean spansManyScales() {
    return IntStream.range(0, positions.length)
        .anyMatch(j -> max(j) - min(j) > MANY_SCALES * Math.sqrt(varianceFloor(j)));
  }

  /**
   * A weight is a frequency, so 1 is a row; but weights below 1 on average can only be relative.
   */
  public double rowWeight() {
    return Math.min(1, totals.weight / (double) totals.rows);
  }

  public double lightestWeight() {
    return totals.lightest;
  }

  public boolean hasWholeWeights() {
    return totals.wholeWeights;
  }

  public long labelledRows() {
    return totals.labelledRows;
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public long rows() {
    return totals.rows;
  }

  @Override
  public double totalWeight() {
    return totals.weight;
  }

  @Override
  public boolean isComplete() {
    return totals.complete;
  }

  @Override
  public double min(int column) {
    return totals.min[positions[column]];
  }

  @Override
  public double max(int column) {
    return totals.max[positions[column]];
  }

  @Override
  public double mean(int column) {
    return totals.mean[positions[column]];
  }

  @Override
  public double variance(int column) {
    return totals.squares[positions[column]] / totals.observed[positions[column]];
  }

  @Override
  public double varianceFloor(int column) {
    return grains.get().get(column).varianceFloor;
  }

  public Ties ties(int column) {
    return grains.get().get(column).ties;
  }

  @Override
  public double[][] covariance() {
    return Matrices.copy(covariance.get());
  }

  @Override
  public int[] dependentColumns() {
    return dependent.get().clone();
  }

  @Override
  public Data sample() {
    return sample.get();
  }

  @Override
  public Summary select(int... chosen) {
    int[] inSource = Arrays.stream(chosen).map(j -> positions[j]).toArray();
    int[] kept = chosen.clone();
    return new DataSummary(source, workers, totals, inSource, sampled, () -> sample().select(kept));
  }

  private List<Grain> findGrains() {
    Data rows = sample();
    if (!rows.equals(source)) {
      return grainsOf(rows);
    }
    List<Grain> known = GRAINS_OF_TABLES.get(rows);
    if (known == null) {
      known = grainsOf(rows);
      GRAINS_OF_TABLES.put(rows, known);
    }
    return known;
  }

  private List<Grain> grainsOf(Data rows) {
    Workers threads = rows.rows() > FEWEST_SAMPLE_ROWS ? workers : Workers.of(1);
    double[] weights = IntStream.range(0, rows.rows()).mapToDouble(rows::weight).toArray();
    double sampledRow = rowWeight() * Math.max(1, (double) rows() / rows.rows());
    return threads.map(
        positions.length,
        j -> {
          double[] cells = cells(rows, j);
          double[] sorted = cells.clone();
          Arrays.sort(sorted);
          return new Grain(
              VarianceFloor.of(sorted, min(j), max(j)),
              Ties.of(cells, sorted, weights, sampledRow));
        });
  }

  private double[][] findCovariance() {
    int d = positions.length;
    double[] sums =
        source.run(new ScatterPass(positions, Matrices.select(totals.mean, positions)), workers);
    double[][] matrix = new double[d][d];
    for (int a = 0; a < d; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = sums[1 + d + a * (a + 1) / 2 + b] / sums[0];
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  /** Returns a copy of one whole column. */
  public static double[] cells(Data data, int column) {
    double[] cells = new double[data.rows()];
    for (Block block : data.blocks()) {
      System.arraycopy(block.column(column), 0, cells, (int) block.firstRow(), block.rows());
    }
    return cells;
  }

  private static <T> Supplier<T> memoize(Supplier<T> supplier) {
    return Suppliers.memoize(supplier::get);
  }
}
