package io.mixtura.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Attempt;
import io.mixtura.core.Columns;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.Parameters;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Rebuilds a model from its file, through the same checks as one built by hand. */
public final class ModelReader {
  private static final List<String> FIELDS =
      List.of(
          "format",
          "version",
          "family",
          "settings",
          "columns",
          "byPosition",
          "levels",
          "classes",
          "weights",
          "components",
          "noise",
          "binarize",
          "anomalyThreshold",
          "fit");
  private static final int MOST_PARAMETERS = 10_000; // Adding one copies all before it.
  private static final long LARGEST_EXACT_COUNT = 1L << 53; // Counts are parsed as doubles.

  private ModelReader() {}

  public static ModelFile read(Input input) throws IOException {
    try {
      return model(new JsonField("", JsonTree.read(input)), input.name);
    } catch (OutOfMemoryError tooLarge) {
      throw input.refuse(
          "the model will not fit in the heap; give Java more with -Xmx in JAVA_OPTS");
    }
  }

  private static ModelFile model(JsonField root, String file) {
    try {
      return model(root);
    } catch (IllegalArgumentException invalid) {
      throw new IllegalArgumentException(
          file + ": " + Messages.printable(String.valueOf(invalid.getMessage())), invalid);
    }
  }

  private static ModelFile model(JsonField root) {
    checkArgument(
        ModelFile.FORMAT.equals(root.get("format").node().textValue()), JsonTree.NOT_A_MODEL);
    long version = root.get("version").count(Integer.MAX_VALUE);
    root.get("version").check(version > 0, "1 or more");
    checkArgument(
        version <= ModelFile.VERSION,
        "it has format version %s, newer than the version %s that this release reads; upgrade"
            + " Mixtura",
        version,
        ModelFile.VERSION);
    // A misspelt optional field would otherwise change the predictions in silence.
    for (String name : root.fields().keySet()) {
      checkArgument(
          FIELDS.contains(name),
          "the field %s is unknown; remove it or choose among %s",
          Messages.quote(name),
          FIELDS);
    }
    Map<String, String> settings = new LinkedHashMap<>();
    root.get("settings").fields().forEach((name, value) -> settings.put(name, value.text()));
    Columns columns = columns(root);
    Family<?> family = Families.create(root.get("family").text(), settings).forColumns(columns);
    Mixture<?> mixture = mixture(root, family, columns);
    return new ModelFile(
        mixture,
        root.get("fit").isPresent() ? fit(root.get("fit"), mixture.size()) : null,
        root.get("binarize").optionalNumber(),
        root.get("anomalyThreshold").optionalNumber());
  }

  private static Columns columns(JsonField root) {
    List<String> names = root.get("columns").texts();
    root.get("columns").check(names.size() <= Limits.COLUMNS, "at most " + Limits.COLUMNS);
    Columns columns = Columns.of(names);
    if (root.get("byPosition").isPresent() && root.get("byPosition").truth()) {
      columns = Columns.numbered(names.size());
      root.get("columns").check(columns.names().equals(names), "x1, x2 and so on with byPosition");
    }
    for (Map.Entry<String, JsonField> levels : root.get("levels").fields().entrySet()) {
      columns = columns.withLevels(levels.getKey(), levels.getValue().texts());
    }
    return columns;
  }

  private static <C extends Component> Mixture<C> mixture(
      JsonField root, Family<C> family, Columns columns) {
    List<C> components = new ArrayList<>();
    for (JsonField component : root.get("components").items()) {
      Parameters parameters = parameters(component);
      try {
        components.add(family.component(parameters));
      } catch (IllegalArgumentException | IndexOutOfBoundsException invalid) {
        // A plug-in family may index its parameters without checking their lengths.
        throw new IllegalArgumentException(
            "component " + components.size() + " is not valid: " + invalid.getMessage(), invalid);
      }
    }
    double[] weights = root.get("weights").numbers();
    Noise noise = root.get("noise").isPresent() ? noise(root.get("noise")) : null;
    Mixture<C> mixture = Mixture.of(family, columns, weights, components, noise);
    JsonField classes = root.get("classes");
    return classes.isPresent() ? mixture.withClasses(classes.texts()) : mixture;
  }

  private static Parameters parameters(JsonField component) {
    component.check(
        component.node().isObject() && component.node().size() <= MOST_PARAMETERS,
        "an object of at most " + MOST_PARAMETERS + " parameters");
    Parameters parameters = Parameters.empty();
    for (Map.Entry<String, JsonField> entry : component.fields().entrySet()) {
      JsonField value = entry.getValue();
      if (!value.node().isArray()) {
        parameters = parameters.with(entry.getKey(), value.number());
      } else if (value.node().path(0).isArray()) {
        double[][] rows = value.items().stream().map(JsonField::numbers).toArray(double[][]::new);
        parameters = parameters.with(entry.getKey(), rows);
      } else {
        parameters = parameters.with(entry.getKey(), value.numbers());
      }
    }
    return parameters;
  }

  private static Noise noise(JsonField noise) {
    double weight = noise.get("weight").number();
    return Noise.of(weight, noise.get("lower").numbers(), noise.get("upper").numbers());
  }

  private static ModelFile.FitRecord fit(JsonField fit, int components) {
    double[] trace = fit.get("trace").items().stream().mapToDouble(JsonField::score).toArray();
    fit.get("trace").check(trace.length > 0, "a list of at least one number");
    List<Warning> warnings = new ArrayList<>();
    for (JsonField warning : fit.get("warnings").items()) {
      JsonField component = warning.get("component");
      int number = component.isPresent() ? (int) component.count(components) : -1;
      String detail = warning.get("detail").text();
      // Later releases may add kinds of warning without a new format version.
      warning
          .get("kind")
          .constant(Warning.Kind.values())
          .ifPresent(kind -> warnings.add(new Warning(kind, number, detail)));
    }
    return new ModelFile.FitRecord(
        fit.get("logLikelihood").score(),
        (int) fit.get("freeParameters").count(Integer.MAX_VALUE),
        fit.get("rows").count(LARGEST_EXACT_COUNT),
        fit.get("totalWeight").score(),
        fit.get("bic").score(),
        fit.get("aic").score(),
        trace,
        fit.get("stopReason").requiredConstant(StopReason.values()),
        fit.get("converged").truth(),
        List.copyOf(warnings),
        fit.get("attempts").items().stream().map(ModelReader::attempt).toList());
  }

  private static Attempt attempt(JsonField attempt) {
    JsonField objective = attempt.get("objective");
    return new Attempt(
        attempt.get("start").text(),
        attempt.get("outcome").requiredConstant(Attempt.Outcome.values()),
        objective.isPresent() ? OptionalDouble.of(objective.score()) : OptionalDouble.empty());
  }
}
