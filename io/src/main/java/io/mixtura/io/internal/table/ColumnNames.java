package io.mixtura.io.internal.table;

import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A file's column names, found exactly or else without spaces and letter case. */
final class ColumnNames {
  private final Schema schema;
  private final List<String> names = new ArrayList<>();
  private final Map<String, List<Integer>> byKey = new HashMap<>();

  ColumnNames(Schema schema) {
    this.schema = schema;
    for (int j = 0; j < schema.width(); j++) {
      names.add(schema.name(j));
      byKey.computeIfAbsent(Cells.key(names.get(j)), key -> new ArrayList<>(1)).add(j);
    }
  }

  boolean has(String name) {
    return byKey.containsKey(Cells.key(name));
  }

  /** Returns every column of this name; {@code neededBy} completes "which ... needs". */
  List<Integer> findAll(String name, String neededBy) {
    List<Integer> alike = byKey.get(Cells.key(name));
    if (alike == null) {
      throw schema.refuse(
          ("there is no column " + Messages.quote(name) + ", which " + neededBy)
              + (" needs; the file has " + Messages.quote(names))
              + "; correct the name, or set --delimiter, --header or --skip if those are wrong");
    }
    String clean = Cells.clean(name);
    List<Integer> exact = alike.stream().filter(j -> names.get(j).equals(clean)).toList();
    return exact.isEmpty() ? alike : exact;
  }

  int find(String name, String neededBy) {
    List<Integer> found = findAll(name, neededBy);
    if (found.size() > 1) {
      throw refuseDuplicate(name, found.get(0), found.get(1));
    }
    return found.get(0);
  }

  IllegalArgumentException refuseDuplicate(String name, int first, int second) {
    return schema.refuse(
        ("columns " + (first + 1) + " and " + (second + 1) + " are both named ")
            + (Messages.quote(name) + "; rename one, or use --no-header if that line is a row"));
  }
}
