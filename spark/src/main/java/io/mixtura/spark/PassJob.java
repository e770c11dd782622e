package io.mixtura.spark;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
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

  private final byte @Nullable [] inline;
  private final @Nullable Broadcast<byte[]> shared;
  private final long[] starts;

  private PassJob(byte @Nullable [] inline, @Nullable Broadcast<byte[]> shared, long[] starts) {
    this.inline = inline;
    this.shared = shared;
    this.starts = starts;
  }

  /** Takes in {@code starts} the first row of each partition, and then the number of rows. */
  static <T extends Serializable> T run(Pass<T> pass, JavaRDD<CachedBlock> blocks, long[] starts) {
    byte[] bytes = Wire.write(pass);
    Broadcast<byte[]> shared =
        bytes.length > MOST_INLINE_BYTES
            ? JavaSparkContext.fromSparkContext(blocks.context()).broadcast(bytes)
            : null;
    try {
      PassJob<T> job = new PassJob<>(shared == null ? bytes : null, shared, starts);
      return merge(pass, job.results(blocks).iterator());
    } finally {
      if (shared != null && !blocks.context().isStopped()) {
        shared.unpersist(false);
      }
    }
  }

  private List<byte[]> results(JavaRDD<CachedBlock> blocks) {
    if (blocks.getNumPartitions() <= FAN_IN) {
      // Going round JavaRDD saves Spark's analysis of its own closures, in every pass.
      RDD<CachedBlock> rdd = blocks.rdd();
      ClassTag<byte[]> tag = ClassTag.apply(byte[].class);
      return Arrays.asList((byte[][]) rdd.context().runJob(rdd, new Sweep(this), tag));
    }
    JavaRDD<byte[]> level =
        blocks.mapPartitionsWithIndex((p, own) -> List.of(sweep(p, own)).iterator(), false);
    while (level.getNumPartitions() > FAN_IN) {
      // Group g of neighbouring partitions hashes to partition g of the next level.
      int groups = (level.getNumPartitions() + FAN_IN - 1) / FAN_IN;
      level =
          level
              .mapToPair(result -> new Tuple2<>(TaskContext.getPartitionId(), result))
              .groupBy(numbered -> numbered._1() / FAN_IN, groups)
              .map(group -> attempt(() -> merge(pass(), inOrder(group._2()))));
    }
    return level.collect();
  }

  private static Iterator<byte[]> inOrder(Iterable<Tuple2<Integer, byte[]>> results) {
    return Streams.stream(results).sorted(comparing(Tuple2::_1)).map(Tuple2::_2).iterator();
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
                .forEachRemaining(block -> chunk.add(block.at(starts[partition])));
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

  private static final class Sweep
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<CachedBlock>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1;
    private final PassJob<?> job;

    Sweep(PassJob<?> job) {
      this.job = job;
    }

    @Override
    public byte[] apply(TaskContext task, scala.collection.Iterator<CachedBlock> blocks) {
      return job.sweep(task.partitionId(), CollectionConverters.asJava(blocks));
    }
  }
}
