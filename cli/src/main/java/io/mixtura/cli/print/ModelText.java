package io.mixtura.cli.print;

import io.mixtura.cli.console.Console;
import io.mixtura.core.Columns;
import io.mixtura.core.Covariates;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.io.internal.Messages;
import io.mixtura.selection.Uncertainty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A mixture as text: one line that names it, and a table with a column for each component. */
public final class ModelText {
  private ModelText() {}

  /** Returns the title, the {@code details} that follow it, and the table of parameters. */
  static String summary(Mixture<?> mixture, String details) {
    String components = Messages.count(mixture.size(), "component");
    String title =
        (family(mixture.family()) + ": " + components)
            + (mixture.noise().isPresent() ? " and noise, " : ", ")
            + Messages.count(mixture.columns().size(), "column");
    IntFunction<Parameters> values = k -> mixture.component(k).parameters();
    TextTable table = table(mixture, mixture.weights(), values, scales(mixture));
    String noise =
        mixture.noise().map(n -> "noise weight " + NumberText.brief(n.weight()) + "\n").orElse("");
    return title + details + "\n" + table + noise;
  }

  /** Returns the name and settings, as in "student-t (covariance full, dof 4)". */
  static String family(Family<?> family) {
    if (family instanceof Covariates<?> outer) {
      return family(outer.inner())
          + Console.printable(" with weights on " + Columns.of(outer.names()));
    }
    if (family instanceof Product product) {
      return product.families().stream().map(ModelText::family).collect(Collectors.joining(" x "));
    }
    String settings =
        family.settings().entrySet().stream()
            .map(setting -> setting.getKey() + " " + TextTable.shorten(setting.getValue()))
            .sorted()
            .collect(Collectors.joining(", "));
    return Console.printable(family.name() + (settings.isEmpty() ? "" : " (" + settings + ")"));
  }

  static String standardErrors(Mixture<?> mixture, Uncertainty.Values errors) {
    return table(mixture, errors.weights(), errors::component, List.of()).toString();
  }

  static String bounds(Mixture<?> mixture, Uncertainty.Values ends) {
    return table(mixture, ends.weights(), ends::component, scales(mixture)).toString();
  }

  /** Returns a component's class name, or its number. */
  public static String name(Mixture<?> mixture, int component) {
    if (component == mixture.size()) {
      return mixture.classes().contains("noise") ? "(noise)" : "noise";
    }
    return mixture.classes().isEmpty()
        ? Integer.toString(component)
        : mixture.classes().get(component);
  }

  private static TextTable table(
      Mixture<?> mixture, double[] weights, IntFunction<Parameters> values, List<double[]> scales) {
    int size = mixture.size();
    List<double[]> flat =
        IntStream.range(0, size).mapToObj(k -> values.apply(k).toArray()).toList();
    TextTable table = new TextTable(1);
    table.add("component", cells(size, Integer::toString));
    if (!mixture.classes().isEmpty()) {
      table.add("class", cells(size, k -> TextTable.shorten(name(mixture, k))));
    }
    table.add("weight", Arrays.stream(weights, 0, size).mapToObj(NumberText::brief).toList());
    for (ParameterLines.Line line : ParameterLines.of(mixture)) {
      int at = line.index();
      List<String> cells = new ArrayList<>();
      for (int k = 0; k < size && at >= 0; k++) {
        boolean present = at < flat.get(k).length;
        double scale = present && !scales.isEmpty() ? scales.get(k)[at] : Double.POSITIVE_INFINITY;
        cells.add(present ? NumberText.resolved(flat.get(k)[at], scale) : "");
      }
      table.add(line.label(), cells);
    }
    return table;
  }

  private static List<double[]> scales(Mixture<?> mixture) {
    return mixture.components().stream().map(Component::parameterScales).toList();
  }

  private static List<String> cells(int count, IntFunction<String> cell) {
    return IntStream.range(0, count).mapToObj(cell).toList();
  }
}
