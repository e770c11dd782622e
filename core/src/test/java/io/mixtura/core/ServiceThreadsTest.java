package io.mixtura.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one request of a service may leave to the next. */
class ServiceThreadsTest {
  private static final InheritableThreadLocal<String> USER = new InheritableThreadLocal<>();

  @TempDir Path directory;

  @Test
  void sharedThreadsDoNotInheritFromTheRequestThatStartsThem() {
    int threads = 100;
    Phaser allBusy = new Phaser(threads);
    USER.set("the first caller");
    try {
      List<String> users =
          Workers.of(threads)
              .map(
                  threads,
                  task -> {
                    allBusy.arriveAndAwaitAdvance();
                    return USER.get();
                  });
      assertThat(users).containsOnlyOnce("the first caller");
    } finally {
      USER.remove();
    }
  }

  @Test
  void anInterruptWhileATableIsWrittenIsACancellation() throws IOException {
    try (DiskData.Builder builder = DiskData.builder(Columns.numbered(1), directory)) {
      builder.add(1);
      Thread.currentThread().interrupt();
      assertThatThrownBy(builder::build).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aClosedTableSaysWhatMayHaveClosedIt() throws IOException {
    try (DiskData.Builder builder = DiskData.builder(Columns.numbered(1), directory)) {
      builder.add(1);
      DiskData table = builder.build();
      table.close();
      assertThatThrownBy(() -> Em.of(new Normals()).components(1).fit(table))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll("closed", "interrupt");
    }
  }
}
