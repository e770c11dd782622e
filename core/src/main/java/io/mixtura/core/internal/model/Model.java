package io.mixtura.core.internal.model;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.data.GivenColumns;
import io.mixtura.core.internal.data.PortableFamily;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Scorer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A mixture as the engine sees it. It trusts its arguments and hands out its own arrays: only read
 * them. Arrays over components have one more entry, the last, if there is a noise component.
 */
public final class Model<C extends Component> implements Serializable {
  private static final long serialVersionUID = 1;

  public final transient Family<C> family;
  public final transient Columns columns;
  public final transient List<C> components;
  public final transient double[] weights;
  public final transient double[] logWeights;
  public final transient @Nullable UniformBox noise;
  public final transient List<String> classes;

  // Found when first asked for, since most models live for one iteration.
  private transient volatile @Nullable GivenColumns given;

  public Model(
      Family<C> family,
      Columns columns,
      double[] weights,
      List<C> components,
      @Nullable UniformBox noise,
      List<String> classes) {
    this.family = family;
    this.columns = columns;
    this.components = List.copyOf(components);
    this.weights = weights;
    this.logWeights = new double[weights.length];
    Arrays.setAll(logWeights, k -> Math.log(weights[k]));
    this.noise = noise;
    this.classes = classes;
  }

  /** Returns the columns that the family conditions on. */
  public GivenColumns given() {
    GivenColumns known = given;
    if (known == null) {
      known = GivenColumns.of(family, columns);
      given = known;
    }
    return known;
  }

  /** Returns the number of components, without the noise. */
  public int size() {
    return components.size();
  }

  public C component(int k) {
    return components.get(k);
  }

  public Model<C> with(double[] newWeights, List<C> newComponents) {
    return new Model<>(family, columns, newWeights, newComponents, noise, classes);
  }

  /** Returns the model whose component k is this one's {@code order[k]}; the noise stays last. */
  public Model<C> reordered(int[] order) {
    double[] newWeights = weights.clone();
    for (int k = 0; k < size(); k++) {
      newWeights[k] = weights[order[k]];
    }
    List<C> moved = Arrays.stream(order, 0, size()).mapToObj(this::component).toList();
    return with(
        newWeights,
        order[0] != 0 && family instanceof Gating<C> gating
            ? gating.relativeToFirst(moved)
            : moved);
  }

  /** As {@link #with}, for components from several fits, whose covariates' effects do not match. */
  public Model<C> assembled(double[] newWeights, List<C> newComponents) {
    return with(
        newWeights,
        family instanceof Gating<C> gating
            ? gating.withWeights(newComponents, newWeights)
            : newComponents);
  }

  /** Returns the log mixing weights of a row that has its given cells. */
  public double[] logWeights(double[] row) {
    return gate(() -> Block.of(row))
        .map(own -> Arrays.stream(own).mapToDouble(ofRows -> ofRows[0]).toArray())
        .orElse(logWeights);
  }

  private Optional<double[][]> gate(Supplier<Block> part) {
    return family instanceof Gating<C> gating
        ? gating.logWeights(components, part.get())
        : Optional.empty();
  }

  /** Draws one row from a component, which may be the noise. */
  public double[] sample(int k, RandomGenerator random) {
    return k < size() ? component(k).sample(random) : requireNonNull(noise).sample(random);
  }

  /**
   * Scores a part of a block, the noise included. Adding {@link #logWeights} then gives each row's
   * log of weight times density, also where the weights vary from row to row.
   */
  public void score(Scorer scorer, Block part, double[][] out) {
    scorer.score(part, out);
    if (noise != null) {
      noise.logDensity(part, out[size()]);
    }
    double[][] ofRows = gate(() -> part).orElse(new double[0][]);
    for (int k = 0; k < ofRows.length; k++) {
      for (int i = 0; weights[k] > 0 && i < part.rows(); i++) {
        out[k][i] += ofRows[k][i] - logWeights[k];
      }
    }
  }

  /** Components need not be serialisable, so they travel as their parameters. */
  private Object writeReplace() {
    List<Parameters> parameters = components.stream().map(C::parameters).toList();
    return new Portable<>(
        new PortableFamily<>(family, columns), weights, parameters, noise, classes);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Portable<C extends Component>(
      PortableFamily<C> family,
      double[] weights,
      List<Parameters> parameters,
      @Nullable UniformBox noise,
      List<String> classes)
      implements Serializable {
    private Object readResolve() {
      List<C> components = parameters.stream().map(family.get()::component).toList();
      return new Model<>(family.get(), family.columns(), weights, components, noise, classes);
    }
  }
}
