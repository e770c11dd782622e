package io.mixtura.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The time of one plain iteration beside each peer's, from the same start on the same rows. */
final class SideBySide {
  private static final double AGREEMENT = 1e-8;
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  private SideBySide() {}

  /** With variants, also times other kernels, one thread, and the JDK named by OTHER_JDK. */
  static void run(Lab lab, boolean variants) throws IOException {
    Map<String, Function<Workload, List<String>>> others = variants ? variants(lab) : Map.of();
    List<String> header =
        Lab.words("per iteration", "n", "d", "K", "peers, ms", "Mixtura, ms", "ratio");
    header.addAll(others.keySet());
    Lab.header(header.toArray(String[]::new));
    Map<Workload, Double> own = new EnumMap<>(Workload.class);
    for (Workload workload : Workload.chosen()) {
      Lab.Timing mixtura = lab.time(iteration(lab, Lab.VECTOR, workload, THREADS));
      own.put(workload, mixtura.millis());
      Map<String, Double> peers =
          workload == Workload.STUDENT_T
              ? Map.of(
                  "own Gaussian",
                  lab.time(iteration(lab, Lab.VECTOR, Workload.FULL_16, THREADS)).millis())
              : peers(lab, workload, mixtura.objective());
      double fastest = Collections.min(peers.values());
      List<String> cells =
          Lab.words(
              workload.kind,
              Lab.fixed(workload.rows, 0),
              workload.columns,
              workload.components,
              peers.entrySet().stream()
                  .map(peer -> peer.getKey() + " " + Lab.fixed(peer.getValue(), 0))
                  .collect(Collectors.joining(", ")),
              Lab.fixed(mixtura.millis(), 1),
              Lab.fixed(fastest / mixtura.millis(), 2) + "x");
      for (Function<Workload, List<String>> variant : others.values()) {
        Lab.Timing timing = lab.time(variant.apply(workload));
        checkAgreement(workload, "a variant", timing.objective(), mixtura.objective());
        cells.add(
            Lab.fixed(timing.millis(), 0) + " (" + Lab.fixed(fastest / timing.millis(), 1) + "x)");
      }
      Lab.row(cells.toArray());
    }
    shareOfDgemm(lab, own);
  }

  private static List<String> iteration(
      Lab lab, List<String> flags, Workload workload, int threads) {
    return lab.java(flags, Measure.class, workload, threads);
  }

  static void checkAgreement(Object workload, String who, double theirs, double ours) {
    if (!(Math.abs(theirs - ours) <= AGREEMENT * Math.abs(theirs))) {
      throw new IllegalStateException(
          workload + ": " + who + " reached " + theirs + " but Mixtura " + ours);
    }
  }

  private static Map<String, Function<Workload, List<String>>> variants(Lab lab) {
    Map<String, Function<Workload, List<String>>> variants = new LinkedHashMap<>();

    variants.put("plain Java", workload -> iteration(lab, List.of(), workload, THREADS));
    if (System.getProperty("os.arch").equals("amd64")) {
      variants.put("AVX2 only", vectorsWith(lab, "-XX:UseAVX=2"));
    }
    variants.put("128 bits", vectorsWith(lab, "-XX:MaxVectorSize=16"));
    String jdk = System.getenv("OTHER_JDK");
    if (jdk != null) {
      variants.put(
          "other JDK", workload -> lab.java(jdk, Lab.VECTOR, Measure.class, workload, THREADS));
    }
    variants.put("1 thread", workload -> iteration(lab, Lab.VECTOR, workload, 1));
    return variants;
  }

  private static Function<Workload, List<String>> vectorsWith(Lab lab, String flag) {
    List<String> flags = new ArrayList<>(Lab.VECTOR);
    flags.add(flag);
    return workload -> iteration(lab, flags, workload, THREADS);
  }

  private static Map<String, Double> peers(Lab lab, Workload workload, double objective)
      throws IOException {
    workload.inputs(1).write(lab.folder);
    Object[] arguments = {
      workload.kind, lab.folder, workload.columns, workload.components, Measure.FEW, Measure.MANY
    };
    Map<String, List<String>> commands = new TreeMap<>();
    commands.put(
        workload == Workload.BERNOULLI ? "NumPy" : "scikit-learn",
        lab.python("iterate.py", arguments));
    if (workload.kind.equals("full") || workload.kind.equals("diag")) {
      commands.put("Armadillo", lab.armadillo(arguments));
    }
    Map<String, Double> millis = new TreeMap<>();
    for (Map.Entry<String, List<String>> peer : commands.entrySet()) {
      Lab.Timing timing = lab.time(peer.getValue());
      checkAgreement(workload, peer.getKey(), timing.objective(), objective);
      millis.put(peer.getKey(), timing.millis());
    }
    return millis;
  }

  private static void shareOfDgemm(Lab lab, Map<Workload, Double> millis) throws IOException {
    Lab.Timing product = lab.time(lab.python("dgemm.py"));
    double rate = product.objective() / product.millis();
    System.out.println("\nOpenBLAS dgemm: " + Lab.fixed(rate / 1e6, 0) + " GFLOP/s");
    for (Workload workload : millis.keySet().stream().filter(w -> w.kind.equals("full")).toList()) {
      double share = workload.fullFlops() / requireNonNull(millis.get(workload)) / rate;
      System.out.println(
          "full, d=" + workload.columns + ": " + Lab.fixed(100 * share, 0) + "% of it");
    }
  }
}
