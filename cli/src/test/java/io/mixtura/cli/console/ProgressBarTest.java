package io.mixtura.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void waitsForLongWorkOnATerminalAndWipesItself() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    PrintStream stream = new PrintStream(err, true, UTF_8);
    ProgressBar onTerminal = new ProgressBar(stream, true, clock::get);
    ProgressBar inPipe = new ProgressBar(stream, false, clock::get);
    onTerminal.show(0.1, () -> "early");
    clock.set(10_000_000_000L);
    inPipe.show(0.5, () -> "piped");
    onTerminal.show(0.5, () -> "late");
    onTerminal.show(0.6, () -> "too soon again");
    onTerminal.clear();
    assertThat(err.toString(UTF_8)).matches("\r\\[#{10}\\.{10}] 50% late\r {31,}\r");
  }
}
