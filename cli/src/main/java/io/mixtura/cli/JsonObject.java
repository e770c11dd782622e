package io.mixtura.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.Parameters;
import io.mixtura.core.StopReason;
import io.mixtura.io.internal.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes the fields of a JSON object. A number that is not finite becomes null. */
final class JsonObject {
  /** Writes some fields. */
  interface Fields {
    void write() throws IOException;
  }

  /** Writes the fields of one item of a list. */
  interface Item<T> {
    void write(T item) throws IOException;
  }

  private final JsonGenerator json;

  private JsonObject(JsonGenerator json) {
    this.json = json;
  }

  /** Prints one object. */
  static void print(Writer out, Item<JsonObject> fields) throws IOException {
    JsonGenerator generator = Json.generator(out);
    generator.writeStartObject();
    fields.write(new JsonObject(generator));
    generator.writeEndObject();
    generator.writeRaw('\n');
    generator.flush();
  }

  void text(String name, String value) throws IOException {
    json.writeStringField(name, value);
  }

  void flag(String name, boolean value) throws IOException {
    json.writeBooleanField(name, value);
  }

  void count(String name, long value) throws IOException {
    json.writeNumberField(name, value);
  }

  void number(String name, double value) throws IOException {
    json.writeFieldName(name);
    value(value);
  }

  void numbers(String name, double[] values) throws IOException {
    json.writeFieldName(name);
    array(values);
  }

  void texts(String name, List<String> values) throws IOException {
    Json.writeStrings(json, name, values);
  }

  void object(String name, Fields fields) throws IOException {
    json.writeObjectFieldStart(name);
    fields.write();
    json.writeEndObject();
  }

  <T> void objects(String name, List<T> items, Item<T> fields) throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void settings(Map<String, String> settings) throws IOException {
    json.writeObjectFieldStart("settings");
    for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
      text(setting.getKey(), setting.getValue());
    }
    json.writeEndObject();
  }

  void parameters(Parameters parameters) throws IOException {
    Json.writeParameters(json, parameters);
  }

  /** Writes "weights" and "components", for a model or for its standard errors. */
  void components(double[] weights, int size, IntFunction<Parameters> parameters)
      throws IOException {
    numbers("weights", Arrays.copyOf(weights, size));
    objects("components", IntStream.range(0, size).mapToObj(parameters).toList(), this::parameters);
  }

  /** Writes the fields that describe a model. */
  void model(Mixture<?> mixture) throws IOException {
    text("family", mixture.family().name());
    settings(mixture.family().settings());
    count("k", mixture.size());
    texts("columns", mixture.columns().names());
    levels(mixture.columns());
    texts("classes", mixture.classes());
    components(mixture.weights(), mixture.size(), k -> mixture.component(k).parameters());
    if (mixture.noise().isPresent()) {
      Noise noise = mixture.noise().get();
      json.writeObjectFieldStart("noise");
      number("weight", noise.weight());
      numbers("lower", noise.lower());
      numbers("upper", noise.upper());
      json.writeEndObject();
    }
  }

  /** Writes the fields that tell how a run ended. */
  void run(StopReason reason, boolean converged, boolean degenerate, double[] trace)
      throws IOException {
    count("iterations", trace.length - 1);
    text("stopReason", FitSection.word(reason));
    flag("converged", converged);
    flag("degenerate", degenerate);
    numbers("trace", trace);
  }

  private void levels(Columns columns) throws IOException {
    json.writeObjectFieldStart("levels");
    for (int j = 0; j < columns.size(); j++) {
      if (!columns.levels(j).isEmpty()) {
        texts(columns.name(j), columns.levels(j));
      }
    }
    json.writeEndObject();
  }

  private void array(double[] values) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      value(value);
    }
    json.writeEndArray();
  }

  private void value(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }
}
