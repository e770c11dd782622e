package io.mixtura.cli;

import java.io.IOException;
import java.util.List;

/** One part of a command's result, in both of its forms. */
interface Section {
  /** Returns what the user should read first. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns whole lines of text. */
  String text();

  /** Writes fields of the result's object. */
  void json(JsonObject json) throws IOException;

  /** Prints a result: as one JSON object, or as text with the warnings first. */
  static void print(List<Section> sections, boolean asJson, Console console) throws IOException {
    console.progress.clear();
    List<String> warnings = sections.stream().flatMap(s -> s.warnings().stream()).toList();
    if (asJson) {
      JsonObject.print(
          console.out,
          json -> {
            json.texts("warnings", warnings);
            json.texts("notices", console.notices());
            for (Section section : sections) {
              section.json(json);
            }
          });
      return;
    }
    console.out.write(warningLines(warnings));
    console.out.write(String.join("\n", sections.stream().map(Section::text).toList()));
  }

  private static String warningLines(List<String> warnings) {
    int most = 12;
    StringBuilder text = new StringBuilder();
    for (String warning : warnings.subList(0, Math.min(most, warnings.size()))) {
      text.append("warning: ").append(TextTable.printable(warning)).append('\n');
    }
    if (warnings.size() > most) {
      text.append("warning: ")
          .append(warnings.size() - most)
          .append(" more; --json has them all\n");
    }
    return warnings.isEmpty() ? "" : text + "\n";
  }
}
