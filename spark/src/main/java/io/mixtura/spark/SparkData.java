package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A DataFrame as cached column blocks, on which {@link io.mixtura.core.Em} runs one Spark job for
 * each pass. Close it to free the cache.
 *
 * <pre>{@code
 * try (SparkData rows = SparkData.of(frame, "features")) {
 *   Fit<Gaussian> fit = Em.of(Gaussians.full()).components(3).fit(rows);
 * }
 * }</pre>
 *
 * <p>Rows are numbered in the order of their partitions, as {@code collect} would return them. The
 * same partitions give the same bits, whatever the executors and the order in which tasks end.
 */
public final class SparkData implements Source, AutoCloseable {
  private final JavaRDD<CachedBlock> blocks;
  private final long[] starts;
  private final Columns columns;
  private final List<String> classes;
  private final Map<String, Integer> classNumbers = new HashMap<>();

  /** The kinds of pass whose results were found too large to be merged at the driver. */
  private final Set<Class<?>> bulky = ConcurrentHashMap.newKeySet();

  private volatile boolean closed;

  private SparkData(
      JavaRDD<CachedBlock> blocks, @Nullable Columns named, @Nullable StructField labels) {
    this.blocks = blocks;
    List<byte[]> partitions = blocks.mapPartitions(Census::take).collect();
    this.starts = new long[partitions.size() + 1];
    int dimension = 0;
    Set<String> seen = new HashSet<>();
    for (int p = 0; p < partitions.size(); p++) {
      Census census = (Census) Wire.read(partitions.get(p));
      dimension = dimension == 0 ? census.dimension() : dimension;
      if (census.dimension() > 0 && census.dimension() != dimension) {
        throw new DataException(
            starts[p],
            ("it has " + census.dimension() + " values, but earlier rows have " + dimension)
                + "; give every row the same number");
      }
      starts[p + 1] = starts[p] + census.rows();
      if (census.refusal() != null) {
        throw new DataException(starts[p + 1], census.refusal());
      }
      seen.addAll(census.classes());
    }
    checkArgument(dimension > 0, "the data has no rows; give at least one");
    this.columns = named == null ? Columns.numbered(dimension) : named;
    List<String> sorted = labels == null ? List.of() : Labels.sorted(labels, seen);
    sorted.forEach(text -> classNumbers.put(text, classNumbers.size()));
    this.classes = labels == null ? sorted : Labels.names(labels, sorted);
  }

  /**
   * Reads and caches a column of vectors or of arrays of numbers; NaN, or null in an array, is a
   * missing cell. The columns take the names and levels in the vector's ML attributes, or else are
   * x1, x2 and so on.
   *
   * @throws DataException naming the first row that is null, ragged or infinite
   */
  public static SparkData of(Dataset<?> frame, String featuresCol) {
    return of(frame, featuresCol, "", "");
  }

  /** As {@link #of(Dataset, String)}, with a numeric column of frequency weights. */
  public static SparkData of(Dataset<?> frame, String featuresCol, String weightCol) {
    return of(frame, featuresCol, weightCol, "");
  }

  /**
   * As {@link #of(Dataset, String, String)}, with a column of known classes: numbers, strings or
   * booleans, in which null, NaN and the empty string mean unknown. The classes are numbered in
   * sorted order. An empty name leaves out the weights or the labels.
   *
   * @since 0.2.0
   */
  public static SparkData of(
      Dataset<?> frame, String featuresCol, String weightCol, String labelCol) {
    Columns named = Features.named(Features.features(frame.schema(), featuresCol)).orElse(null);
    Column weight = functions.lit(1.0);
    if (!weightCol.isEmpty()) {
      Features.checkWeights(frame.schema(), weightCol);
      weight = Features.column(weightCol).cast(DataTypes.DoubleType);
    }
    StructField labels = labelCol.isEmpty() ? null : Labels.field(frame.schema(), labelCol);
    Column label = labels == null ? functions.lit(null) : Features.column(labelCol);
    JavaRDD<CachedBlock> blocks =
        frame
            .select(Features.column(featuresCol), weight, label)
            .javaRDD()
            .mapPartitions(rows -> new RowBlocks(rows, named))
            .setName("Mixtura column blocks")
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      return new SparkData(blocks, named, labels);
    } catch (Throwable failure) {
      free(blocks);
      throw failure;
    }
  }

  static IllegalArgumentException changed() {
    return new IllegalArgumentException(
        "Spark computed a lost partition again and got other rows; checkpoint the DataFrame, or"
            + " make it deterministic");
  }

  @Override
  public Columns columns() {
    return columns;
  }

  /**
   * Returns the known classes in the order of their components.
   *
   * @since 0.2.0
   */
  @Override
  public List<String> classes() {
    return classes;
  }

  /** Returns the number of rows, those of weight 0 included. */
  public long rows() {
    return starts[starts.length - 1];
  }

  /** Runs a pass as one job. What the pass refuses is thrown as it is, not wrapped by Spark. */
  @Override
  public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
    checkState(!closed, "this SparkData is closed; make a new one");
    try {
      if (!Thread.currentThread().isInterrupted()) {
        return PassJob.run(pass, blocks, starts, classNumbers, bulky);
      }
    } catch (Exception thrown) {
      // Scala throws InterruptedException without declaring it.
      if (!(thrown instanceof InterruptedException)) {
        throw thrown;
      }
      Thread.currentThread().interrupt();
    }
    throw new CancellationException("the thread was interrupted");
  }

  /** Frees the cached blocks. */
  @Override
  public void close() {
    closed = true;
    free(blocks);
  }

  private static void free(JavaRDD<CachedBlock> blocks) {
    if (!blocks.context().isStopped()) {
      blocks.unpersist(false);
    }
  }

  @Override
  public String toString() {
    return rows() + " rows of " + columns + " in " + (starts.length - 1) + " partitions";
  }

  /**
   * What one partition holds.
   *
   * @param rows how many rows there are, or how many come before the refused one
   * @param dimension the length of its vectors, or 0 if it has none
   * @param classes the labels that occur
   * @param refusal what is wrong with the next row, if anything
   */
  private record Census(long rows, int dimension, Set<String> classes, @Nullable String refusal)
      implements Serializable {
    static Iterator<byte[]> take(Iterator<CachedBlock> partition) {
      Set<String> classes = new HashSet<>();
      Census census = new Census(0, 0, classes, null);
      while (partition.hasNext()) {
        CachedBlock cached = partition.next();
        int rows = cached.block == null ? 0 : cached.block.rows();
        Collections.addAll(classes, cached.classes);
        census = new Census(cached.localRow + rows, cached.dimension, classes, cached.refusal);
      }
      return List.of(Wire.write(census)).iterator();
    }
  }
}
