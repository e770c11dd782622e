package io.mixtura.expfamilies;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import io.mixtura.expfamilies.internal.Providers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/**
 * Independent categorical columns, the latent class model: each {@link Categorical} component has a
 * probability for every level of every column.
 *
 * <p>A cell holds the index of its level among the {@linkplain Columns#levels column's levels}. A
 * column without named levels has the codes from 0 to its largest value, at most 65,535.
 *
 * <p>The default is the maximum-likelihood fit, which gives exactly 0 to a level that a component's
 * rows lack; {@link #prior} avoids that.
 */
public final class Categoricals implements Conditioning<Categorical> {
  /** Each code up to the largest takes a parameter, so a stray large number must be refused. */
  private static final int MOST_CODES = 65_536;

  private final double concentration;
  private final @Nullable Columns columns;

  private Categoricals(double concentration, @Nullable Columns columns) {
    this.concentration = concentration;
    this.columns = columns;
  }

  /** Returns the family, fitted by maximum likelihood. */
  public static Categoricals independent() {
    return new Categoricals(1, null);
  }

  /**
   * Returns the family fitted by the posterior mode under a symmetric Dirichlet prior, which adds
   * concentration - 1 to the count of every level. It is 1 or more; 2 gives add-one smoothing, and
   * 1 no prior.
   */
  public Categoricals prior(double concentration) {
    checkArgument(
        concentration >= 1 && Double.isFinite(concentration),
        "a Dirichlet prior needs a finite concentration of 1 or more to have a mode, not %s",
        concentration);
    return new Categoricals(concentration, columns);
  }

  @Override
  public String name() {
    return "categorical";
  }

  @Override
  public Map<String, String> settings() {
    return concentration > 1 ? Map.of(Providers.PRIOR, Double.toString(concentration)) : Map.of();
  }

  @Override
  public Support support(String column) {
    return Support.CATEGORY;
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public Categoricals forColumns(Columns columns) {
    return new Categoricals(concentration, columns);
  }

  @Override
  public void check(Block block, Columns columns) {
    for (int i = 0; i < block.rows(); i++) {
      for (int j = 0; j < block.dimension(); j++) {
        double x = block.column(j)[i];
        int levels = columns.levels(j).isEmpty() ? MOST_CODES : columns.levels(j).size();
        if (!Double.isNaN(x) && Categorical.level(x) >= levels) {
          throw DataException.cell(
              block.firstRow() + i,
              columns.name(j),
              x,
              ("which is not a level; code the levels as whole numbers from 0 to " + (levels - 1))
                  + " or choose another family");
        }
      }
    }
  }

  @Override
  public Categorical component(Parameters parameters) {
    double[][] table = parameters.matrix(Categorical.PROBABILITY);
    for (int j = 0; columns != null && j < Math.min(table.length, columns.size()); j++) {
      int levels = columns.levels(j).size();
      checkArgument(
          levels == 0 || levels == table[j].length,
          "probability has %s entries for column '%s'; give one for each of its %s levels",
          table[j].length,
          columns.name(j),
          levels);
    }
    return new Categorical(table);
  }

  @Override
  public Categorical initial(Summary data) {
    Data sample = data.sample();
    // A sample may have missed a rare level, which must stay possible.
    double missed = sample.rows() < data.rows() ? data.totalWeight() / (double) data.rows() : 0;
    double[][] table = new double[data.columns().size()][];
    for (int j = 0; j < table.length; j++) {
      int levels = Math.max(data.columns().levels(j).size(), (int) data.max(j) + 1);
      double[] counts = new double[levels];
      Arrays.fill(counts, missed + (concentration - 1));
      for (int i = 0; i < sample.rows(); i++) {
        if (!Double.isNaN(sample.get(i, j))) {
          counts[(int) sample.get(i, j)] += sample.weight(i);
        }
      }
      table[j] = Simplex.normalize(counts);
    }
    return new Categorical(table);
  }

  @Override
  public Scorer scorer(List<Categorical> components) {
    ObservedLevels cells = new ObservedLevels();
    return new Scorer() {
      @Override
      public void score(Block block, double[][] out) {
        Categorical.score(components, block, cells, out);
      }

      @Override
      public boolean handlesMixedPatterns() {
        return true;
      }
    };
  }

  @Override
  public Moments<Categorical> moments(List<Categorical> current) {
    Columns named = columns == null ? Columns.numbered(current.get(0).dimension()) : columns;
    return new LevelCounts(current, concentration - 1, named);
  }

  /**
   * Counts the levels that some component can produce: those that occur in the data, or all of them
   * under a prior.
   */
  @Override
  public int freeParameters(List<Categorical> components) {
    int perComponent = 0;
    for (int j = 0; j < components.get(0).dimension(); j++) {
      BitSet possible = new BitSet();
      for (Categorical component : components) {
        double[] p = component.probabilities[j];
        for (int level = 0; level < p.length; level++) {
          possible.set(level, p[level] > 0 || possible.get(level));
        }
      }
      perComponent += possible.cardinality() - 1;
    }
    return components.size() * perComponent;
  }

  @Override
  public double logPrior(List<Categorical> components) {
    if (concentration == 1) {
      return 0;
    }
    double perLevel = LogGamma.value(concentration);
    double sum = 0;
    for (Categorical component : components) {
      for (double[] logs : component.logs) {
        sum += LogGamma.value(logs.length * concentration) - logs.length * perLevel;
        sum += (concentration - 1) * Simplex.sum(logs);
      }
    }
    return sum;
  }

  @Override
  public Categorical marginal(Categorical component, int[] columns) {
    return new Categorical(
        Arrays.stream(columns).mapToObj(j -> component.probabilities[j]).toArray(double[][]::new));
  }
}
