package io.mixtura.io.internal.table;

import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.LevelOrder;
import io.mixtura.io.internal.format.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gives each distinct text of a column an index: the model's, or else in order of appearance. */
final class Levels {
  static final int MISSING = -1;

  /** The index of a text that the model does not know, or that exceeds the limit on levels. */
  static final int REFUSED = -2;

  private final List<String> names;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<Double> numbers = new ArrayList<>();
  private final boolean given;
  private final LevelOrder order;

  /** Takes only the given names, or any if there are none. */
  Levels(List<String> given, LevelOrder order) {
    this.order = order;
    this.names = new ArrayList<>(given);
    this.given = !given.isEmpty();
    for (int i = 0; i < given.size(); i++) {
      indices.put(given.get(i), i);
    }
    for (int i = 0; i < given.size(); i++) {
      indices.putIfAbsent(Cells.clean(given.get(i)), i);
    }
  }

  int index(String cell) {
    Integer known = indices.get(cell);
    if (known != null) {
      return known;
    }
    String text = Cells.clean(cell);
    if (!indices.containsKey(text)) {
      if (Cells.isMissingText(text)) {
        return MISSING;
      }
      text = Cells.level(text);
    }
    known = indices.get(text);
    if (known != null) {
      return known;
    }
    if (given) {
      return byValue(text);
    }
    if (names.size() == Limits.LEVELS) {
      return REFUSED;
    }
    indices.put(text, names.size());
    names.add(text);
    return names.size() - 1;
  }

  /** Finds a given level that is the same number, as 1.5 is 1,50. */
  private int byValue(String text) {
    double value = Numbers.underEitherMark(text);
    return IntStream.range(0, names.size())
        .filter(i -> number(i) == value)
        .findFirst()
        .orElse(REFUSED);
  }

  /** Returns a level as a number, or NaN if it is a word. */
  double number(int index) {
    while (numbers.size() <= index) {
      numbers.add(Numbers.underEitherMark(names.get(numbers.size())));
    }
    return numbers.get(index);
  }

  /** Completes "column 'a' holds 'b'" for a text that was refused. */
  String problem(String noun) {
    return given
        ? (", which is not among the model's " + noun + " " + Messages.quote(names))
            + "; correct it or write NA"
        : (", which makes more than the limit of " + Limits.LEVELS + " " + noun)
            + "; leave out a column of identifiers or measurements with --exclude";
  }

  /** Returns the names by index. */
  List<String> names() {
    return names;
  }

  /** Returns the names in their final order, which does not depend on that of the rows. */
  List<String> ordered() {
    return given ? List.copyOf(names) : order.apply(names);
  }

  /** Returns where each index goes in an order that holds all the names. */
  int[] positionsIn(List<String> order) {
    Map<String, Integer> positions = new HashMap<>();
    order.forEach(name -> positions.put(name, positions.size()));
    return names.stream().mapToInt(name -> positions.getOrDefault(name, MISSING)).toArray();
  }
}
