package io.mixtura.cli.print;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.report.Section;
import io.mixtura.io.internal.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** What a command prints. Each section adds itself in both forms, as text and as JSON fields. */
public final class Result {
  // More would push the result itself off the screen.
  private static final int MOST_WARNINGS = 12;

  final List<String> warnings = new ArrayList<>();
  final JsonObject json = new JsonObject();
  private final List<Supplier<String>> paragraphs = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  /** The table of parameters, in whose place the bootstrap puts a fuller one. */
  Supplier<String> parameters = () -> "";

  /** Returns a constant as the output spells it, such as "iteration-limit". */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns a count for JSON: without a fraction if it has none, so that it parses as an integer.
   */
  static Number count(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 0x1p53;
    return whole ? (Number) (long) value : (Number) value;
  }

  /** Adds whole lines of text, which are worked out only if text is printed. */
  void text(Supplier<String> paragraph) {
    paragraphs.add(paragraph);
  }

  /** Adds a table to the text, and to the sections that a page shows too. */
  void table(String title, TextTable table, String note) {
    text(() -> table.titled(title, note));
    share(title, table, note);
  }

  /** Adds a table to the sections alone. */
  void share(String title, TextTable table, String note) {
    sections.add(new Section(title, table.rows(), note));
  }

  public List<Section> sections() {
    return List.copyOf(sections);
  }

  /** Prints one JSON object, or the text with the warnings first. */
  public void print(boolean asJson, Console console) throws IOException {
    console.progress.clear();
    if (asJson) {
      JsonObject all = new JsonObject().put("warnings", warnings).put("notices", console.notices());
      all.putAll(json).write(console.out, JsonObject.NonFinite.AS_NULL);
      return;
    }
    for (String warning : warnings.subList(0, Math.min(MOST_WARNINGS, warnings.size()))) {
      console.out.write("warning: " + Console.printable(warning) + "\n");
    }
    int omitted = warnings.size() - MOST_WARNINGS;
    if (omitted > 0) {
      console.out.write("warning: " + omitted + " more; --json has them all\n");
    }
    console.out.write(warnings.isEmpty() ? "" : "\n");
    console.out.write(String.join("\n", paragraphs.stream().map(Supplier::get).toList()));
  }
}
