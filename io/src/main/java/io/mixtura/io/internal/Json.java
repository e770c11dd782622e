package io.mixtura.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.mixtura.core.Parameters;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes JSON without an ObjectMapper, whose start alone would take a third of a small run. */
public final class Json {
  // The fast writer gives the shortest exact digits, and the same ones on every JDK.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private Json() {}

  /** Returns an indenting generator. Closing it flushes the writer and leaves it open. */
  public static JsonGenerator generator(Writer out) throws IOException {
    return FACTORY.createGenerator(out).setPrettyPrinter(new Indenter());
  }

  /** Writes each parameter as a field of the object that is open. */
  public static void writeParameters(JsonGenerator json, Parameters parameters) throws IOException {
    for (String name : parameters.names()) {
      switch (parameters.shape(name)) {
        case NUMBER -> json.writeNumberField(name, parameters.number(name));
        case VECTOR -> writeNumbers(json, name, parameters.vector(name));
        case MATRIX -> {
          json.writeArrayFieldStart(name);
          for (double[] row : parameters.matrix(name)) {
            json.writeArray(row, 0, row.length);
          }
          json.writeEndArray();
        }
      }
    }
  }

  /** Writes a field that holds a list of numbers. */
  public static void writeNumbers(JsonGenerator json, String field, double[] numbers)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(numbers, 0, numbers.length);
  }

  /** Writes a field that holds a list of strings. */
  public static void writeStrings(JsonGenerator json, String field, List<String> strings)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (String string : strings) {
      json.writeString(string);
    }
    json.writeEndArray();
  }

  /**
   * Gives each field, matrix row and listed object a line, and keeps values and deep objects on
   * one.
   */
  private static final class Indenter implements PrettyPrinter {
    private static final int DEEPEST_BROKEN_OBJECT = 3;

    /** For each open list or object, whether it has been broken into lines. */
    private final Deque<Boolean> broken = new ArrayDeque<>();

    private boolean inList;

    @Override
    public void writeRootValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw('\n');
    }

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      open(json, '{');
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      if (broken.size() <= DEEPEST_BROKEN_OBJECT) {
        breakLine(json);
      }
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      inList = false;
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      if (broken.size() <= DEEPEST_BROKEN_OBJECT) {
        json.writeRaw(',');
        breakLine(json);
      } else {
        json.writeRaw(", ");
      }
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      close(json, '}');
    }

    @Override
    public void writeStartArray(JsonGenerator json) throws IOException {
      open(json, '[');
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) {
      inList = true;
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      inList = true;
      json.writeRaw(broken.element() ? "," : ", ");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      close(json, ']');
    }

    private void open(JsonGenerator json, char bracket) throws IOException {
      if (inList) {
        breakLine(json);
      }
      json.writeRaw(bracket);
      broken.push(false);
    }

    private void close(JsonGenerator json, char bracket) throws IOException {
      inList = false;
      if (broken.pop()) {
        indent(json);
      }
      json.writeRaw(bracket);
    }

    private void breakLine(JsonGenerator json) throws IOException {
      broken.pop();
      broken.push(true);
      indent(json);
    }

    private void indent(JsonGenerator json) throws IOException {
      json.writeRaw('\n');
      json.writeRaw("  ".repeat(broken.size()));
    }
  }
}
