package io.mixtura.io.internal.table;

import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Schema;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds a model's columns in a file: by name, or by position if either has no names. */
record ModelColumns(Schema schema, ReadSettings settings, FreeColumns free, ColumnChoice choice) {
  int[] positions(Mixture<?> model) {
    Columns columns = model.columns();
    List<String> given = columns.names().stream().filter(model.family()::isGiven).toList();
    if (!given.isEmpty()
        && columns.names().stream().filter(free.names::has).toList().equals(given)) {
      // The file asks for the rest: it has the predictors, and nothing else of the model.
      int[] found = free.find(given, "the model");
      return columns.names().stream()
          .mapToInt(name -> given.contains(name) ? found[given.indexOf(name)] : ColumnRoles.NONE)
          .toArray();
    }
    boolean anonymous = columns.isAnonymous();
    boolean allNamed = columns.names().stream().allMatch(free.names::has);
    boolean byName =
        schema.hasHeader()
            ? allNamed || !anonymous
            : allNamed && !anonymous && settings.columns.isEmpty();
    if (byName) {
      return free.find(columns.names(), "the model");
    }
    List<Support> kinds = columns.names().stream().map(model.family()::support).distinct().toList();
    IntPredicate suitable =
        j -> kinds.stream().anyMatch(s -> choice.suits(schema.contents().get(j), s));
    int[] usable =
        settings.columns.isEmpty() ? free.all().filter(suitable).toArray() : free.chosen();
    if (usable.length != columns.size()) {
      throw schema.refuse(
          ((schema.hasHeader() ? "the model" : "the file") + " has no column names, so columns")
              + (" are matched by position, but the model has " + columns.size() + " (")
              + (Messages.quote(columns.names()) + ") and the file " + usable.length)
              + "; choose them with --columns or --exclude");
    }
    if (schema.hasHeader() || !anonymous) {
      settings.notice(
          schema,
          Messages.quote(IntStream.of(usable).mapToObj(schema::name).toList())
              + " are taken, by position, for the model's "
              + Messages.quote(columns.names()));
    }
    return usable;
  }
}
