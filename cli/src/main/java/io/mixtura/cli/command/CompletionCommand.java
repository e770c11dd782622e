package io.mixtura.cli.command;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(mixtura completion)")
final class CompletionCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = Outputs.HELP)
  @Nullable Path output;

  @Override
  void run(Console console) throws IOException {
    Outputs.check(List.of(), output);
    Outputs.write(
        output, console, out -> out.write(AutoComplete.bash("mixtura", MainCommand.parser(""))));
  }
}
