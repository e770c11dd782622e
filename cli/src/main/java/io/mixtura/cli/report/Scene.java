package io.mixtura.cli.report;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A model, its rows, and what every figure needs to know of the two. */
final class Scene {
  final Mixture<?> mixture;
  final Columns columns;
  final Data data;
  final List<ColumnStats> stats;
  final Survey survey;
  final List<Piece> pieces;

  /** All rows that count, or a sample of them that is weighted to stand for all. */
  final List<Scored> sample;

  /** As {@code [component][column]}; NaN where neither the model nor a row tells. */
  final double[][] centres;

  /** As {@code [component][piece]}. */
  private final Spread[][] spreads;

  Scene(Mixture<?> mixture, Data data) {
    this.mixture = mixture;
    this.columns = mixture.columns();
    this.data = data;
    this.stats = ColumnStats.of(data);
    this.survey = new Survey(mixture, data, stats);
    checkArgument(
        survey.rows > 0,
        "no row has both weight and an observed cell, so there is nothing to report");
    this.pieces = Piece.of(mixture);
    this.sample = survey.thinning.rows();
    this.spreads = new Spread[mixture.size()][pieces.size()];
    this.centres = new double[mixture.size()][];
    for (int k = 0; k < centres.length; k++) {
      Spread[] own = spreads[k];
      for (int p = 0; p < own.length; p++) {
        own[p] = Spread.of(pieces.get(p), support(pieces.get(p).positions()[0]), k, sample);
      }
      centres[k] = assemble(p -> own[p].centre());
    }
  }

  boolean isPartitioning() {
    return mixture.family() instanceof Partitioning<?>;
  }

  boolean isThinned() {
    return sample.size() < survey.rows;
  }

  Support support(int column) {
    return mixture.family().support(columns.name(column));
  }

  /** Whether a column holds measurements, shares or counts, as opposed to answers. */
  boolean isNumeric(int column) {
    return support(column) != Support.BINARY && support(column) != Support.CATEGORY;
  }

  boolean isCount(int column) {
    return support(column) == Support.COUNT || support(column) == Support.COUNT_OF_TOTAL;
  }

  int[] columnsWhere(IntPredicate test) {
    return IntStream.range(0, columns.size()).filter(test).toArray();
  }

  /** Returns at most so many of these columns: those that set the components furthest apart. */
  int[] mostTelling(int[] among, int most) {
    return Arrays.stream(among)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -separation(j)))
        .limit(most)
        .mapToInt(j -> j)
        .sorted()
        .toArray();
  }

  /** Returns the product of a component's spread matrix and a vector over all columns. */
  double[] spreadTimes(int k, double[] vector) {
    return assemble(
        p -> spreads[k][p].times().apply(Vectors.select(vector, pieces.get(p).positions())));
  }

  /** Returns the pieces that hold any of these columns. */
  List<Piece> piecesOf(int[] wanted) {
    BitSet set = new BitSet();
    Arrays.stream(wanted).forEach(set::set);
    return pieces.stream()
        .filter(piece -> Arrays.stream(piece.positions()).anyMatch(set::get))
        .toList();
  }

  /** Whether any component's spread along these columns has this basis. */
  boolean uses(Spread.Basis basis, int[] wanted) {
    return piecesOf(wanted).stream()
        .map(pieces::indexOf)
        .anyMatch(p -> Arrays.stream(spreads).anyMatch(own -> own[p].basis() == basis));
  }

  /** Returns a component's number and class, or "noise". */
  String name(int k) {
    if (k == mixture.size()) {
      return "noise";
    }
    return mixture.classes().isEmpty() ? Integer.toString(k) : k + ": " + mixture.classes().get(k);
  }

  /** Returns the mixing weight of a component or of the noise. */
  double weight(int k) {
    return k < mixture.size() ? mixture.weight(k) : mixture.noise().orElseThrow().weight();
  }

  /** Returns a cell as the file had it. */
  String text(int column, double cell) {
    List<String> levels = columns.levels(column);
    return Double.isNaN(cell) || levels.isEmpty()
        ? Numbers.against(cell, stats.get(column).deviation() / 100)
        : levels.get((int) cell);
  }

  /** Returns the share of a column's variance that lies between the components' centres. */
  private double separation(int column) {
    ColumnStats all = stats.get(column);
    double sum = 0;
    for (int k = 0; k < centres.length && all.deviation() > 0; k++) {
      double offset = (centres[k][column] - all.mean()) / all.deviation();
      sum += Double.isNaN(offset) ? 0 : mixture.weight(k) * offset * offset;
    }
    return sum;
  }

  private double[] assemble(IntFunction<double[]> ofPiece) {
    double[] all = new double[columns.size()];
    for (int p = 0; p < pieces.size(); p++) {
      double[] own = ofPiece.apply(p);
      for (int j = 0; j < own.length; j++) {
        all[pieces.get(p).positions()[j]] = own[j];
      }
    }
    return all;
  }
}
