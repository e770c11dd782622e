package io.mixtura.core;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
