package io.mixtura.io.internal.table;

import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Schema;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a file that may become data, since no flag has given them another role. */
final class FreeColumns {
  final ColumnNames names;
  private final Schema schema;
  private final ReadSettings settings;
  private final BitSet notData = new BitSet();

  FreeColumns(Schema schema, ReadSettings settings) {
    this.schema = schema;
    this.settings = settings;
    this.names = new ColumnNames(schema);
  }

  /** Takes the named column for a flag, and returns its position or {@link ColumnRoles#NONE}. */
  int take(@Nullable String name, String flag) {
    if (name == null) {
      return ColumnRoles.NONE;
    }
    int column = names.find(name, flag);
    notData.set(column);
    return column;
  }

  void exclude(String name) {
    names.findAll(name, "--exclude").forEach(notData::set);
  }

  IntStream all() {
    return IntStream.range(0, schema.width()).filter(j -> !notData.get(j));
  }

  /** Returns those that --columns names. */
  int[] chosen() {
    int[] chosen =
        IntStream.of(distinct(settings.columns, "--columns"))
            .filter(j -> !notData.get(j))
            .toArray();
    if (chosen.length == 0) {
      throw schema.refuse(
          "every column of --columns is excluded or has another role; choose one more");
    }
    return chosen;
  }

  /** Returns the named columns, which must all be free. */
  int[] find(List<String> wanted, String neededBy) {
    int[] found = distinct(wanted, neededBy);
    for (int column : found) {
      if (notData.get(column)) {
        throw schema.refuse(
            (neededBy + " needs the column " + Messages.quote(schema.name(column)))
                + " as data; do not give it to --exclude, --weights, --labels, --start-labels,"
                + " --id or --compare");
      }
    }
    return found;
  }

  private int[] distinct(List<String> wanted, String neededBy) {
    int[] found = wanted.stream().mapToInt(name -> names.find(name, neededBy)).toArray();
    BitSet seen = new BitSet();
    for (int column : found) {
      if (seen.get(column)) {
        throw schema.refuse(
            (neededBy + " asks twice for the column " + Messages.quote(schema.name(column)))
                + "; give each name a column of its own");
      }
      seen.set(column);
    }
    return found;
  }
}
