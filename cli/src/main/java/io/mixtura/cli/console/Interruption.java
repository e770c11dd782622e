package io.mixtura.cli.console;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Lets a command save its work on Ctrl-C or SIGTERM. Java has no supported way to catch a signal,
 * so a shutdown hook holds the JVM until the command has ended.
 */
public final class Interruption {
  /** What shells report for Ctrl-C. */
  public static final int EXIT_STATUS = 130;

  private final CountDownLatch released = new CountDownLatch(1);
  private volatile boolean requested;
  private @Nullable Thread hook;

  /** From now on, a signal runs {@code notice} and waits for the command instead of ending it. */
  synchronized void defer(Runnable notice) {
    if (hook != null) {
      return;
    }
    hook =
        new Thread(
            () -> {
              request();
              notice.run();
              Uninterruptibles.awaitUninterruptibly(released);
            });
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      request();
    }
  }

  public void request() {
    requested = true;
  }

  /** Returns whether the command should stop and save what it has. */
  public boolean isRequested() {
    return requested;
  }

  /** Ends the deferral. */
  public synchronized void release() {
    released.countDown();
    try {
      if (hook != null) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    } catch (IllegalStateException alreadyEnding) {
      request();
    }
  }
}
