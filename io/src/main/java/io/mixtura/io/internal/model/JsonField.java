package io.mixtura.io.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** A value of a model file that knows its path, so that a wrong type is refused by name. */
record JsonField(String path, JsonNode node) {
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  JsonField get(String name) {
    check(node.isObject(), "an object");
    return new JsonField(path.isEmpty() ? name : path + "." + name, node.path(name));
  }

  boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  /** Returns an object's fields in order; none if it is absent. */
  Map<String, JsonField> fields() {
    check(node.isObject() || !isPresent(), "an object");
    Map<String, JsonField> fields = new LinkedHashMap<>();
    node.fieldNames().forEachRemaining(name -> fields.put(name, get(name)));
    return fields;
  }

  List<JsonField> items() {
    check(node.isArray(), "a list");
    List<JsonField> items = new ArrayList<>();
    for (int i = 0; i < node.size(); i++) {
      items.add(item(i));
    }
    return items;
  }

  String text() {
    check(node.isTextual(), "a string");
    return node.textValue();
  }

  List<String> texts() {
    return items().stream().map(JsonField::text).toList();
  }

  boolean truth() {
    check(node.isBoolean(), "true or false");
    return node.booleanValue();
  }

  double number() {
    check(isFinite(node), "a finite number");
    return node.doubleValue();
  }

  OptionalDouble optionalNumber() {
    return isPresent() ? OptionalDouble.of(number()) : OptionalDouble.empty();
  }

  /** Returns a number, which may be spelled as a string if it is not finite. */
  double score() {
    return node.isTextual() && NOT_FINITE.contains(text()) ? Double.parseDouble(text()) : number();
  }

  long count(long most) {
    double value = node.doubleValue();
    check(
        node.isNumber() && value >= 0 && value <= (double) most && value == Math.rint(value),
        "a whole number from 0 to " + most);
    return (long) value;
  }

  double[] numbers() {
    check(node.isArray(), "a list of numbers");
    double[] numbers = new double[node.size()];
    Arrays.setAll(
        numbers, i -> isFinite(node.get(i)) ? node.get(i).doubleValue() : item(i).number());
    return numbers;
  }

  <E extends Enum<E>> Optional<E> constant(E[] constants) {
    String name = text();
    return Arrays.stream(constants).filter(constant -> constant.name().equals(name)).findFirst();
  }

  <E extends Enum<E>> E requiredConstant(E[] constants) {
    return constant(constants).orElseThrow(() -> wrong("one of " + Arrays.toString(constants)));
  }

  void check(boolean holds, String wanted) {
    if (!holds) {
      throw wrong(wanted);
    }
  }

  private IllegalArgumentException wrong(String wanted) {
    String found =
        switch (node.getNodeType()) {
          case MISSING -> "is missing";
          case ARRAY -> "is a list of " + node.size();
          case OBJECT -> "is an object";
          case STRING -> "is the string " + Messages.quote(node.asText());
          case NUMBER -> "is " + Numbers.format(node.doubleValue());
          default -> "is " + node.asText();
        };
    return new IllegalArgumentException(
        "the field " + Messages.quote(path) + " " + found + "; it must be " + wanted);
  }

  private JsonField item(int index) {
    return new JsonField(path + "[" + index + "]", node.get(index));
  }

  private static boolean isFinite(JsonNode value) {
    return value.isNumber() && Double.isFinite(value.doubleValue());
  }
}
