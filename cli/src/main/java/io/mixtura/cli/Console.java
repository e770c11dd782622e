package io.mixtura.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One command's standard streams and signals. All text is UTF-8, whatever the locale. */
final class Console {
  private static final int BUFFER_CHARS = 1 << 16;

  final InputStream in;
  final Writer out;
  final PrintStream err;
  final ProgressBar progress;
  final Interruption interruption = new Interruption();

  /** Whether the command would take --stream, which is then a remedy for too small a heap. */
  boolean couldStream;

  private final List<String> notices = new CopyOnWriteArrayList<>();

  Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(new Results(out), UTF_8), BUFFER_CHARS);
    this.err = new PrintStream(err, true, UTF_8);
    this.progress = new ProgressBar(this.err, terminal, System::nanoTime);
  }

  /** Writes one line to standard error. */
  void tell(String message) {
    progress.clear();
    err.print("mixtura: " + TextTable.printable(message) + "\n");
  }

  /** Tells what was assumed or left out, and keeps it for the report and the JSON. */
  void notice(String message) {
    notices.add(message);
    tell(message);
  }

  List<String> notices() {
    return List.copyOf(notices);
  }

  /** From now on, Ctrl-C asks the command to stop and save, instead of ending the JVM. */
  void deferInterruption() {
    interruption.defer(() -> tell("interrupted; keeping the best model so far"));
  }

  /** A failure to write to standard output, as opposed to a file. */
  static final class OutputException extends IOException {
    /** Whether the stream is the process's own, and not one given to {@link Main#run}. */
    final boolean ofProcess;

    OutputException(IOException cause, boolean ofProcess) {
      super("cannot write to standard output: " + cause.getMessage(), cause);
      this.ofProcess = ofProcess;
    }
  }

  private static final class Results extends OutputStream {
    private final OutputStream target;

    Results(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        target.write(bytes, from, length);
        target.flush();
      } catch (IOException failure) {
        throw new OutputException(failure, target instanceof FileOutputStream);
      }
    }
  }
}
