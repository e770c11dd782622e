package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.Part;
import io.mixtura.cli.report.analysis.Spread;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The components' weights, sizes and {@link Quantity quantities}.
 *
 * @param overview a line for each component
 * @param byColumn a line for each column, if the overview has no room for the vectors
 */
public record ComponentTables(Table overview, List<Table> byColumn) {
  static final int MOST_LINES = 40; // More are too long to read.
  // In letters: the room that the page has for vectors, and what a number takes of it.
  private static final int ROOM = 72;
  private static final int NUMBER_WIDTH = 8;
  private static final MathContext ESTIMATE = new MathContext(2);

  /** With {@code sampled}, the rows are a weighted sample of the table. */
  public static ComponentTables of(Analysis analysis, boolean sampled) {
    List<Quantity> all =
        analysis.parts.stream().flatMap(part -> Quantity.of(analysis, part).stream()).toList();
    List<Quantity> vectors =
        all.stream().filter(q -> !q.single() && q.length() <= MOST_LINES).toList();
    int across = vectors.stream().mapToInt(quantity -> width(analysis, quantity)).sum();
    boolean roomy =
        across <= Math.max(ROOM, vectors.size() * analysis.mixture.size() * NUMBER_WIDTH);

    Table.Builder<Integer> table = new Table.Builder<>(upTo(analysis.sizeWithNoise()));
    table.cells("", "Component", k -> Table.Cell.ofComponent(analysis, k));
    table.text("Weight", k -> Decimals.weight(analysis.weight(k)));
    double[] sizes = analysis.classification.sizes();
    if (sampled) {
      table.text(
          "Rows, estimated", k -> size(BigDecimal.valueOf(sizes[k]).round(ESTIMATE).doubleValue()));
    } else {
      table.text("Rows", k -> size(sizes[k]));
    }
    // Single numbers come first, where a wide table cannot push them out of sight.
    all.stream().filter(Quantity::single).forEach(q -> addEntries(table, analysis, q));
    vectors.stream()
        .filter(q -> roomy || !q.isByColumn())
        .forEach(q -> addEntries(table, analysis, q));

    List<Table> byColumn = new ArrayList<>();
    for (Part part : analysis.parts) {
      List<Quantity> own =
          vectors.stream().filter(q -> q.part().equals(part) && q.isByColumn()).toList();
      if (!roomy && !own.isEmpty()) {
        byColumn.add(byColumn(analysis, part, own));
      }
    }
    return new ComponentTables(table.build(note(analysis, all)), byColumn);
  }

  static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** Returns the letters that a vector takes in the overview. */
  private static int width(Analysis analysis, Quantity vector) {
    return vector.isByColumn()
        ? IntStream.of(vector.part().positions())
            .map(j -> Math.max(NUMBER_WIDTH, analysis.columns.name(j).length()))
            .sum()
        : vector.length() * NUMBER_WIDTH;
  }

  private static String size(double weight) {
    return weight == (double) (long) weight
        ? Decimals.count((long) weight)
        : Decimals.brief(weight);
  }

  private static void addEntries(
      Table.Builder<Integer> table, Analysis analysis, Quantity quantity) {
    for (int entry = 0; entry < quantity.length(); entry++) {
      List<String> texts = quantity.texts(analysis, entry);
      String heading =
          quantity.isByColumn()
              ? analysis.columns.name(quantity.part().positions()[entry])
              : Integer.toString(entry);
      // The noise, which comes last, has no parameters.
      table.text(
          quantity.single() ? "" : quantity.name(),
          quantity.single() ? title(analysis, quantity) : heading,
          k -> k < texts.size() ? texts.get(k) : "");
    }
  }

  private static Table byColumn(Analysis analysis, Part part, List<Quantity> quantities) {
    List<Integer> entries = upTo(part.positions().length);
    Table.Builder<Integer> table = new Table.Builder<>(entries);
    table.text("Column", entry -> analysis.columns.name(part.positions()[entry]));
    for (Quantity quantity : quantities) {
      List<List<String>> texts =
          entries.stream().map(entry -> quantity.texts(analysis, entry)).toList();
      for (int k : upTo(analysis.mixture.size())) {
        table.ofComponent(quantity.name(), analysis, k, entry -> texts.get(entry).get(k));
      }
    }
    return table.build("");
  }

  /** In a product, a single number has no column to tell whose it is. */
  private static String title(Analysis analysis, Quantity quantity) {
    return (analysis.parts.size() > 1 ? quantity.part().family().name() + " " : "")
        + quantity.name();
  }

  private static String note(Analysis analysis, List<Quantity> all) {
    String note =
        "Rows are counted where they most probably belong"
            + (analysis.scan.totalWeight == (double) analysis.scan.rows
                ? "."
                : ", by their weights.");
    if (analysis.hasVaryingWeights()) {
      note +=
          " The weights depend on the covariates. These are their averages over the fitted rows,"
              + " which any density on this page uses.";
    }
    if (analysis.isPartitioning() && analysis.modelled.length <= MOST_LINES) {
      note += " The standard deviations are those of each component's rows.";
    }
    if (analysis.uses(Spread.Basis.SCALE, analysis.modelled)) {
      note +=
          " A Student-t's scale is the square root of the diagonal of its scale matrix, and nears"
              + " the standard deviation as the degrees of freedom (dof) grow.";
    }
    if (all.stream().anyMatch(quantity -> quantity.length() > MOST_LINES)) {
      note += " Parameters that are too long for a table are in the model file.";
    }
    return note;
  }
}
