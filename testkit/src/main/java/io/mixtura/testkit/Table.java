package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Rows with their weights, known classes and starting responsibilities.
 *
 * @param mixesPatterns whether its blocks have gaps anywhere, and blank rows at the weight 0
 */
record Table(Columns columns, List<Row> rows, boolean mixesPatterns) {
  private static final int SHOWN_ROWS = 20;

  Table(Columns columns, List<Row> rows) {
    this(columns, rows, false);
  }

  /**
   * One row with its responsibilities.
   *
   * @param label its class, or -1 if that is unknown
   * @param blank whether it lacks a given cell or all other cells, so that a fit leaves it out
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(double[] cells, double weight, int label, double[] posterior, boolean blank) {
    Row withWeight(double newWeight) {
      return new Row(cells, newWeight, label, posterior, blank);
    }

    Row withPosterior(double[] newPosterior) {
      return new Row(cells, weight, label, newPosterior, blank);
    }

    /** Returns the weight that this row gives a component. */
    double weightFor(int component) {
      return blank ? 0 : weight * posterior[component];
    }
  }

  /** Draws a scenario's table. Fewer rows give the start of the same table, so it can shrink. */
  static <C extends Component> Table draw(Scenario<C> scenario) {
    SplittableRandom root = new SplittableRandom(scenario.seed());
    double unit = root.nextBoolean() ? 1e-6 : 1e6;
    List<C> sources = scenario.sources();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < scenario.rows(); i++) {
      SplittableRandom random = root.split();
      // The first rows give every component some weight and every column a value.
      boolean spare = i >= sources.size();
      boolean overlaps = scenario.has(Trait.OVERLAP) && random.nextInt(4) > 0;
      double[] cells =
          scenario.has(Trait.DUPLICATES) && spare && random.nextBoolean()
              ? rows.get(random.nextInt(i)).cells().clone()
              : scenario.draw(sources.get(overlaps ? 0 : i % sources.size()), random);
      for (int j = 0; scenario.has(Trait.MISSING_CELLS) && spare && j < cells.length; j++) {
        cells[j] = random.nextInt(scenario.isGiven(j) ? 16 : 4) == 0 ? Double.NaN : cells[j];
      }
      double weight = scenario.has(Trait.ROW_WEIGHTS) ? random.nextInt(spare ? 0 : 1, 14) / 4.0 : 1;
      weight *= scenario.has(Trait.TINY_OR_HUGE_WEIGHTS) ? unit : 1;
      rows.add(new Row(cells, weight, -1, new double[0], scenario.isBlank(cells)));
    }
    long distinct =
        rows.stream()
            .filter(row -> row.weight() > 0 && !row.blank())
            .map(row -> Arrays.stream(row.cells()).boxed().toList())
            .distinct()
            .limit(sources.size())
            .count();
    return new Table(scenario.columns(), rows).withResponsibilities(scenario, (int) distinct);
  }

  /**
   * Draws complete rows with their classes known: so many from each source or, if covariates decide
   * the class, so many on average and at least one.
   */
  static <C extends Component> Table labelled(
      Scenario<C> scenario, int each, SplittableRandom random) {
    List<C> sources = scenario.sources();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < each * sources.size(); i++) {
      int k = i / each;
      double[] cells;
      if (scenario.isGated() && i % each > 0) {
        double[] given = scenario.drawGiven(random);
        k = choose(scenario.logWeights(sources, given), random);
        cells = scenario.draw(sources.get(k), given, random);
      } else {
        cells = scenario.draw(sources.get(k), random);
      }
      rows.add(new Row(cells, 1, k, oneHot(k, sources.size()), false));
    }
    return new Table(scenario.columns(), rows);
  }

  private static int choose(double[] logWeights, SplittableRandom random) {
    double left = random.nextDouble();
    int k = 0;
    while (k < logWeights.length - 1 && left >= Math.exp(logWeights[k])) {
      left -= Math.exp(logWeights[k++]);
    }
    return k;
  }

  private Table withResponsibilities(Scenario<?> scenario, int components) {
    SplittableRandom root = new SplittableRandom(scenario.seed() + (1L << 32));
    List<Row> shared = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      SplittableRandom random = root.split();
      int home = i % components;
      double[] posterior = new double[components];
      if (!scenario.has(Trait.HARD_START)) {
        Arrays.setAll(posterior, k -> random.nextInt(1, 10));
      }
      posterior[home] += scenario.has(Trait.RANDOM_START) ? 1 : 100;
      boolean known = scenario.has(Trait.KNOWN_LABELS) && random.nextBoolean();
      Row row = rows.get(i);
      shared.add(
          new Row(
              row.cells(), row.weight(), known ? home : -1, normalised(posterior), row.blank()));
    }
    return new Table(columns, shared);
  }

  static double[] normalised(double[] values) {
    double total = Arrays.stream(values).sum();
    return Arrays.stream(values).map(value -> value / total).toArray();
  }

  static double[] oneHot(int component, int components) {
    return IntStream.range(0, components).mapToDouble(k -> k == component ? 1 : 0).toArray();
  }

  int components() {
    return rows.get(0).posterior().length;
  }

  Table withRows(List<Row> others) {
    return new Table(columns, others, mixesPatterns);
  }

  Table map(UnaryOperator<Row> change) {
    return withRows(rows.stream().map(change).toList());
  }

  Table part(int from, int to) {
    return withRows(rows.subList(from, to));
  }

  /** Multiplies each weight by its own random factor within 1 +- size; -size mirrors them. */
  Table jitter(double size, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return map(row -> row.withWeight(row.weight() * (1 + size * random.nextDouble(-1, 1))));
  }

  /** Gives each row wholly to the components that have the largest share of it. */
  Table hardened() {
    return map(
        row -> {
          double largest = Arrays.stream(row.posterior()).max().orElseThrow();
          return row.withPosterior(
              normalised(Arrays.stream(row.posterior()).map(s -> s == largest ? 1 : 0).toArray()));
        });
  }

  double[][] responsibilities() {
    return rows.stream().map(Row::posterior).toArray(double[][]::new);
  }

  double[] counts() {
    return IntStream.range(0, components())
        .mapToDouble(k -> rows.stream().mapToDouble(row -> row.weightFor(k)).sum())
        .toArray();
  }

  Data toData() {
    Data.Builder builder = Data.builder(columns);
    for (Row row : rows) {
      builder.add(row.cells(), row.weight(), row.label() < 0 ? null : "" + row.label());
    }
    Data data = builder.build();
    return data.classes().isEmpty()
        ? data
        : data.withClasses(IntStream.range(0, components()).mapToObj(k -> "" + k).toList());
  }

  /**
   * Gives the rows that count as the driver would: in blocks with one pattern of missing cells,
   * unless they are mixed.
   */
  void forEachBlock(BiConsumer<Block, List<Row>> action) {
    Map<BitSet, List<Row>> patterns = new LinkedHashMap<>();
    for (Row row : rows) {
      if (row.weight() > 0 && (!row.blank() || mixesPatterns)) {
        BitSet missing = new BitSet();
        for (int j = 0; !mixesPatterns && j < row.cells().length; j++) {
          missing.set(j, Double.isNaN(row.cells()[j]));
        }
        patterns.computeIfAbsent(missing, pattern -> new ArrayList<>()).add(row);
      }
    }
    for (List<Row> alike : patterns.values()) {
      for (int from = 0; from < alike.size(); from += Block.CAPACITY) {
        List<Row> some = alike.subList(from, Math.min(alike.size(), from + Block.CAPACITY));
        action.accept(block(some), some);
      }
    }
  }

  /** The arrays are longer than the block, and what lies beyond it must be ignored. */
  private Block block(List<Row> some) {
    int length = Math.min(Block.CAPACITY, some.size() + 3);
    double[][] cells = new double[columns.size()][length];
    double[] weights = new double[length];
    for (int i = 0; i < length; i++) {
      Row row = some.get(i % some.size());
      weights[i] = row.blank() ? 0 : row.weight();
      for (int j = 0; j < cells.length; j++) {
        cells[j][i] = row.cells()[j];
      }
    }
    boolean plain = Arrays.stream(weights).allMatch(weight -> weight == 1);
    return Block.wrap(0, some.size(), cells, plain ? null : weights, null);
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    for (Row row : rows.subList(0, Math.min(rows.size(), SHOWN_ROWS))) {
      lines.add(
          ("  row " + Arrays.toString(row.cells()))
              + (row.weight() == 1 ? "" : ", weight " + row.weight())
              + (row.label() < 0 ? "" : ", class " + row.label())
              + (components() == 1
                  ? ""
                  : ", responsibilities " + Arrays.toString(row.posterior())));
    }
    if (rows.size() > SHOWN_ROWS) {
      lines.add("  and " + (rows.size() - SHOWN_ROWS) + " more rows");
    }
    return String.join(System.lineSeparator(), lines);
  }
}
