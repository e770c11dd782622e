package io.mixtura.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One command's standard streams and signals. All text is UTF-8, whatever the locale. */
public final class Console {

  // As much as a pipe holds, so that long tables need few system calls.
  private static final int BUFFER_CHARS = 1 << 16;
  final InputStream in;
  public final Writer out;
  public final PrintStream err;
  public final ProgressBar progress;
  public final Interruption interruption = new Interruption();

  /** Whether the command would take --stream, which is then a remedy for too small a heap. */
  public boolean couldStream;

  private final List<String> notices = new CopyOnWriteArrayList<>();

  public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.out =
        new BufferedWriter(new OutputStreamWriter(new StandardOutput(out), UTF_8), BUFFER_CHARS);
    this.err = new PrintStream(err, true, UTF_8);
    this.progress = new ProgressBar(this.err, terminal, System::nanoTime);
  }

  /** Replaces control characters, so that text from a file cannot drive the terminal. */
  public static String printable(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
  }

  /** Writes one line to standard error. */
  public void tell(String message) {
    progress.clear();
    err.print("mixtura: " + printable(message) + "\n");
  }

  /** Tells what was assumed or left out, and keeps it for the report and the JSON. */
  public void notice(String message) {
    notices.add(message);
    tell(message);
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  /** From now on, Ctrl-C asks the command to stop and save, instead of ending the JVM. */
  public void deferInterruption() {
    interruption.defer(() -> tell("interrupted; keeping the best model so far"));
  }

  /** A failure to write to standard output, as opposed to a file. */
  public static final class OutputException extends IOException {
    // The file type bits of a Unix mode (S_IFMT), and their value for a pipe (S_IFIFO).
    private static final int TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;

    private final boolean ofProcess;

    /** With {@code ofProcess}, the stream is the process's own and not one that a caller gave. */
    OutputException(IOException cause, boolean ofProcess) {
      super("cannot write to standard output: " + cause.getMessage(), cause);
      this.ofProcess = ofProcess;
    }

    /** Java gives no error code and the message may be translated, so this also asks the system. */
    public boolean isClosedPipe() {
      try {
        return String.valueOf(getMessage()).contains("pipe")
            || (ofProcess
                && ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & TYPE_BITS)
                    == PIPE);
      } catch (IOException | UnsupportedOperationException notUnix) {
        return false;
      }
    }
  }

  /** Marks the failures of standard output. The writer above it only ever writes arrays. */
  private static final class StandardOutput extends FilterOutputStream {
    StandardOutput(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        out.write(bytes, from, length);
        out.flush();
      } catch (IOException failure) {
        throw new OutputException(failure, out instanceof FileOutputStream);
      }
    }
  }
}
