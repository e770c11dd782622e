package io.mixtura.cli.console;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mixtura.io.AtomicFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Checks and writes the files that a command makes. */
public final class Outputs {
  public static final String HELP = "Write to this file instead of standard output.";

  /** Writes text. */
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  private Outputs() {}

  /** Refuses early an output that cannot be written or would replace another of these files. */
  public static void check(List<Path> inputs, @Nullable Path... outputs) {
    List<Path> taken = new ArrayList<>();
    inputs.forEach(input -> taken.add(Inputs.isStandard(input) ? Path.of("/dev/stdin") : input));
    for (Path output : outputs) {
      if (output == null) {
        continue;
      }
      checkArgument(!Inputs.isStandard(output), "an output cannot be '-'; name a file");
      try {
        AtomicFiles.checkWritable(output);
        for (Path other : taken) {
          checkArgument(
              !isSame(output, other),
              "writing %s would overwrite %s, which this command also uses; choose another name",
              output,
              other);
        }
      } catch (IOException unusable) {
        throw new IllegalArgumentException(unusable.getMessage(), unusable);
      }
      taken.add(output);
    }
  }

  /** Writes UTF-8 to standard output, or to a file whole or not at all, gzipped if so named. */
  public static void write(@Nullable Path file, Console console, Text text) throws IOException {
    if (file == null) {
      text.writeTo(console.out);
      return;
    }
    AtomicFiles.write(
        file,
        out -> {
          if (file.toString().endsWith(".gz")) {
            GZIPOutputStream gzip = new GZIPOutputStream(out);
            encode(text, gzip);
            gzip.finish();
          } else {
            encode(text, out);
          }
        });
  }

  private static void encode(Text text, OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.writeTo(writer);
    writer.flush();
  }

  private static boolean isSame(Path output, Path other) throws IOException {
    if (Files.exists(output)) {
      return Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other);
    }
    return output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
