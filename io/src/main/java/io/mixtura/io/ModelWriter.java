package io.mixtura.io;

import com.fasterxml.jackson.core.JsonGenerator;
import io.mixtura.core.Attempt;
import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Component;
import io.mixtura.io.internal.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Writes the model format. The same model always gives the same bytes. */
final class ModelWriter {
  private final JsonGenerator json;

  private ModelWriter(JsonGenerator json) {
    this.json = json;
  }

  static void write(Writer out, SavedModel model) throws IOException {
    try (JsonGenerator json = Json.generator(out)) {
      new ModelWriter(json).model(model);
      json.writeRaw('\n');
    }
  }

  private void model(SavedModel model) throws IOException {
    Mixture<?> mixture = model.mixture();
    json.writeStartObject();
    json.writeStringField("format", Models.FORMAT);
    json.writeNumberField("version", Models.VERSION);
    json.writeStringField("family", mixture.family().name());
    json.writeObjectFieldStart("settings");
    for (Map.Entry<String, String> entry : new TreeMap<>(mixture.family().settings()).entrySet()) {
      json.writeStringField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
    columns(mixture.columns());
    if (!mixture.classes().isEmpty()) {
      Json.writeStrings(json, "classes", mixture.classes());
    }
    Json.writeNumbers(json, "weights", mixture.weights());
    json.writeArrayFieldStart("components");
    for (Component component : mixture.components()) {
      json.writeStartObject();
      Json.writeParameters(json, component.parameters());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (mixture.noise().isPresent()) {
      noise(mixture.noise().get());
    }
    optional("binarize", model.binarize());
    optional("anomalyThreshold", model.anomalyThreshold());
    if (model.fit().isPresent()) {
      fit(model.fit().get());
    }
    json.writeEndObject();
  }

  private void columns(Columns columns) throws IOException {
    Json.writeStrings(json, "columns", columns.names());
    if (columns.isAnonymous()) {
      json.writeBooleanField("byPosition", true);
    }
    boolean any = false;
    for (int j = 0; j < columns.size(); j++) {
      if (!columns.levels(j).isEmpty()) {
        if (!any) {
          json.writeObjectFieldStart("levels");
          any = true;
        }
        Json.writeStrings(json, columns.name(j), columns.levels(j));
      }
    }
    if (any) {
      json.writeEndObject();
    }
  }

  private void noise(Noise noise) throws IOException {
    json.writeObjectFieldStart("noise");
    json.writeNumberField("weight", noise.weight());
    Json.writeNumbers(json, "lower", noise.lower());
    Json.writeNumbers(json, "upper", noise.upper());
    json.writeEndObject();
  }

  /** Jackson writes a score that is not finite as a string, such as "-Infinity". */
  private void fit(FitSummary fit) throws IOException {
    json.writeObjectFieldStart("fit");
    json.writeNumberField("logLikelihood", fit.logLikelihood());
    json.writeNumberField("freeParameters", fit.freeParameters());
    json.writeNumberField("rows", fit.rows());
    json.writeNumberField("totalWeight", fit.totalWeight());
    json.writeNumberField("bic", fit.bic());
    json.writeNumberField("aic", fit.aic());
    json.writeBooleanField("converged", fit.converged());
    json.writeStringField("stopReason", fit.stopReason().name());
    json.writeArrayFieldStart("warnings");
    for (Warning warning : fit.warnings()) {
      json.writeStartObject();
      json.writeStringField("kind", warning.kind().name());
      if (warning.component() >= 0) {
        json.writeNumberField("component", warning.component());
      }
      json.writeStringField("detail", warning.detail());
      json.writeEndObject();
    }
    json.writeEndArray();
    Json.writeNumbers(json, "trace", fit.trace());
    json.writeArrayFieldStart("attempts");
    for (Attempt attempt : fit.attempts()) {
      json.writeStartObject();
      json.writeStringField("start", attempt.start());
      json.writeStringField("outcome", attempt.outcome().name());
      optional("objective", attempt.objective());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void optional(String field, OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(field, value.getAsDouble());
    }
  }
}
