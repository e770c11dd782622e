package io.mixtura.io.internal;

import com.google.common.collect.Lists;
import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Family;
import java.util.List;
import java.util.TreeMap;

/** The parts of a mixture as JSON fields, which model files and the command's output share. */
public final class MixtureJson {
  private MixtureJson() {}

  /** Returns the fields "family" and "settings". */
  public static JsonObject family(Family<?> family) {
    JsonObject json = new JsonObject().put("family", family.name());
    new TreeMap<>(family.settings()).forEach(json.putObject("settings")::put);
    return json;
  }

  /** Returns a field for each categorical column, which lists its levels. */
  public static JsonObject levels(Columns columns) {
    JsonObject json = new JsonObject();
    for (int j = 0; j < columns.size(); j++) {
      if (!columns.levels(j).isEmpty()) {
        json.put(columns.name(j), columns.levels(j));
      }
    }
    return json;
  }

  /** Returns the fields "weights", "components" and, if the mixture has noise, "noise". */
  public static JsonObject components(Mixture<?> mixture) {
    JsonObject json = new JsonObject().put("weights", mixture.weights());
    json.put("components", Lists.transform(mixture.components(), c -> parameters(c.parameters())));
    if (mixture.noise().isPresent()) {
      Noise noise = mixture.noise().get();
      json.putObject("noise")
          .put("weight", noise.weight())
          .put("lower", noise.lower())
          .put("upper", noise.upper());
    }
    return json;
  }

  /** Returns a field for each parameter. */
  public static JsonObject parameters(Parameters parameters) {
    JsonObject json = new JsonObject();
    for (String name : parameters.names()) {
      switch (parameters.shape(name)) {
        case NUMBER -> json.put(name, parameters.number(name));
        case VECTOR -> json.put(name, parameters.vector(name));
        case MATRIX -> json.put(name, List.of(parameters.matrix(name)));
      }
    }
    return json;
  }
}
