package io.mixtura.io.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A JSON object that is built in memory and then written, with its fields in the order of adding.
 *
 * <p>It does without Jackson's ObjectMapper, whose start alone would take a third of a small run.
 */
public final class JsonObject {
  // Deeper objects, such as the warnings in a model file, read best as one line each.
  private static final int DEEPEST_MULTILINE_OBJECT = 3;

  /** How NaN and the infinities are written, since JSON has no such numbers. */
  public enum NonFinite {
    AS_NULL,
    AS_STRING
  }

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Adds a string, number, boolean, {@code double[]} or object, or a list of such values. */
  public JsonObject put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  /** Adds all fields of another object. */
  public JsonObject putAll(JsonObject other) {
    fields.putAll(other.fields);
    return this;
  }

  /** Adds an empty object, and returns it for the caller to fill. */
  public JsonObject putObject(String name) {
    JsonObject inner = new JsonObject();
    fields.put(name, inner);
    return inner;
  }

  public boolean isEmpty() {
    return fields.isEmpty();
  }

  /** Writes the indented object and a line end. The writer is flushed and left open. */
  public void write(Writer out, NonFinite nonFinite) throws IOException {
    new Printer(out, nonFinite).value(this, 1);
    out.append('\n').flush();
  }

  private record Printer(Writer out, NonFinite nonFinite) {
    void value(Object value, int depth) throws IOException {
      if (value instanceof JsonObject object) {
        items("{", object.fields.entrySet(), "}", depth, depth <= DEEPEST_MULTILINE_OBJECT);
      } else if (value instanceof Map.Entry<?, ?> field) {
        value(field.getKey(), depth);
        out.write(": ");
        value(field.getValue(), depth);
      } else if (value instanceof List<?> list) {
        boolean nested =
            list.stream().anyMatch(v -> v instanceof JsonObject || v instanceof double[]);
        items("[", list, "]", depth, nested);
      } else if (value instanceof double[] numbers) {
        items("[", Doubles.asList(numbers), "]", depth, false);
      } else if (value instanceof String text) {
        out.write('"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"');
      } else if (value instanceof Double number) {
        out.write(spell(number));
      } else {
        checkArgument(value instanceof Number || value instanceof Boolean, "not JSON: %s", value);
        out.write(value.toString());
      }
    }

    private String spell(double number) {
      if (!Double.isFinite(number)) {
        return nonFinite == NonFinite.AS_NULL ? "null" : "\"" + number + "\"";
      }
      // Unlike Double.toString, this gives the shortest exact digits on every JDK.
      return NumberOutput.toString(number, true);
    }

    private void items(String open, Collection<?> items, String close, int depth, boolean multiline)
        throws IOException {
      String indent = multiline ? "\n" + "  ".repeat(depth) : "";
      String separator = multiline ? "," + indent : ", ";
      String before = indent;
      out.write(open);
      for (Object item : items) {
        out.write(before);
        value(item, depth + 1);
        before = separator;
      }
      out.write(multiline && !items.isEmpty() ? "\n" + "  ".repeat(depth - 1) + close : close);
    }
  }
}
