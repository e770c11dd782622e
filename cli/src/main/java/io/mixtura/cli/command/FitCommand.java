package io.mixtura.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.console.Shown;
import io.mixtura.cli.option.BootstrapOptions;
import io.mixtura.cli.option.FamilyPlan;
import io.mixtura.cli.option.Flags;
import io.mixtura.cli.option.StartOptions;
import io.mixtura.cli.option.StreamOptions;
import io.mixtura.cli.print.FitSections;
import io.mixtura.cli.print.ProgressListeners;
import io.mixtura.cli.print.Result;
import io.mixtura.cli.report.Report;
import io.mixtura.cli.report.ReportFiles;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Source;
import io.mixtura.gaussian.VariationalBayes;
import io.mixtura.gaussian.VariationalFit;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Fit a mixture of k components to a table.",
    footer = {
      "  mixtura fit faithful.csv -k 2 -o model.json --report fit.html",
      "  mixtura fit returns.csv -k 3 --family student-t --covariance diag",
      "  mixtura fit survey.csv -k 4 --family mixed --part poisson=visits",
      "  mixtura fit heights.csv -k 2 --fix all.weight=0.5 --fix all.covariance=49",
      "  JAVA_OPTS=-Xmx256m mixtura fit huge.csv.gz -k 16 --stream -o model.json"
    })
final class FitCommand extends FittingCommand {
  @Option(
      names = "-k",
      paramLabel = "N",
      description = "The number of components; a start or --labels can imply it.")
  @Nullable Integer components;

  @Option(
      names = "--variational",
      paramLabel = "WEIGHTS",
      description =
          "Variational Bayes for Gaussians, which empties surplus components. The weights' prior is"
              + " process (a Dirichlet process) or dirichlet.")
  @Nullable String variational;

  @Mixin(name = "Starts and constraints")
  StartOptions start = new StartOptions();

  @Mixin(name = "Large data")
  StreamOptions large = new StreamOptions();

  @Mixin(name = "Uncertainty")
  BootstrapOptions bootstrap = new BootstrapOptions();

  private @Nullable SavedModel saved;

  @Override
  void run(Console console) throws IOException {
    console.couldStream = !large.isGiven() && !bootstrap.isGiven();
    family.checkSingle();
    output.check(file, start.model);
    saved = start.model == null ? null : Inputs.model(start.model, file, console);
    FamilyPlan plain = saved == null ? FamilyPlan.of(family) : FamilyPlan.resuming(saved, family);
    FamilyPlan plan = plain.withCovariates(family.conditions, table);
    check(plan.provisional());
    ReadOptions options = reading(plan, !large.online, console);
    options = start.labels == null ? options : options.startLabels(start.labels);
    Inputs.withTable(file, options, console, reader -> readAndFit(plan, reader, console));
  }

  private void readAndFit(FamilyPlan plan, TableReader reader, Console console) throws IOException {
    ReportFiles.checkImage(output.image, plan.provisional(), reader);
    if (saved != null && reader.columns().size() == saved.mixture().columns().size()) {
      table.checkColumns(reader);
    }
    if (large.online) {
      Data rows = reader.nextBatch().orElseThrow().data();
      checkClasses(rows);
      Em<?> settings = prepare(plan.family(reader, rows, console), Optional.empty(), rows);
      new OnlineFit(reader, family, output, console, vectorApi).run(settings, rows, large.decay);
      return;
    }
    vectorApi.warmWhileReading(file, reader.columns().size(), componentsOfAllFits(List.of()));
    if (large.stream) {
      try (DiskData rows = reader.stream(large.directory())) {
        fit(plan, reader, rows, console);
      }
    } else {
      fit(plan, reader, reader.read(), console);
    }
  }

  /** Makes every check that needs no rows, since those may take long to read. */
  private void check(Family<?> provisional) {
    checkArgument(
        components != null || start.isGiven() || roles.labels != null,
        "give the number of components, as in -k 3, or let 'mixtura select' choose it");
    if (variational == null) {
      Flags.ifGiven("-k", components, settings(provisional)::components);
    } else {
      bayes(variational, provisional);
    }
    start.check(provisional, em.restarts);
    bootstrap.check(provisional);
    large.check();

    Flags.exclusive("--bootstrap or --lrt", bootstrap.isGiven(), large.flag(), large.isGiven());
    Flags.exclusive("--online", large.online, "--start-labels", start.labels != null);
    Flags.exclusive("--online", large.online, "--rescale-weights", roles.rescale);
    Flags.exclusive("--online", large.online, "--id", roles.id != null);
    Flags.exclusive("--online", large.online, "--compare", roles.compare != null);
    Flags.exclusive("--levels", !levels.isEmpty(), "--start", start.model != null);
    Flags.exclusive("--online", large.online, "--report", output.page != null);
    Flags.exclusive("--online", large.online, "--anomaly", output.quantile != null);
  }

