package io.mixtura.cli.command;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;

/** The top-level command, and the parser of all others. */
@Command(
    name = "mixtura",
    customSynopsis = "mixtura COMMAND [OPTIONS]",
    description = "Fits finite mixture models by EM.",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  mixtura fit faithful.csv -k 2 -o model.json",
      "  mixtura select iris.csv --report iris.html",
      "  mixtura predict model.json new.csv",
      "  mixtura fit --help"
    })
public final class MainCommand {
  private static final ImmutableMap<String, Supplier<Subcommand>> COMMANDS =
      ImmutableMap.of(
          "fit", FitCommand::new,
          "select", SelectCommand::new,
          "predict", PredictCommand::new,
          "sample", SampleCommand::new,
          "impute", ImputeCommand::new,
          "describe", DescribeCommand::new,
          "report", ReportCommand::new,
          "completion", CompletionCommand::new);
  private static final int HELP_WIDTH = 100; // As wide as the tables of results.
  private static final int FLAG_WIDTH = 30; // The longest flag with its label fits.

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private MainCommand() {}

  /** Returns a parser. To start faster, it knows only the wanted command, if that exists. */
  public static CommandLine parser(String wanted) {
    CommandLine parser = new CommandLine(new MainCommand());
    for (Map.Entry<String, Supplier<Subcommand>> command : COMMANDS.entrySet()) {
      if (command.getKey().equals(wanted) || !COMMANDS.containsKey(wanted)) {
        parser.addSubcommand(command.getKey(), command.getValue().get());
      }
    }
    parser.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, MainCommand::options);
    return parser
        .setHelpSectionMap(parser.getHelpSectionMap())
        .setExpandAtFiles(false)
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(FLAG_WIDTH)
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF));
  }

  /** Lists the command's own options, then each mixin's under the mixin's name. */
  private static String options(Help help) {
    List<OptionSpec> own = new ArrayList<>(help.commandSpec().options());
    StringBuilder groups = new StringBuilder();
    StringBuilder general = new StringBuilder();
    for (Map.Entry<String, CommandSpec> mixin : help.commandSpec().mixins().entrySet()) {
      List<OptionSpec> options = mixin.getValue().options();
      own.removeAll(options);
      (mixin.getKey().equals(Subcommand.GENERAL) ? general : groups)
          .append(section(help, mixin.getKey(), options));
    }
    return (own.isEmpty() ? "" : section(help, "Options", own)) + groups + general;
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    Help.Layout layout = help.createDefaultLayout();
    layout.addOptions(options, help.parameterLabelRenderer());
    return String.format("%n%s:%n%s", heading, layout);
  }
}
