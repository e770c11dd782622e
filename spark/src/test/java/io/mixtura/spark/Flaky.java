package io.mixtura.spark;

import io.mixtura.core.Columns;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import org.apache.spark.TaskContext;
import org.apache.spark.util.LongAccumulator;

/** A source on which, in every pass, the second task does its work and then fails once. */
record Flaky(SparkData data, LongAccumulator retries) implements Source {
  @Override
  public Columns columns() {
    return data.columns();
  }

  @Override
  public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
    return data.run(new FailingOnce<>(pass, retries), workers);
  }

  private record FailingOnce<T extends Serializable>(Pass<T> pass, LongAccumulator retries)
      implements Pass<T> {
    @Override
    public T over(Iterable<Block> blocks) {
      T result = pass.over(blocks);
      TaskContext task = TaskContext.get();
      if (task.partitionId() == 1 && task.attemptNumber() == 0) {
        throw new IllegalStateException("this task fails on purpose");
      }
      retries.add(task.attemptNumber());
      return result;
    }

    @Override
    public T merge(T earlier, T later) {
      return pass.merge(earlier, later);
    }
  }
}
