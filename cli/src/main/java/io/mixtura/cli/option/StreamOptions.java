package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The two ways to fit rows that the heap cannot hold. */
public final class StreamOptions {
  @Option(names = "--stream", description = "Keep the rows on disk. The fit is the same.")
  public boolean stream;

  @Option(
      names = "--temp-dir",
      paramLabel = "DIR",
      description = "Where --stream keeps them (TMPDIR, or the system's).")
  @Nullable Path directory;

  @Option(
      names = "--online",
      description = "Online EM: read each row once, in constant memory, until the end or Ctrl-C.")
  public boolean online;

  @Option(
      names = "--decay",
      paramLabel = "X",
      description = "Above 0.5 and at most 1; lower makes --online forget faster (0.7).")
  public @Nullable Double decay;

  public boolean isGiven() {
    return stream || online;
  }

  public String flag() {
    return stream ? "--stream" : "--online";
  }

  public void check() {
    Flags.exclusive("--stream", stream, "--online", online);
    Flags.needs("--temp-dir", directory != null, "--stream", stream);
    Flags.needs("--decay", decay != null, "--online", online);
    checkArgument(
        !stream || Files.isDirectory(directory()),
        "there is no directory %s for --stream; name one with --temp-dir",
        directory());
    checkArgument(
        decay == null || (decay > 0.5 && decay <= 1),
        "--decay must be above 0.5 and at most 1, not %s",
        decay);
  }

  public Path directory() {
    String variable = System.getenv().getOrDefault("TMPDIR", "");
    return directory != null
        ? directory
        : Path.of(variable.isEmpty() ? System.getProperty("java.io.tmpdir") : variable);
  }
}
