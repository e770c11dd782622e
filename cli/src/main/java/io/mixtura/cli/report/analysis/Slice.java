package io.mixtura.cli.report.analysis;

import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The rows along which a curve is drawn: one given column varies, and the others are held.
 *
 * @param held the columns that keep their values in {@code typical}
 * @param powers the columns that are the square or cube of the one that varies, with the exponent.
 *     Held still, they would turn a polynomial into a line that fits no row.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record Slice(int column, int[] held, Map<Integer, Integer> powers, double[] typical) {
  private static final int HIGHEST_POWER = 3;
  // In standard deviations of the power, which a file may hold rounded.
  private static final double POWER_TOLERANCE = 0.01;

  /** Takes all the columns that the curve depends on, and a {@link TypicalRow}. */
  public static Slice of(Analysis analysis, int column, int[] inputs, double[] typical) {
    int[] others = IntStream.of(inputs).filter(j -> j != column).toArray();
    Map<Integer, Integer> powers = new TreeMap<>();
    for (int j : others) {
      exponent(analysis, column, j).ifPresent(exponent -> powers.put(j, exponent));
    }
    int[] held = IntStream.of(others).filter(j -> !powers.containsKey(j)).toArray();
    return new Slice(column, held, powers, typical);
  }

  /** Returns the row in which the column has this value. */
  public double[] row(double value) {
    double[] row = Vectors.with(typical, column, value);
    powers.forEach((j, exponent) -> row[j] = Math.pow(value, exponent));
    return row;
  }

  private static OptionalInt exponent(Analysis analysis, int base, int column) {
    double tolerance = POWER_TOLERANCE * analysis.stats.get(column).deviation();
    boolean numbers =
        IntStream.of(base, column).allMatch(j -> analysis.columns.levels(j).isEmpty());
    return IntStream.rangeClosed(2, HIGHEST_POWER)
        .filter(
            exponent ->
                numbers
                    && analysis.sample.stream()
                        .map(ScoredRow::cells)
                        .allMatch(
                            row ->
                                Math.abs(Math.pow(row[base], exponent) - row[column]) < tolerance))
        .findFirst();
  }
}
