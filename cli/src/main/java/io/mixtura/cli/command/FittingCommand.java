package io.mixtura.cli.command;

import com.google.common.base.Splitter;
import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.cli.option.EmOptions;
import io.mixtura.cli.option.FamilyOptions;
import io.mixtura.cli.option.FamilyPlan;
import io.mixtura.cli.option.Flags;
import io.mixtura.cli.option.MixingOptions;
import io.mixtura.cli.option.OutputOptions;
import io.mixtura.cli.option.RoleOptions;
import io.mixtura.cli.option.TableOptions;
import io.mixtura.cli.print.Result;
import io.mixtura.cli.report.Report;
import io.mixtura.cli.report.ReportFiles;
import io.mixtura.core.Em;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What fit and select share. */
abstract class FittingCommand extends Subcommand {

  @Parameters(paramLabel = "FILE", description = Inputs.TABLE_HELP)
  Path file = Path.of("");

  @Mixin(name = "Family")
  FamilyOptions family = new FamilyOptions();

  @Mixin(name = "Mixing")
  MixingOptions mixing = new MixingOptions();

  @Mixin(name = RoleOptions.HEADING)
  RoleOptions roles = new RoleOptions();

  @Mixin(name = "Output")
  OutputOptions output = new OutputOptions();

  @Mixin(name = "EM")
  EmOptions em = new EmOptions();

  @Mixin(name = TableOptions.HEADING)
  TableOptions table = new TableOptions();

  @Option(
      names = "--levels",
      paramLabel = "A,B,...",
      description =
          "The order of a column's levels or classes, as in Disagree,Neutral,Agree. Repeatable.")
  List<String> levels = new ArrayList<>();

  final <C extends Component> Em<C> settings(Family<C> chosen) {
    return mixing.apply(em.create(chosen), chosen);
  }

  final ReadOptions reading(FamilyPlan plan, boolean listsRows, Console console) {
    Flags.exclusive(
        "--columns",
        !table.columns.isEmpty(),
        "--part alone, which chooses the columns itself",
        Unwrapped.family(plan.provisional()) instanceof Product && !family.parts.isEmpty());
    if (output.model != null && !table.missing.isEmpty()) {
      console.notice(
          "a model does not keep --missing; give it again with each file that has such codes");
    }
    if (roles.compare != null && roles.compare.equalsIgnoreCase(roles.labels)) {
      console.notice(
          "--labels gives the fit the classes of --compare, so their agreement is flattering");
    }
    ReadOptions options = roles.apply(table.apply(ReadOptions.defaults(), console), listsRows);
    for (String list : levels) {
      String[] order = Flags.names(Splitter.onPattern(Flags.UNQUOTED_COMMA).splitToList(list));
      ReadOptions before = options;
      options = Flags.naming("--levels", () -> before.levels(order));
    }
    return plan.reading(family.reading(options));
  }

  final void writeReport(Report report, Result result, Console console) throws IOException {
    ReportFiles.write(report.sections(result.sections()), output.image, file, output.page, console);
  }
}
