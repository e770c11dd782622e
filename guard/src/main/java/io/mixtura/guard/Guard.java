package io.mixtura.guard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs one check on each module, prints what it finds, and exits with 1 if that is anything. */
public final class Guard {
  private Guard() {}

  /** Takes {@code breaks|since RELEASE_TREE RELEASE_VERSION TREE VERSION MODULE...}. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length < 6) {
      throw new IllegalArgumentException(
          "usage: breaks|since RELEASE_TREE RELEASE_VERSION TREE VERSION MODULE...");
    }
    List<String> findings = new ArrayList<>();
    for (String module : List.of(arguments).subList(5, arguments.length)) {
      Library released = Library.in(Path.of(arguments[1]), arguments[2], module);
      Library current = Library.in(Path.of(arguments[3]), arguments[4], module);
      findings.addAll(
          switch (arguments[0]) {
            case "breaks" -> Breaks.between(released, current);
            case "since" -> SinceTags.missing(released, current);
            default -> throw new IllegalArgumentException("no such check: " + arguments[0]);
          });
    }
    findings.forEach(System.err::println);
    System.exit(findings.isEmpty() ? 0 : 1);
  }
}
