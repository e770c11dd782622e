package io.mixtura.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named sections and prints their tables as Markdown. */
public final class Benchmarks {
  private Benchmarks() {}

  private interface Section {
    void run(Lab lab) throws IOException;
  }

  /** Takes the names of sections; without any, runs the whole jobs. */
  public static void main(String[] arguments) throws IOException {
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("jobs", WholeJobs::run);
    sections.put("easy", EasyFits::run);
    sections.put("peers", lab -> SideBySide.run(lab, false));
    sections.put("variants", lab -> SideBySide.run(lab, true));
    sections.put("missing", MissingCells::run);
    sections.put("regressions", RegressionRace::run);
    sections.put("factors", FactorPass::run);
    sections.put("scaling", Scaling::run);
    sections.put("commands", Commands::run);
    sections.put("optima", lab -> Optima.run(lab, Optima.HELD_OUT));
    sections.put("optima-tuned", lab -> Optima.run(lab, Optima.TUNED_ON));
    sections.put("kernels", lab -> lab.show(lab.java(Lab.VECTOR, org.openjdk.jmh.Main.class)));
    List<String> chosen = arguments.length == 0 ? List.of("jobs") : List.of(arguments);
    if (!sections.keySet().containsAll(chosen)) {
      System.err.println("usage: benchmarks/run [SECTION...], from " + sections.keySet());
      System.exit(2);
    }
    try (Lab lab = new Lab()) {
      for (String name : chosen) {
        requireNonNull(sections.get(name)).run(lab);
        System.out.println();
      }
    }
  }
}
