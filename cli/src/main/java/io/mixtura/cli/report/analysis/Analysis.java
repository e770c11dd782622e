package io.mixtura.cli.report.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Ints;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.Columns;
import io.mixtura.core.Covariates;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import io.mixtura.selection.Classification;
import io.mixtura.selection.NotableRow;
import io.mixtura.selection.Profile;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A model applied to its rows: the statistics, centres and spreads that all figures draw on. */
public final class Analysis {
  // Separations closer than this differ only by rounding, as they all do under one component.
  private static final double SEPARATION_STEP = 1e-9;

  /** The components that the page shows. */
  public final Mixture<?> mixture;

  /** The number that each of them has in the whole model. */
  public final int[] numbers;

  public final Columns columns;

  /** The rows, with weight 0 for those that a fit leaves out. */
  public final Data data;

  /** The columns that the model only conditions on. */
  public final int[] given;

  /** The other columns, which alone have a distribution. */
  public final int[] modelled;

  public final List<ColumnStats> stats;
  public final RowScan scan;
  public final Classification classification;
  public final List<Part> parts;

  /** All rows that count, or a sample of them that is weighted to stand for all. */
  public final List<ScoredRow> sample;

  /** As {@code [component][column]}; NaN where neither the model nor a row tells. */
  public final double[][] centres;

  /** As {@code [component][part]}. */
  private final Spread[][] spreads;

  private final Mixture<?> whole;
  private final Profile[] profiles;

  public Analysis(Mixture<?> whole, int[] shown, Data rows) {
    this.whole = whole;
    this.numbers = shown;
    this.mixture = Subset.of(whole, shown);
    this.columns = mixture.columns();
    IntPredicate isGiven = j -> mixture.family().isGiven(columns.name(j));
    this.given = IntStream.range(0, columns.size()).filter(isGiven).toArray();
    this.modelled = IntStream.range(0, columns.size()).filter(isGiven.negate()).toArray();
    this.data = given.length == 0 ? rows : usable(mixture, rows, modelled);
    this.stats = ColumnStats.of(data);
    this.scan = new RowScan(mixture, data, modelled);
    checkArgument(
        scan.rows > 0,
        "no row has %s, so there is nothing to report",
        given.length == 0
            ? "both weight and an observed cell"
            : "weight, every predictor and covariate, and a modelled cell");
    this.classification = Classification.of(mixture, data);
    this.profiles = new Profile[columns.size()];
    classification.profiles().forEach(own -> profiles[columns.indexOf(own.column())] = own);
    this.parts = Part.of(mixture);
    this.sample = scan.sampler.rows();
    this.spreads = new Spread[mixture.size()][parts.size()];
    this.centres = new double[mixture.size()][];
    for (int k = 0; k < centres.length; k++) {
      Spread[] own = spreads[k];
      for (int p = 0; p < own.length; p++) {
        own[p] = Spread.of(parts.get(p), support(parts.get(p).positions()[0]), k, sample);
      }
      centres[k] = assemble(p -> own[p].centre());
    }
  }

  private static Data usable(Mixture<?> mixture, Data rows, int[] modelled) {
    IntPredicate counts =
        i ->
            !Unwrapped.lacksGiven(mixture, rows.row(i))
                && Arrays.stream(modelled).anyMatch(j -> !Double.isNaN(rows.get(i, j)));
    return rows.withWeights(Vectors.of(rows.rows(), i -> counts.test(i) ? rows.weight(i) : 0));
  }

  public boolean isPartitioning() {
    return mixture.family() instanceof Partitioning<?>;
  }

  /** Returns the columns on which the mixing weights may depend. */
  public int[] covariates() {
    return mixture.family() instanceof Covariates<?> outer
        ? Arrays.stream(given).filter(j -> outer.names().contains(columns.name(j))).toArray()
        : new int[0];
  }

