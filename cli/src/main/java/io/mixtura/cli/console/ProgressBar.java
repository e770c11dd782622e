package io.mixtura.cli.console;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** One line on a terminal, redrawn in place. It appears only once a command has run for long. */
public final class ProgressBar {
  // A short run needs no bar, and ten drawings a second look smooth.
  private static final long FIRST_DRAW_NANOS = 2_000_000_000L;
  private static final long REDRAW_NANOS = 100_000_000L;
  private static final int CELLS = 20; // Leaves room for the text on 80 columns.

  private final PrintStream terminal;
  private final boolean enabled;
  private final LongSupplier clock;
  private long nextDraw;
  private int drawnWidth;

  ProgressBar(PrintStream terminal, boolean enabled, LongSupplier clock) {
    this.terminal = terminal;
    this.enabled = enabled;
    this.clock = clock;
    this.nextDraw = clock.getAsLong() + FIRST_DRAW_NANOS;
  }

  /** Shows that a share, 0 to 1, of some work is done. */
  public void show(double fraction, Supplier<String> work) {
    int done = (int) (fraction * CELLS);
    show(
        () ->
            ("[" + "#".repeat(done) + ".".repeat(CELLS - done) + "] ")
                + ((int) (fraction * 100) + "% " + work.get()));
  }

  /** Shows work whose end is not known. */
  public synchronized void show(Supplier<String> work) {
    if (enabled && clock.getAsLong() - nextDraw >= 0) {
      nextDraw = clock.getAsLong() + REDRAW_NANOS;
      String line = work.get();
      terminal.print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
      drawnWidth = line.length();
    }
  }

  /** Wipes the line, so that other text can follow. */
  public synchronized void clear() {
    if (drawnWidth > 0) {
      // Two more for the ^C that a terminal echoes.
      terminal.print("\r" + " ".repeat(drawnWidth + 2) + "\r");
      drawnWidth = 0;
    }
  }
}
