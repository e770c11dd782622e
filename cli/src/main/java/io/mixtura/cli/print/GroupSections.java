package io.mixtura.cli.print;

import com.google.common.collect.Lists;
import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Shown;
import io.mixtura.selection.Classification;
import io.mixtura.selection.CrossTable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The sections on how large the groups are, how clear, and how like the known classes. */
public final class GroupSections {
  private static final int MOST_IN_MATRIX = 10; // With more components, only its diagonal is shown.
  private static final int MOST_CLASSES = 40;

  private GroupSections() {}

  public static void add(Result result, Shown shown, Classification found, Console console) {
    double[] sizes = found.sizes();
    List<Integer> idle = shown.components().stream().filter(k -> sizes[k] == 0).toList();
    if (!idle.isEmpty()) {
      console.notice(
          "no row is most probable in component "
              + String.join(", ", ModelText.names(shown.mixture(), idle))
              + "; such a component may shape the density, but it is no group of its own");
    }
    OptionalDouble entropy = entropy(shown, found);
    result.json.put("sizes", counts(sizes)).put("entropy", entropy.orElse(Double.NaN));
    result.json.put("meanPosteriors", List.of(found.meanPosteriors()));
    found.silhouette().ifPresent(value -> result.json.put("silhouette", value));
    if (shown.groups().size() > 1) {
      StringBuilder note = new StringBuilder();
      entropy.ifPresent(
          value ->
              note.append(
                  "The relative entropy is "
                      + NumberText.decimals(value)
                      + ", where 1 means that every row's component is certain."));
      found
          .silhouette()
          .ifPresent(
              value ->
                  note.append(
                      "The mean silhouette is "
                          + NumberText.decimals(value)
                          + ", where 1 means tight, distant clusters and 0 none."));
      result.table("rows by most probable component", sizesTable(shown, found), note.toString());
    }
    found.crossTable().ifPresent(table -> addCrossTable(result, shown, table));
  }

  /** Emptied components must not count among those that a row could be shared between. */
  private static OptionalDouble entropy(Shown shown, Classification found) {
    int inUse = shown.groups().size();
    if (inUse == found.sizes().length || found.entropy().isEmpty()) {
      return found.entropy();
    }
    double mean = (1 - found.entropy().getAsDouble()) * Math.log(found.sizes().length);
    return inUse < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.max(0, 1 - mean / Math.log(inUse)));
  }

  private static TextTable sizesTable(Shown shown, Classification found) {
    List<Integer> groups = shown.groups();
    List<String> names = ModelText.names(shown.mixture(), groups);
    double[] sizes = found.sizes();
    double[][] means = found.meanPosteriors();
    TextTable table = new TextTable(1);
    table.add("component", names);
    table.add("rows", Lists.transform(groups, k -> NumberText.count(sizes[k])));
    if (means.length > 0 && groups.size() > MOST_IN_MATRIX) {
      table.add(
          "their mean probability", Lists.transform(groups, k -> NumberText.decimals(means[k][k])));
    } else if (means.length > 0) {
      table.add("their mean probability");
      for (int at = 0; at < groups.size(); at++) {
        int of = groups.get(at);
        table.add(
            "  of " + names.get(at),
            Lists.transform(groups, k -> NumberText.decimals(means[k][of])));
      }
    }
    return table;
  }

  private static void addCrossTable(Result result, Shown shown, CrossTable cross) {
    List<String> classes = cross.classes();
    double[][] counts = cross.counts();
    result
        .json
        .put("adjustedRand", cross.adjustedRand())
        .putObject("crossTable")
        .put("classes", classes)
        .put("counts", Arrays.stream(counts).map(GroupSections::counts).toList());
    TextTable table = new TextTable(1);
    table.add("class \\ component", ModelText.names(shown.mixture(), shown.groups()));
    for (int c = 0; c < Math.min(MOST_CLASSES, classes.size()); c++) {
      double[] row = counts[c];
      table.add(
          TextTable.shorten(classes.get(c)),
          Lists.transform(shown.groups(), k -> NumberText.count(row[k])));
    }
    if (classes.size() > MOST_CLASSES) {
      table.add("and " + (classes.size() - MOST_CLASSES) + " more; --json has them all");
    }
    result.table(
        "rows by known class",
        table,
        "The adjusted Rand index is "
            + NumberText.decimals(cross.adjustedRand())
            + ", where 1 means the same groups and 0 no more agreement than chance.");
  }

  private static List<Number> counts(double[] weights) {
    return Arrays.stream(weights).mapToObj(Result::count).toList();
  }
}
