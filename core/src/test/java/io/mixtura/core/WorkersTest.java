package io.mixtura.core;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
  @Test
  void resultsComeInOrderAndTheFirstFailureIsThrown() {
    assertThat(Workers.of(8).map(1_000, i -> i))
        .isEqualTo(IntStream.range(0, 1_000).boxed().toList());
    assertThatThrownBy(
            () ->
                Workers.of(8)
                    .map(
                        1_000,
                        i -> {
                          checkState(i < 500, "task %s", i);
                          return i;
                        }))
        .hasMessage("task 500");
  }

  @Test
  void theCallersExecutorIsUsedAndMayBeBusyOrRefuse() {
    List<Runnable> neverRun = new ArrayList<>();
    assertThat(Workers.of(3, neverRun::add).map(4, i -> i)).containsExactly(0, 1, 2, 3);
    assertThat(neverRun).hasSize(2);
    Executor full =
        task -> {
          throw new RejectedExecutionException();
        };
    assertThat(Workers.of(3, full).map(2, i -> i)).containsExactly(0, 1);
  }

  @Test
  void nullResultsKeepTheirPlace() {
    assertThat(Workers.of(3).map(4, i -> i % 2 == 0 ? null : i)).containsExactly(null, 1, null, 3);
  }

  @Test
  void nestedCallsShareTheOutermostLimit() {
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    IntFunction<Integer> task =
        i -> {
          most.accumulateAndGet(busy.incrementAndGet(), Math::max);
          LockSupport.parkNanos(200_000);
          return busy.decrementAndGet();
        };
    Workers three = Workers.of(3);
    three.map(6, i -> three.map(6, j -> Workers.of(8).map(8, task)));
    assertThat(most.get()).isLessThanOrEqualTo(3);
  }

  @Test
  void aNestedCallGetsTheThreadsThatTheOuterOneLeavesIdle() {
    CountDownLatch together = new CountDownLatch(3);
    IntFunction<Boolean> meet =
        i -> {
          together.countDown();
          return Uninterruptibles.awaitUninterruptibly(together, Duration.ofMinutes(1));
        };
    Workers three = Workers.of(3);
    assertThat(three.map(1, i -> three.map(3, meet)).get(0)).containsExactly(true, true, true);
  }

  @Test
  @Timeout(60) // Only so that a hang fails.
  void anAbsurdNumberOfThreadsFitsAsOneDoes() {
    Data data = Normals.mixture(0.5, 0, 1, 0.5, 5, 1).sample(5_000, 1).data();
    Em<?> em = Em.of(new Normals()).components(2).restarts(1);
    for (int threads : new int[] {1_000_000_000, 1 << 30, Integer.MAX_VALUE}) {
      assertThat(em.threads(threads).fit(data)).hasToString(em.threads(1).fit(data).toString());
    }
  }

  @Test
  void nestedUseDoesNotDeadlock() {
    ExecutorService one = Executors.newSingleThreadExecutor();
    try {
      Workers workers = Workers.of(4, one);
      assertThat(workers.map(20, i -> workers.map(i, j -> j).size()))
          .isEqualTo(IntStream.range(0, 20).boxed().toList());
    } finally {
      one.shutdown();
    }
  }
}
