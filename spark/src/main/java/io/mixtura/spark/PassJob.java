package io.mixtura.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkThrowable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;

/**
 * One pass as one Spark job. Results merge in the order of their partitions, and by a tree of fixed
 * shape when there are many, so the bits do not depend on which task ends first.
 *
 * <p>Results that are too large for the driver to take all at once go through one more level of the
 * tree. Its one task merges them in the same order as the driver would, to the same bits.
 *
 * <p>A refusal of the user's data travels as a result. As a failure, Spark would retry the task and
 * then bury the message in its own.
 */
final class PassJob<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most results that the driver, or one task, merges. */
  static final int FAN_IN = 64;

  /** Spark broadcasts a stage's code anyway, but copies it for each task and warns at 1,000 KiB. */
  private static final int MOST_INLINE_BYTES = 256 * 1024;

  /** Summing in chunks keeps rounding as low as in memory, and holds few blocks read from disk. */
  private static final int BLOCKS_PER_CHUNK = 64;

  /** Stands for a result that was withheld; a serialised object is never empty. */
  private static final byte[] TOO_LARGE = {};

  private final byte @Nullable [] inline;
  private final @Nullable Broadcast<byte[]> shared;
  private final long[] starts;
  private final Map<String, Integer> classNumbers;

  private PassJob(
      byte @Nullable [] inline,
      @Nullable Broadcast<byte[]> shared,
      long[] starts,
      Map<String, Integer> classNumbers) {
    this.inline = inline;
    this.shared = shared;
    this.starts = starts;
    this.classNumbers = classNumbers;
  }

  /**
   * Runs a pass.
   *
   * @param starts the first row of each partition, and then the number of rows
   * @param bulky the kinds of pass with too large results. Sizes show only once a pass has run, so
   *     the first of such a kind runs twice, and is added.
   */
  static <T extends Serializable> T run(
      Pass<T> pass,
      JavaRDD<CachedBlock> blocks,
      long[] starts,
      Map<String, Integer> classNumbers,
      Set<Class<?>> bulky) {
    byte[] bytes = Wire.write(pass);
    Broadcast<byte[]> shared =
        bytes.length > MOST_INLINE_BYTES
            ? JavaSparkContext.fromSparkContext(blocks.context()).broadcast(bytes)
            : null;
    try {
      PassJob<T> job = new PassJob<>(shared == null ? bytes : null, shared, starts, classNumbers);
      List<byte[]> results = job.results(blocks, bulky.contains(pass.getClass()) ? 1 : FAN_IN);
      if (results.stream().anyMatch(result -> result.length == 0)) {
        bulky.add(pass.getClass());
        results = job.results(blocks, 1);
      }
      return merge(pass, results.iterator());
    } finally {
      if (shared != null && !blocks.context().isStopped()) {
        shared.unpersist(false);
      }
    }
  }

  /** Runs one job that brings at most this many results to the driver. */
  private List<byte[]> results(JavaRDD<CachedBlock> blocks, int most) {
    if (blocks.getNumPartitions() <= most) {
      // Going round JavaRDD saves Spark's analysis of its own closures, in every pass.
      RDD<CachedBlock> rdd = blocks.rdd();
      ClassTag<byte[]> tag = ClassTag.apply(byte[].class);
      Sweep sweep = new Sweep(this, bytesForEach(blocks));
      return Arrays.asList((byte[][]) rdd.context().runJob(rdd, sweep, tag));
    }
    JavaRDD<byte[]> level =
        blocks.mapPartitionsWithIndex((p, own) -> List.of(sweep(p, own)).iterator(), false);
    while (level.getNumPartitions() > most) {
      // A sorted shuffle spills to disk, so a task need not hold all the results that it merges.
      level =
          level
              .mapToPair(result -> new Tuple2<>(TaskContext.getPartitionId(), result))
              .repartitionAndSortWithinPartitions(new Neighbours(level.getNumPartitions()))
              .values()
              .mapPartitions(group -> List.of(attempt(() -> merge(pass(), group))).iterator());
    }
    long limit = bytesForEach(level);
    return level.map(result -> within(limit, result)).collect();
  }

  /** Returns each task's share of what the driver can take, with room for Spark's own reports. */
  private static long bytesForEach(JavaRDD<?> tasks) {
    long allowed = tasks.context().conf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    long total =
        Math.min(allowed > 0 ? allowed : Long.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4) / 2;
    return tasks.getNumPartitions() == 1 ? Long.MAX_VALUE : total / tasks.getNumPartitions();
  }

  private static byte[] within(long limit, byte[] result) {
    return result.length <= limit ? result : TOO_LARGE;
  }

  private byte[] sweep(int partition, Iterator<CachedBlock> cached) {
    return attempt(
        () -> {
          Pass<T> pass = pass();
          T total = null;
          long rows = 0;
          do {
            List<Block> chunk = new ArrayList<>();
            Iterators.limit(cached, BLOCKS_PER_CHUNK)
                .forEachRemaining(block -> chunk.add(block.at(starts[partition], classNumbers)));
            rows += chunk.stream().mapToLong(Block::rows).sum();
            T result = pass.over(chunk);
            total = total == null ? result : pass.merge(total, result);
          } while (cached.hasNext());
          if (rows != starts[partition + 1] - starts[partition]) {
            throw SparkData.changed();
          }
          return total;
        });
  }

  @SuppressWarnings("unchecked") // The bytes were written from a Pass<T>.
  private Pass<T> pass() {
    return (Pass<T>) Wire.read(inline != null ? inline : requireNonNull(shared).value());
  }

  private static byte[] attempt(Supplier<Serializable> work) {
    try {
      return Wire.write(work.get());
    } catch (IllegalArgumentException refused) {
      // Spark's own errors of this type stand for a task that may succeed elsewhere.
      if (refused instanceof SparkThrowable) {
        throw refused;
      }
      return Wire.write(new Refusal(refused));
    }
  }

  /** Merges results in order; the first refusal is that of the lowest row. */
  private static <T extends Serializable> T merge(Pass<T> pass, Iterator<byte[]> results) {
    T total = null;
    while (results.hasNext()) {
      Object read = Wire.read(results.next());
      if (read instanceof Refusal refusal) {
        throw refusal.cause;
      }
      @SuppressWarnings("unchecked") // Whatever is no refusal came from this pass.
      T result = (T) read;
      total = total == null ? result : pass.merge(total, result);
    }
    return requireNonNull(total);
  }

  private record Refusal(IllegalArgumentException cause) implements Serializable {}

  /** Sends each run of neighbouring partitions to one partition of the next level. */
  private static final class Neighbours extends Partitioner {
    private static final long serialVersionUID = 1;
    private final int below;

    Neighbours(int below) {
      this.below = below;
    }

    @Override
    public int numPartitions() {
      return (below + FAN_IN - 1) / FAN_IN;
    }

    @Override
    public int getPartition(Object number) {
      return (Integer) number / FAN_IN;
    }
  }

  private static final class Sweep
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<CachedBlock>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1;
    private final PassJob<?> job;
    private final long limit;

    Sweep(PassJob<?> job, long limit) {
      this.job = job;
      this.limit = limit;
    }

    @Override
    public byte[] apply(TaskContext task, scala.collection.Iterator<CachedBlock> blocks) {
      return within(limit, job.sweep(task.partitionId(), CollectionConverters.asJava(blocks)));
    }
  }
}
