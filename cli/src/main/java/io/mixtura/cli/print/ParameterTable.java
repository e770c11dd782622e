package io.mixtura.cli.print;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.mixtura.cli.console.Shown;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.selection.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weights and parameters of a mixture's components, alone or with their uncertainty. */
final class ParameterTable {
  private static final String SHOWN = "shown";
  private static final double AT_BOUND = 1e-6; // EM nears 0 and 1 without reaching them.

  private final Shown shown;
  private final Mixture<?> mixture;
  private final List<Line> lines;
  private final Map<Integer, double[]> estimates;
  private final Map<Integer, double[]> scales;

  ParameterTable(Shown shown) {
    this.shown = shown;
    this.mixture = shown.mixture();
    this.lines = ParameterLines.of(shown);
    this.estimates = Maps.toMap(shown.components(), k -> values(mixture.component(k).parameters()));
    this.scales = Maps.toMap(shown.components(), k -> mixture.component(k).parameterScales());
  }

  /** Returns a table with a column for each component. */
  TextTable sideBySide() {
    List<Integer> components = shown.components();
    TextTable table = new TextTable(1);
    table.add("component", Lists.transform(components, String::valueOf));
    if (!mixture.classes().isEmpty()) {
      table.add("class", ModelText.names(mixture, components));
    }
    table.add("weight", Lists.transform(components, k -> weight(mixture.weight(k))));
    for (int i = 0; i < lines.size(); i++) {
      int line = i;
      List<Integer> filled = lines.get(i).kind() == Line.Kind.HEADING ? List.of() : components;
      table.add(
          lines.get(i).label(), Lists.transform(filled, k -> text(line, k, estimate(line, k))));
    }
    mixture.noise().ifPresent(noise -> table.add("noise weight " + weight(noise.weight())));
    return table;
  }

  /** Returns a table with a line for each estimate, its standard error and its interval. */
  TextTable withUncertainty(Uncertainty ofParameters, double level) {
    Uncertainty found = ofParameters.map(own -> Parameters.empty().with(SHOWN, values(own)));
    Uncertainty.Values errors = found.standardErrors();
    Uncertainty.Values lower = found.lower(level);
    Uncertainty.Values upper = found.upper(level);
    TextTable table = new TextTable(1);
    table.add(
        "parameter", "estimate", "standard error", NumberText.brief(100 * level) + "% from", "to");
    for (int k : shown.groups()) {
      boolean noise = k == mixture.size();
      String name = mixture.classes().isEmpty() ? "" : ", " + ModelText.name(mixture, k);
      table.add(noise ? "noise" : "component " + k + name);
      double weight = noise ? mixture.noise().orElseThrow().weight() : mixture.weight(k);
      DoubleStream weights =
          DoubleStream.of(weight, errors.weights()[k], lower.weights()[k], upper.weights()[k]);
      table.add("  weight", weights.mapToObj(ParameterTable::weight).toList());
      if (!noise) {
        addLines(
            table,
            k,
            Stream.of(errors, lower, upper).map(of -> of.component(k).vector(SHOWN)).toList());
      }
    }
    return table;
  }

  /** Returns whether some probability is 0 or 1, where resampling cannot tell how sure it is. */
  boolean hasCertainty() {
    return IntStream.range(0, lines.size())
        .filter(line -> lines.get(line).kind() == Line.Kind.PROBABILITY)
        .anyMatch(
            line ->
                estimates.values().stream()
                    .anyMatch(own -> Math.min(own[line], 1 - own[line]) < AT_BOUND));
  }

  private void addLines(TextTable table, int k, List<double[]> besideEstimate) {
    for (int i = 0; i < lines.size(); i++) {
      int line = i;
      List<String> cells = new ArrayList<>();
      if (lines.get(i).kind() != Line.Kind.HEADING) {
        cells.add(text(i, k, estimate(i, k)));
        besideEstimate.forEach(values -> cells.add(text(line, k, values[line])));
      }
      // The contrasts come last, under a heading, and the first component has none.
      if (k == 0 && i + 1 < lines.size() && lines.get(i + 1).kind() == Line.Kind.CONTRAST) {
        return;
      }
      table.add("  " + lines.get(i).label(), cells);
    }
  }

  private double[] values(Parameters parameters) {
    double[] flat = parameters.toArray();
    return lines.stream().mapToDouble(line -> line.value().applyAsDouble(flat)).toArray();
  }

  private double estimate(int line, int k) {
    return requireNonNull(estimates.get(k))[line];
  }

  private String text(int line, int k, double value) {
    double largest = estimates.values().stream().mapToDouble(own -> own[line]).max().orElseThrow();
    return lines.get(line).text(value, requireNonNull(scales.get(k)), largest);
  }

  private static String weight(double value) {
    return NumberText.onScale(value, 1);
  }
}
