package io.mixtura.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.cli.command.MainCommand;
import io.mixtura.cli.console.Console;
import io.mixtura.io.internal.TooLargeException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class MainTest extends CommandLineTestBase {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private static OutputStream failing(String reason) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        throw new IOException(reason);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        write(0);
      }
    };
  }

  @Test
  void aClosedPipeEndsAnEndlessSampleQuietlyButAFullDiskDoesNot() {
    succeed("fit examples/faithful.csv -k 1 -o tmp/m.json");
    String[] sample = arguments("sample tmp/m.json -n 1000000000000");
    assertThat(Main.run(InputStream.nullInputStream(), failing("Broken pipe"), err, sample))
        .isZero();
    assertThat(err.size()).isZero();
    assertThat(Main.run(InputStream.nullInputStream(), failing("No space left"), err, sample))
        .isOne();
    assertThat(err.toString(UTF_8)).contains("standard output", "No space left").hasLineCount(1);
  }

  @Test
  void aPageNamesItsTableWithoutThePath() throws IOException {
    write("t.csv", "x,who\n1,a\n2,b\n4,c\n");
    succeed("fit tmp/t.csv -k 1 --report tmp/p.html");
    assertThat(read("p.html"))
        .contains("\"t.csv: column 'who' holds text")
        .doesNotContain(directory.getFileName().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "fit - -k 1, true",
    "fit - -k 1 --stream, false",
    "fit - -k 1 --bootstrap 9, false",
    "select -, false"
  })
  void tooSmallAHeapNamesOnlyRemediesThatTheCommandTakes(String command, boolean stream) {
    assertThat(
            Main.run(
                throwing(
                    () -> {
                      throw new OutOfMemoryError();
                    }),
                out,
                err,
                arguments(command)))
        .isOne();
    assertThat(
            Main.run(
                throwing(
                    () -> {
                      throw new TooLargeException("too large");
                    }),
                out,
                err,
                arguments(command)))
        .isEqualTo(2);
    assertThat(err.toString(UTF_8).lines())
        .hasSize(2)
        .allMatch(line -> line.contains("JAVA_OPTS") && line.contains("stream") == stream);
  }

  private static InputStream throwing(IntSupplier failure) {
    return new InputStream() {
      @Override
      public int read() {
        return failure.getAsInt();
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        return read();
      }
    };
  }

  @Test
  void anInterruptedFitSavesItsBestModelForResuming() throws IOException {
    Console console = new Console(InputStream.nullInputStream(), out, err, false);
    console.interruption.request();
    String endless = "fit examples/faithful.csv -k 2 --tol 0 --max-iter 2000000000 -o tmp/m.json";
    assertThat(Main.run(console, arguments(endless))).isEqualTo(130);
    assertThat(out.toString(UTF_8)).contains("interrupted");
    assertThat(succeed("fit examples/faithful.csv --start tmp/m.json").out()).contains("-1130.264");
  }

  @Test
  void everyFlagIsInTheHelpTheCompletionAndTheManual() throws IOException {
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    String completion = succeed("completion").out();
    for (CommandLine command : MainCommand.parser("").getSubcommands().values()) {
      String help = succeed(command.getCommandName() + " --help").out();
      for (OptionSpec option : command.getCommandSpec().options()) {
        assertThat(help).contains(option.longestName());
        assertThat(completion).contains(option.longestName());
        assertThat(manual).containsPattern("`" + option.longestName() + "[` ]");
      }
    }
  }

  @Test
  void everyJsonFieldIsInTheManual() throws IOException {
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    String faithful = " examples/faithful.csv --restarts 2 --json ";
    String all =
        succeed("fit" + faithful + "-k 1 --noise --anomaly 0.9 -o tmp/m.json").out()
            + succeed("fit" + faithful + "-k 1 --bootstrap 3 --lrt 3").out()
            + succeed("fit" + faithful + "-k 2 --variational process").out()
            + succeed("select" + faithful + "-k 1..2 --family kmeans").out()
            + succeed("fit examples/summer.csv -k 1 --id Date --compare Month --json").out()
            + succeed("fit - -k 1 --family bernoulli --json", "a,b\n0,1\n1,0\n").out()
            + succeed("describe tmp/m.json --columns waiting --cdf 1 --quantile 0.5 --json").out();
    assertThat(
            Pattern.compile("(?<=\")\\w+(?=\":)")
                .matcher(all)
                .results()
                .map(MatchResult::group)
                .distinct())
        .filteredOn(field -> !manual.contains("`" + field + "`"))
        .isSubsetOf("variance", "standardize", "probability");
  }
}
