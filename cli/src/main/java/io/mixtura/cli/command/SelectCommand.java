package io.mixtura.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.option.FamilyPlan;
import io.mixtura.cli.option.Flags;
import io.mixtura.cli.option.Ranges;
import io.mixtura.cli.print.CandidatesSection;
import io.mixtura.cli.print.FitSections;
import io.mixtura.cli.print.ProgressListeners;
import io.mixtura.cli.print.Result;
import io.mixtura.cli.report.Report;
import io.mixtura.cli.report.ReportFiles;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.selection.Criterion;
import io.mixtura.selection.ModelSearch;
import io.mixtura.selection.Selection;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Choose the number of components, the structure and the family.",
    footer = {
      "  mixtura select iris.csv -o best.json --report iris.html",
      "  mixtura select returns.csv -k 1..5 --family gaussian,student-t --covariance full,diag",
      "  mixtura select answers.csv --family bernoulli --criterion cv"
    })
final class SelectCommand extends FittingCommand {
  @Option(
      names = "-k",
      paramLabel = "RANGE",
      description = "The numbers of components to try, as 2..6 or 2,4,8 (1..9).")
  @Nullable String sizes;

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description =
          "bic (the default), sabic, caic, aic, icl or cv; for k-means, silhouette (the default) or"
              + " ch (Calinski-Harabasz).")
  @Nullable String criterion;

  @Option(names = "--folds", paramLabel = "N", description = "The folds of --criterion cv (5).")
  @Nullable Integer folds;

  @Option(
      names = "--leaders",
      paramLabel = "N",
      description = "How many of the best candidates get the full search of fit (up to 3).")
  @Nullable Integer leaders;

  @Option(names = "--all", description = "List every candidate, not only the best ten.")
  boolean all;

  @Override
  void run(Console console) throws IOException {
    output.check(file, null);
    Flags.needs("--folds", folds != null, "--criterion cv", "cv".equals(criterion));
    FamilyPlan plan = FamilyPlan.of(family).withCovariates(family.conditions, table);
    // Refuses bad flags before the table is read.
    search(List.of(plan.provisional()));
    ReadOptions options = reading(plan, true, console);
    Inputs.withTable(file, options, console, reader -> select(plan, reader, console));
  }

  private void select(FamilyPlan plan, TableReader reader, Console console) throws IOException {
    ReportFiles.checkImage(output.image, plan.provisional(), reader);
    int components =
        Ranges.parse("-k", sizes == null ? "1..9" : sizes).stream().mapToInt(k -> k).sum();
    vectorApi.warmWhileReading(file, reader.columns().size(), components);
    Data rows = reader.read();
    List<Family<?>> families = plan.candidates(reader, rows, console);
    vectorApi.beforeFits(rows, (double) components * families.size());
    if (output.model != null) {
      console.deferInterruption();
    }
    Selection<Component> selection =
        search(families)
            .listener(ProgressListeners.ofSelection(console, "comparing models"))
            .run(rows);
    checkArgument(selection.winner().isPresent(), "%s", String.join("; ", selection.warnings()));
    Fit<?> fit = selection.fit();
    Result result = new Result();
    CandidatesSection.add(result, selection, all);
    FitSections.addEm(result, fit, reader, console);
    output.save(family.binarizing(SavedModel.of(fit)), rows, result);
    Em<?> settings = settings(families.get(0));
    new Diagnosis(rows, reader, settings.workers(), console).add(result, fit);
    if (output.wantsReport(console)) {
      writeReport(
          ReportFiles.withLines(Report.of(fit, settings, rows).selection(selection), reader),
          result,
          console);
    }
    result.print(output.json, console);
  }

  private ModelSearch<Component> search(List<Family<?>> families) {
    ModelSearch<Component> search = ModelSearch.of(families).settings(settings(families.get(0)));
    search =
        Flags.ifGiven("-k", sizes == null ? null : Ranges.parse("-k", sizes), search::components)
            .orElse(search);
    search = Flags.ifGiven("--folds", folds, search::folds).orElse(search);
    search = Flags.ifGiven("--leaders", leaders, search::leaders).orElse(search);
    return criterion == null ? search : search.criterion(criterion(criterion));
  }

  private static Criterion criterion(String word) {
    Map<String, Criterion> known =
        Maps.uniqueIndex(List.of(Criterion.values()), CandidatesSection::word);
    Criterion found = known.get(word);
    checkArgument(
        found != null, "--criterion '%s' is not known; choose among %s", word, known.keySet());
    return found;
  }
}
