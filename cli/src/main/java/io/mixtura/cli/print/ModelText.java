package io.mixtura.cli.print;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Shown;
import io.mixtura.core.Columns;
import io.mixtura.core.Covariates;
import io.mixtura.core.Mixture;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Family;
import io.mixtura.io.internal.Messages;
import java.util.List;
import java.util.stream.Collectors;

/** What a mixture and its components are called. */
public final class ModelText {
  private ModelText() {}

  /** Adds the title, the {@code details} that follow it, and the table of parameters. */
  static void addSummary(Result result, Shown shown, String details) {
    Mixture<?> mixture = shown.mixture();
    String title =
        (family(mixture.family()) + ": " + Messages.count(mixture.size(), "component"))
            + (mixture.noise().isPresent() ? " and noise, " : ", ")
            + Messages.count(mixture.columns().size(), "column");
    result.parameters = () -> new ParameterTable(shown).sideBySide().toString();
    result.text(() -> title + details + "\n" + result.parameters.get());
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

  /** Returns a component's class name, or its number. */
  public static String name(Mixture<?> mixture, int component) {
    if (component == mixture.size()) {
      return mixture.classes().contains("noise") ? "(noise)" : "noise";
    }
    return mixture.classes().isEmpty()
        ? Integer.toString(component)
        : mixture.classes().get(component);
  }

  /** Returns names that are short enough to head a table's columns. */
  static List<String> names(Mixture<?> mixture, List<Integer> components) {
    return components.stream().map(k -> TextTable.shorten(name(mixture, k))).toList();
  }
}
