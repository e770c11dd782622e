package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.integrationtests.Soak.Resources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service in a small heap is as it began after thousands of fits and cancellations. */
final class SoakTest {
  /** {@code -Dmixtura.soak=10000} runs it for longer. */
  private static final int REQUESTS = Integer.getInteger("mixtura.soak", 2_000);

  /** Enough to load the classes of every path, those of a cancellation included. */
  private static final int WARM_UP_REQUESTS = 600;

  /** For classes and constants that are first needed late. It is less than three tables. */
  private static final int HEAP_SLACK_BYTES = 60_000;

  @Test
  void threadsHeapAndFilesComeBack(@TempDir Path scratch) throws Exception {
    Path temporary = Files.createDirectory(scratch.resolve("temporary"));
    // To show what is alive, a collection must compact fully and the JDK must cache nothing.
    List<String> flags =
        List.of(
            Jvm.BRIEF,
            "-Xmx64m",
            "-XX:MarkSweepDeadRatio=0",
            "-XX:SoftRefLRUPolicyMSPerMB=0",
            "-Djdk.nio.maxCachedBufferSize=0",
            "-Djava.io.tmpdir=" + temporary);
    Jvm ended = Jvm.run(scratch, flags, Jvm.CLASS_PATH, SoakTest.class.getName(), "" + REQUESTS);
    System.out.print(ended.out());
    assertThat(ended.exitCode()).as(ended.err()).isZero();
    assertThat(Checkout.files(temporary, "").stream().map(file -> "" + file.getFileName()))
        .containsExactly("gamma.json", "gaussian.json", "kmeans.json", "student-t.json");
  }

  public static void main(String[] arguments) throws Exception {
    int requests = Integer.parseInt(arguments[0]);
    try (Soak soak = new Soak(Path.of(System.getProperty("java.io.tmpdir")))) {
      soak.serve(WARM_UP_REQUESTS);
      Resources.measure();
      Resources before = Resources.measure();
      soak.serve(requests);
      Resources after = Resources.measure();
      System.out.printf(
          "%s answered, %s interrupted%nbefore: %s%nafter:  %s%n",
          soak.answered, soak.interrupted, before, after);

      assertThat(soak.interrupted.get()).isPositive();
      assertThat(after.threads()).isEqualTo(before.threads());
      assertThat(after.openFiles()).isEmpty();
      assertThat(after.directBytes()).isEqualTo(before.directBytes());
      assertThat(after.heapBytes()).isLessThan(before.heapBytes() + HEAP_SLACK_BYTES);
    }
  }
}