  public boolean hasVaryingWeights() {
    return mixture.size() > 1 && covariates().length > 0;
  }

  public boolean isThinned() {
    return sample.size() < scan.rows;
  }

  public Support support(int column) {
    return mixture.family().support(columns.name(column));
  }

  /** Whether a column holds measurements, shares or counts, as opposed to answers. */
  public boolean isNumeric(int column) {
    return support(column) != Support.BINARY && support(column) != Support.CATEGORY;
  }

  public boolean isCount(int column) {
    return support(column) == Support.COUNT || support(column) == Support.COUNT_OF_TOTAL;
  }

  public int[] modelledWhere(IntPredicate test) {
    return Arrays.stream(modelled).filter(test).toArray();
  }

  public Profile profile(int column) {
    return profiles[column];
  }

  /** Returns the columns that set the components furthest apart, the best first. */
  public int[] ranked(int[] among, int most) {
    Comparator<Integer> bestFirst =
        Comparator.comparingDouble(j -> -Math.rint(profiles[j].separation() / SEPARATION_STEP));
    return Ints.toArray(Ints.asList(among).stream().sorted(bestFirst).limit(most).toList());
  }

  /** As {@link #ranked}, but in the table's order. */
  public int[] mostSeparating(int[] among, int most) {
    return Arrays.stream(ranked(among, most)).sorted().toArray();
  }

  /** Returns how far a cell typically lies from its component's centre; NaN if no row tells. */
  public double medianOffset(int column) {
    double[] offsets =
        sample.stream()
            .filter(row -> row.component() < centres.length)
            .mapToDouble(row -> Math.abs(row.cells()[column] - centres[row.component()][column]))
            .filter(Double::isFinite)
            .toArray();
    return offsets.length == 0 ? Double.NaN : Quantiles.median().computeInPlace(offsets);
  }

  /** Returns a listed row's cells and responsibilities. */
  public ScoredRow scored(NotableRow row) {
    int index = Math.toIntExact(row.index());
    return ScoredRow.of(data, index, mixture.predict(new double[][] {data.row(index)}), 0);
  }

  /** Returns the product of a component's spread matrix and a vector over all columns. */
  public double[] spreadTimes(int k, double[] vector) {
    return assemble(
        p -> spreads[k][p].times().apply(Vectors.select(vector, parts.get(p).positions())));
  }

  /** Returns the parts that hold any of these columns. */
  public List<Part> partsOf(int[] wanted) {
    BitSet set = new BitSet();
    Arrays.stream(wanted).forEach(set::set);
    return parts.stream()
        .filter(part -> Arrays.stream(part.positions()).anyMatch(set::get))
        .toList();
  }

  /** Whether any component's spread along these columns has this basis. */
  public boolean uses(Spread.Basis basis, int[] wanted) {
    return partsOf(wanted).stream()
        .map(parts::indexOf)
        .anyMatch(p -> Arrays.stream(spreads).anyMatch(own -> own[p].basis() == basis));
  }

  public int sizeWithNoise() {
    return mixture.size() + (mixture.noise().isPresent() ? 1 : 0);
  }

  /** Returns a component's number and class, or "noise". */
  public String name(int k) {
    if (k == mixture.size()) {
      return "noise";
    }
    return numbers[k] + (whole.classes().isEmpty() ? "" : ": " + whole.classes().get(numbers[k]));
  }

  /** Returns the mixing weight of a component or of the noise; with covariates, its average. */
  public double weight(int k) {
    return k < mixture.size() ? whole.weight(numbers[k]) : mixture.noise().orElseThrow().weight();
  }

  private double[] assemble(IntFunction<double[]> ofPart) {
    double[] all = new double[columns.size()];
    for (int p = 0; p < parts.size(); p++) {
      double[] own = ofPart.apply(p);
      for (int j = 0; j < own.length; j++) {
        all[parts.get(p).positions()[j]] = own[j];
      }
    }
    return all;
  }
}
