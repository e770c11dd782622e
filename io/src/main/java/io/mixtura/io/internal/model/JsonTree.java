package io.mixtura.io.internal.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Parses one JSON object within the limits, without the slow start of an ObjectMapper. */
final class JsonTree {
  static final String NOT_A_MODEL =
      "it is not a Mixtura model, which is a JSON object whose format is '"
          + ModelFile.FORMAT
          + "'; give a file that fit -o or Models.write saved";

  private static final String RESTORE = "; restore the file or save the model again";
  private static final int LONGEST_CAUSE = 200; // Jackson may quote a long stretch of the file.
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxDocumentLength(Limits.MODEL_BYTES)
                  .maxNestingDepth(Limits.MODEL_DEPTH)
                  .maxNameLength(Limits.ENCODED_FIELD)
                  .maxStringLength(Limits.ENCODED_FIELD)
                  .build())
          .build();

  private JsonTree() {}

  static JsonNode read(Input input) throws IOException {
    Path file = input.plainFile();
    if (file != null && Files.size(file) > Limits.MODEL_BYTES) {
      throw input.refuse(
          ("it is larger than the limit of " + (Limits.MODEL_BYTES >> 20))
              + " MB for a model file; check that it is one");
    }
    boolean started = false;
    try (JsonParser parser = FACTORY.createParser(input)) {
      JsonToken first = parser.nextToken();
      if (first != JsonToken.START_OBJECT) {
        throw input.refuse(first == null ? "it is empty" + RESTORE : NOT_A_MODEL);
      }
      started = true;
      JsonNode root = value(parser);
      if (parser.nextToken() != null) {
        throw input.refuse(
            parser.currentLocation().getLineNr(), "more follows the model" + RESTORE);
      }
      return root;
    } catch (JsonProcessingException | CharConversionException failure) {
      throw started ? damaged(input.name, failure) : input.refuse(NOT_A_MODEL);
    }
  }

  private static IllegalArgumentException damaged(String file, IOException failure) {
    if (!(failure instanceof JsonProcessingException json)) {
      return Messages.refuse(file, "its text is damaged" + RESTORE);
    }
    // Jackson's messages end in advice on its own settings.
    String cause =
        Messages.printable(json.getOriginalMessage())
            .replaceAll(": enable `.*|, from `[^`]*`| \\((for \\w+ starting|not recognized).*", "");
    if (json instanceof JsonEOFException || cause.startsWith("Unexpected end-of-input")) {
      return Messages.refuse(file, "it is cut short" + RESTORE);
    }
    if (cause.startsWith("Invalid UTF-8")) {
      return Messages.refuse(file, "its text is not valid UTF-8; save it in that encoding");
    }
    JsonLocation place = json.getLocation();
    String kind =
        json instanceof StreamConstraintsException
            ? "it is beyond the limits of a model file ("
            : "it is not valid JSON (";
    return Messages.refuse(
        place == null ? file : file + ", line " + place.getLineNr(),
        kind + Ascii.truncate(cause, LONGEST_CAUSE, "") + ")" + RESTORE);
  }

  private static JsonNode value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = NODES.objectNode();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          object.set(name, value(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = NODES.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(value(parser));
        }
        yield array;
      }
      // As an integer, -0 would lose its sign.
      case VALUE_NUMBER_INT -> NODES.numberNode(Double.parseDouble(parser.getText()));
      case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
      case VALUE_STRING -> NODES.textNode(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      default -> NODES.nullNode();
    };
  }
}