  private <C extends Component> Em<C> prepare(
      Family<C> chosen, Optional<Start> partition, Source rows) {
    Em<C> settings =
        components == null ? settings(chosen) : settings(chosen).components(components);
    return start.apply(
        settings,
        saved == null ? null : rebuild(saved.mixture(), chosen, rows.columns()),
        partition,
        rows);
  }

  private void fit(FamilyPlan plan, TableReader reader, Source rows, Console console)
      throws IOException {
    Family<?> chosen = plan.family(reader, rows, console);
    checkClasses(rows);
    vectorApi.beforeFits(rows, componentsOfAllFits(rows.classes()));
    Result result =
        variational == null
            ? byEm(chosen, reader, rows, console)
            : byBayes(bayes(variational, chosen), reader, rows, console);
    result.print(output.json, console);
  }

  private <C extends Component> Result byEm(
      Family<C> chosen, TableReader reader, Source rows, Console console) throws IOException {
    Em<C> settings = prepare(chosen, reader.start(), rows);
    Fit<C> fit =
        settings.listener(ProgressListeners.ofFit(console, output.model != null)).fit(rows);
    Result result = new Result();
    FitSections.addEm(result, fit, reader, console);
    output.save(family.binarizing(SavedModel.of(fit)), rows, result);
    // The finished fit gets its page, even if the resampling is interrupted or refused.
    boolean wantsReport = output.wantsReport(console);
    new Diagnosis(rows, reader, settings.workers(), console).add(result, fit);
    try {
      if (rows instanceof Data data && !console.interruption.isRequested()) {
        bootstrap.run(settings, data, fit, result, console);
      }
    } finally {
      if (wantsReport) {
        writeReport(
            ReportFiles.begin(rows, reader, settings, data -> Report.of(fit, settings, data)),
            result,
            console);
      }
    }
    return result;
  }

  private Result byBayes(VariationalBayes bayes, TableReader reader, Source rows, Console console)
      throws IOException {
    bayes = start.apply(bayes, reader.start());
    VariationalFit fit =
        bayes.listener(ProgressListeners.ofFit(console, output.model != null)).fit(rows);
    Mixture<?> mixture = fit.mixture();
    Result result = new Result();
    FitSections.addVariational(result, fit, reader, console);
    output.save(SavedModel.of(mixture), rows, result);
    new Diagnosis(rows, reader, em.workers(), console).add(result, Shown.of(fit));
    if (output.wantsReport(console)) {
      Em<?> plain = Em.of(mixture.family()).components(mixture.size());
      Report report = ReportFiles.begin(rows, reader, plain, data -> Report.of(mixture, data));
      writeReport(report.variational(fit), result, console);
    }
    return result;
  }

  private VariationalBayes bayes(String weights, Family<?> chosen) {
    Flags.exclusive("--variational", true, "--covariates", chosen instanceof Gating<?>);
    Flags.exclusive("--variational", true, "--start", start.model != null);
    Flags.exclusive("--variational", true, "--fix", !start.fixes.isEmpty());
    Flags.exclusive("--variational", true, "--online", large.online);
    Flags.exclusive("--variational", true, "--bootstrap or --lrt", bootstrap.isGiven());
    VariationalBayes bayes = em.apply(mixing.variational(weights, chosen));
    return Flags.ifGiven("-k", components, bayes::components).orElse(bayes);
  }

  private double componentsOfAllFits(List<String> classes) {
    int implied = saved != null ? saved.mixture().size() : Math.max(2, classes.size());
    return (components != null ? components : implied) * (1 + bootstrap.costInFits());
  }

  private void checkClasses(Source rows) {
    checkArgument(
        components != null || start.isGiven() || !rows.classes().isEmpty(),
        "the column of --labels has no class in it; fill some in, or give -k");
  }

  /** Returns a saved mixture as one of the family being fitted, whose settings may differ. */
  private static <C extends Component> Mixture<C> rebuild(
      Mixture<?> saved, Family<C> family, Columns read) {
    Columns columns = read.size() == saved.columns().size() ? saved.columns() : read;
    Family<C> bound = family.forColumns(columns);
    List<C> components =
        saved.components().stream().map(c -> bound.component(c.parameters())).toList();
    if (bound instanceof Gating<C> gating && !(saved.family() instanceof Gating<?>)) {
      components = gating.withWeights(components, saved.weights());
    }
    Mixture<C> mixture =
        Mixture.of(bound, columns, saved.weights(), components, saved.noise().orElse(null));
    return saved.classes().isEmpty() ? mixture : mixture.withClasses(saved.classes());
  }
}
