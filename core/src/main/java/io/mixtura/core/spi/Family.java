package io.mixtura.core.spi;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A kind of component with its settings: immutable and thread-safe.
 *
 * <p>A fit calls {@link #forColumns}, then {@link #check} on every block, then {@link #prepare},
 * and from there on uses the prepared family: {@link #scorer} and {@link #moments} in every pass.
 * Further abilities are separate interfaces: {@link Conditioning}, {@link Constrainable} and {@link
 * Partitioning}. To be saved, loaded, or run on Spark, a family needs a {@link FamilyProvider}.
 *
 * @param <C> the component type
 */
public interface Family<C extends Component> {
  /** Returns the name in model files and on the command line, such as "gaussian". */
  String name();

  /** Returns the settings from which the family's provider makes it again. */
  default Map<String, String> settings() {
    return Map.of();
  }

  /**
   * Rebuilds a component from its parameters.
   *
   * @throws IllegalArgumentException naming the parameter, if they are not valid
   */
  C component(Parameters parameters);

  /**
   * Returns a rough component under which every row of the data is possible. The first moments of a
   * run are made from it.
   */
  C initial(Summary data);

  /** Returns empty moments for the next M-step after these components. */
  Moments<C> moments(List<C> current);

  /** Counts the free parameters of these components, shared ones once, without mixing weights. */
  int freeParameters(List<C> components);

  /** Returns a scorer for these components. Override it where they can share work. */
  default Scorer scorer(List<C> components) {
    return (block, out) -> {
      for (int k = 0; k < components.size(); k++) {
        components.get(k).logDensity(block, out[k]);
      }
    };
  }

  /** Returns what the family takes the named column to be. */
  default Support support(String column) {
    return Support.REAL;
  }

  /**
   * Returns whether the family conditions on the named column and does not model it, as a
   * regression does with a predictor. Densities are then those of the other columns given these.
   *
   * <p>A row that lacks a given cell never reaches a component, and a fit also leaves out a row
   * that has only given cells. To impute or be sampled, such a family is {@link Conditioning}: its
   * conditional for a row with all given cells is a component without given columns.
   *
   * @since 0.2.0
   */
  default boolean isGiven(String column) {
    return false;
  }

  /** Returns whether densities and moments are exact on blocks with unobserved columns. */
  default boolean handlesMissing() {
    return false;
  }

  /**
   * Returns this family for a table with these columns. It matters to families that pick columns by
   * name or need their levels.
   */
  default Family<C> forColumns(Columns columns) {
    return this;
  }

  /**
   * Refuses values that no component could produce. Here NaN may stand in any cell; skip it.
   *
   * @throws DataException naming the row and the column
   */
  default void check(Block block, Columns columns) {}

  /**
   * Returns this family with what must be fixed before the run, such as variance floors and default
   * priors. Only {@link Moments#maximize}, {@link #initial}, {@link #logPrior} and {@link
   * #spurious} may rely on it: on Spark, the rest runs on a family made from {@link #settings}.
   *
   * @param components how many components will be fitted
   * @param warnings takes remarks about the data
   * @throws IllegalArgumentException with a remedy, if the data cannot be fitted
   */
  default Family<C> prepare(Summary data, int components, Consumer<Warning> warnings) {
    return this;
  }

  /** Returns the log prior density that the M-step maximises along with Q; 0 without a prior. */
  default double logPrior(List<C> components) {
    return 0;
  }

  /**
   * Names the components that owe their likelihood to a chance arrangement of a few rows. A fit
   * with one loses to any sound fit. The default judges continuous components by their {@link
   * MeanAndCovariance}: one is spurious if its rows are few, nearly tied and not far from the rest.
   *
   * @param rows how many rows stand behind each component
   */
  default List<Warning> spurious(List<C> components, double[] rows) {
    Support support = support(Columns.numbered(1).name(0));
    boolean continuous = support == Support.REAL || support == Support.PROPORTION;
    return continuous && !(this instanceof Partitioning<?>)
        ? MomentShapes.spurious(components, rows)
        : List.of();
  }
}
