package io.mixtura.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.console.Outputs;
import io.mixtura.cli.option.Flags;
import io.mixtura.cli.print.ModelSections;
import io.mixtura.cli.print.ModelSections.Value;
import io.mixtura.cli.print.Result;
import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.Support;
import io.mixtura.io.Models;
import io.mixtura.io.SavedModel;
import io.mixtura.io.internal.format.Cells;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show a saved model, or a marginal or conditional of it, with its moments.",
    footer = {
      "  mixtura describe model.json",
      "  mixtura describe model.json --columns waiting --cdf 60,80",
      "  mixtura describe model.json --given eruptions=4 --quantile 0.05,0.5,0.95"
    })
final class DescribeCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = Inputs.MODEL_HELP)
  Path modelFile = Path.of("");

  @Option(
      names = "--given",
      paramLabel = "NAME=VALUE",
      split = Flags.UNQUOTED_COMMA,
      splitSynopsisLabel = ",",
      description = "Condition on these cells. The mean is then the mixture regression.")
  Map<String, String> given = new LinkedHashMap<>();

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = Flags.UNQUOTED_COMMA,
      splitSynopsisLabel = ",",
      description = "Take the marginal of these columns.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--cdf",
      paramLabel = "X",
      split = ",",
      description = "For one column, the probability of X or less.")
  List<String> points = new ArrayList<>();

  @Option(
      names = "--quantile",
      paramLabel = "P",
      split = ",",
      description = "For one column, its quantiles.")
  List<String> probabilities = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MODEL",
      description = "Save the marginal or conditional as a model.")
  @Nullable Path output;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  void run(Console console) throws IOException {
    Outputs.check(List.of(modelFile), output);
    SavedModel saved = Inputs.model(modelFile, console);
    Mixture<?> whole = given.isEmpty() ? saved.mixture() : condition(saved);
    Mixture<?> mixture = columns.isEmpty() ? whole : marginal(whole);
    boolean derived = !given.isEmpty() || !columns.isEmpty();
    Result result = new Result();
    ModelSections.addModel(result, mixture);
    ModelSections.addMoments(result, mixture, console);
    if (!derived) {
      saved.anomalyThreshold().ifPresent(score -> ModelSections.addAnomalyThreshold(result, score));
    }
    if (!points.isEmpty()) {
      ModelSections.addValues(result, "cdf", evaluate("--cdf", points, mixture, mixture::cdf), 1);
    }
    if (!probabilities.isEmpty()) {
      List<Value> values = evaluate("--quantile", probabilities, mixture, mixture::quantile);
      double interquartileRange = mixture.quantile(0.75) - mixture.quantile(0.25);
      ModelSections.addValues(result, "quantile", values, interquartileRange);
    }
    if (output != null) {
      Models.write(output, derived ? derive(saved, mixture) : saved);
    }
    result.print(json, console);
  }

  private Mixture<?> marginal(Mixture<?> whole) {
    try {
      return Flags.naming("--columns", () -> whole.marginal(Flags.names(columns)));
    } catch (UnsupportedOperationException none) {
      throw new IllegalArgumentException("--columns: " + none.getMessage(), none);
    }
  }

  private static SavedModel derive(SavedModel original, Mixture<?> mixture) {
    boolean binary =
        mixture.columns().names().stream()
            .anyMatch(name -> mixture.family().support(name) == Support.BINARY);
    SavedModel derived = SavedModel.of(mixture);
    return binary && original.binarize().isPresent()
        ? derived.withBinarize(original.binarize().getAsDouble())
        : derived;
  }

  private Mixture<?> condition(SavedModel saved) {
    Columns all = saved.mixture().columns();
    double[] row = new double[all.size()];
    Arrays.fill(row, Double.NaN);
    given.forEach(
        (name, text) -> {
          String[] plain = Flags.names(List.of(name, text));
          int column = Flags.naming("--given", () -> all.indexOf(plain[0]));
          row[column] = cell(saved, column, plain[1]);
        });
    checkArgument(given.size() < all.size(), "--given names every column; leave one to ask about");
    try {
      return saved.mixture().conditional(row);
    } catch (DataException refusal) {
      throw new IllegalArgumentException("--given: " + refusal.detail(), refusal);
    }
  }

  private static double cell(SavedModel saved, int column, String text) {
    String name = saved.mixture().columns().name(column);
    List<String> levels = saved.mixture().columns().levels(column);
    if (!levels.isEmpty()) {
      int level = levels.indexOf(levels.contains(text) ? text : Cells.level(Cells.clean(text)));
      checkArgument(level >= 0, "--given %s: '%s' is not among its levels %s", name, text, levels);
      return level;
    }
    boolean binary = saved.mixture().family().support(name) == Support.BINARY;
    if (binary && !Double.isNaN(Cells.truth(text))) {
      return Cells.truth(text);
    }
    double value = Flags.number("--given " + name, text);
    if (binary && saved.binarize().isPresent()) {
      return value > saved.binarize().getAsDouble() ? 1 : 0;
    }
    return value;
  }

  private static List<Value> evaluate(
      String flag, List<String> arguments, Mixture<?> mixture, DoubleUnaryOperator function) {
    checkArgument(
        mixture.columns().size() == 1,
        "%s needs one column, not %s; choose it with --columns",
        flag,
        mixture.columns());
    checkArgument(
        mixture.component(0) instanceof Cumulative,
        "%s does not apply to the %s family, which has no distribution function",
        flag,
        mixture.family().name());
    List<Value> values = new ArrayList<>();
    for (String text : arguments) {
      double at = Flags.number(flag, text);
      values.add(new Value(text, at, Flags.naming(flag, () -> function.applyAsDouble(at))));
    }
    return values;
  }
}
