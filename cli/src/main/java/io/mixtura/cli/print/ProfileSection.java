package io.mixtura.cli.print;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.mixtura.cli.console.Shown;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.Columns;
import io.mixtura.core.spi.Support;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.regression.Regressions;
import io.mixtura.selection.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The section on what tells the components apart. */
public final class ProfileSection {
  private static final int MOST_COLUMNS = 10;

  private ProfileSection() {}

  public static void add(Result result, Shown shown, List<Profile> profiles) {
    int size = Shown.of(shown.mixture()).groups().size();
    result.json.put("profiles", Lists.transform(profiles, profile -> json(profile, size)));
    if (shown.groups().size() > 1) {
      result.text(
          () ->
              table(shown, profiles)
                  .titled(
                      "columns that tell the components apart, with their means or shares",
                      "Separation is the share of a column's variance that lies between the"
                          + " components."
                          + (Unwrapped.family(shown.mixture().family()) instanceof Regressions
                              ? " It does not see differences in slope; the coefficients show"
                                  + " those."
                              : "")));
    }
  }

  private static TextTable table(Shown shown, List<Profile> profiles) {
    TextTable table = new TextTable(1);
    List<String> headings = new ArrayList<>(List.of("separation", "all rows"));
    headings.addAll(ModelText.names(shown.mixture(), shown.groups()));
    table.add("column", headings);
    profiles.stream().limit(MOST_COLUMNS).forEach(profile -> addLine(table, shown, profile));
    if (profiles.size() > MOST_COLUMNS) {
      table.add("and " + (profiles.size() - MOST_COLUMNS) + " more; --json has them all");
    }
    return table;
  }

  /** A categorical column is shown by the level in which the components differ most. */
  private static void addLine(TextTable table, Shown shown, Profile profile) {
    Columns columns = shown.mixture().columns();
    List<String> levels = columns.levels(columns.indexOf(profile.column()));
    int count = profile.overall().length;
    // Two levels differ alike, and the parameters describe the second.
    int at =
        count <= 2
            ? count - 1
            : IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(level -> range(values(shown, profile, level))))
                .orElseThrow();
    double[] values = values(shown, profile, at);
    String level = levels.isEmpty() ? Integer.toString(at) : TextTable.shorten(levels.get(at));
    boolean categorical = count > 1 || !levels.isEmpty();
    boolean shares =
        categorical || shown.mixture().family().support(profile.column()) == Support.BINARY;
    // Roughly the column's standard deviation.
    double scale =
        range(values) > 0
            ? range(values) / Math.sqrt(profile.separation())
            : Double.POSITIVE_INFINITY;
    List<String> cells = new ArrayList<>(List.of(NumberText.decimals(profile.separation())));
    for (double value : values) {
      cells.add(
          shares ? NumberText.share(value, Doubles.max(values)) : NumberText.onScale(value, scale));
    }
    table.add(TextTable.shorten(profile.column()) + (categorical ? ": " + level : ""), cells);
  }

  /** Returns one entry of the profile of all rows, and then that of each group. */
  private static double[] values(Shown shown, Profile profile, int at) {
    return Stream.concat(
            Stream.of(profile.overall()), shown.groups().stream().map(profile::component))
        .mapToDouble(own -> own[at])
        .toArray();
  }

  private static double range(double[] values) {
    DoubleSummaryStatistics finite =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return finite.getMax() - finite.getMin();
  }

  private static JsonObject json(Profile profile, int size) {
    return new JsonObject()
        .put("column", profile.column())
        .put("separation", profile.separation())
        .put("overall", profile.overall())
        .put("components", IntStream.range(0, size).mapToObj(profile::component).toList());
  }
}
