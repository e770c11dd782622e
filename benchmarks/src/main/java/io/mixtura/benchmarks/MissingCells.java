package io.mixtura.benchmarks;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Support;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What scattered missing cells add to the time of an iteration, for each kind of family. */
public final class MissingCells {
  private static final int ROWS = 50_000;
  private static final int COLUMNS = 20;
  private static final int COMPONENTS = 5;
  private static final List<String> LEVELS = List.of("0", "1", "2", "3");

  private MissingCells() {}

  static void run(Lab lab) throws IOException {
    Lab.header("family", "complete, ms", "20% missing, ms", "times as long");
    for (String family :
        List.of(
            "gaussian full",
            "gaussian tied",
            "student-t full",
            "gaussian diag",
            "kmeans",
            "bernoulli",
            "poisson",
            "categorical")) {
      Object[] words = family.split(" ", -1);
      double[] millis =
          Lab.numbers(lab.lines(lab.java(Lab.VECTOR, MissingCells.class, words)).get(0));
      Lab.row(
          family.replace(" ", ", "),
          Lab.fixed(millis[0], 1),
          Lab.fixed(millis[1], 1),
          Lab.fixed(millis[1] / millis[0], 1));
    }
  }

  /**
   * Takes a family and perhaps its covariance, and prints the milliseconds without and with gaps.
   */
  public static void main(String[] arguments) {
    Family<?> family =
        Families.create(
            arguments[0], arguments.length > 1 ? Map.of("covariance", arguments[1]) : Map.of());
    Data complete = table(family.support("x1"));
    System.out.println(millis(family, complete) + " " + millis(family, Inputs.withGaps(complete)));
  }

  private static <C extends Component> double millis(Family<C> family, Data data) {
    Em<C> plain = Em.of(family).components(COMPONENTS).accelerate(false).tolerance(0);
    Mixture<C> start = plain.restarts(1).maxIterations(0).fit(data).mixture();
    return Measure.iteration(plain.start(start), data).millis();
  }

  /** Discrete cells are the real ones, cut at whole numbers. */
  private static Data table(Support support) {
    Data real = Inputs.clusters(ROWS, COLUMNS, COMPONENTS).data;
    if (support == Support.REAL) {
      return real;
    }
    Columns columns = real.columns();
    for (int j = 0; support == Support.CATEGORY && j < COLUMNS; j++) {
      columns = columns.withLevels(columns.name(j), LEVELS);
    }
    int highest = support == Support.BINARY ? 1 : LEVELS.size() - 1;
    Data.Builder table = Data.builder(columns);
    for (int i = 0; i < ROWS; i++) {
      table.add(
          Arrays.stream(real.row(i))
              .map(x -> Math.min(highest, Math.max(0, Math.ceil(x))))
              .toArray());
    }
    return table.build();
  }
}
