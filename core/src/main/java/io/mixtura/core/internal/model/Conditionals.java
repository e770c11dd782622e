package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.internal.data.BlockWriter;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Family;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Marginal and conditional mixtures, and imputation. */
public final class Conditionals {
  private Conditionals() {}

  public static <C extends Component> Model<C> marginal(Model<C> model, String... names) {
    int[] columns = Arrays.stream(names).mapToInt(model.columns::indexOf).toArray();
    Conditioning<C> family = conditioning(model.family);
    return over(model, columns, model.weights, c -> family.marginal(c, columns));
  }

  public static <C extends Component> Model<C> conditional(Model<C> model, double[] row) {
    Conditioning<C> family = conditioning(model.family);
    double[] posterior = new double[model.weights.length];
    Predictor.one(model, row, posterior);
    OptionalInt lacking = model.given().lacking(row);
    if (lacking.isPresent()) {
      throw new DataException(
          0,
          "column '"
              + model.columns.name(lacking.getAsInt())
              + "' is missing, and the model only conditions on it; give it a value");
    }
    int[] missing = missing(row);
    checkArgument(
        missing.length > 0, "the row has no NaN; put NaN in the columns that you ask for");
    return missing.length == row.length
        ? model
        : over(model, missing, posterior, c -> family.conditional(c, row));
  }

  public static <C extends Component> double[] impute(
      Model<C> model, double[] row, Function<Model<C>, double[]> fill) {
    BlockWriter.checkRow(0, row, model.columns);
    int[] missing = missing(row);
    double[] filled = row.clone();
    if (missing.length > 0) {
      double[] values = fill.apply(conditional(model, row));
      for (int m = 0; m < missing.length; m++) {
        filled[missing[m]] = values[m];
      }
    }
    return filled;
  }

  /** Draws a row's modelled cells for its given ones, and returns the component that made them. */
  public static int draw(Model<?> model, double[] row, RandomGenerator random) {
    int[] modelled = model.given().modelled();
    Arrays.stream(modelled).forEach(j -> row[j] = Double.NaN);
    Model<?> rest = conditional(model, row);
    int component = Randomness.index(rest.weights, random);
    double[] drawn = rest.sample(component, random);
    for (int m = 0; m < modelled.length; m++) {
      row[modelled[m]] = drawn[m];
    }
    return component;
  }

  /** Returns each column's mean or, if it has levels, the most probable one. */
  public static <C extends Component> double[] typical(Model<C> model) {
    List<String> names = model.columns.names();
    Predicate<String> categorical =
        name ->
            switch (model.family.support(name)) {
              case CATEGORY -> true;
              case BINARY -> !model.columns.levels(model.columns.indexOf(name)).isEmpty();
              default -> false;
            };
    if (names.stream().noneMatch(categorical)) {
      return MixtureStatistics.mean(model);
    }
    return names.stream()
        .mapToDouble(
            name ->
                categorical.test(name)
                    ? mode(marginal(model, name))
                    : MixtureStatistics.mean(marginal(model, name))[0])
        .toArray();
  }

  private static int mode(Model<?> categorical) {
    // Levels may be unnamed, so stop once what is left cannot beat the best.
    int best = 0;
    double largest = 0;
    double left = 1;
    for (int level = 0; left > largest; level++) {
      double probability = Math.exp(Predictor.logDensity(categorical, new double[] {level}));
      if (probability > largest) {
        best = level;
        largest = probability;
      }
      left -= probability;
    }
    return best;
  }

  private static <C extends Component> Model<C> over(
      Model<C> model, int[] positions, double[] weights, UnaryOperator<C> change) {
    Columns columns = model.columns.select(positions);
    return new Model<>(
        model.family.forColumns(columns),
        columns,
        weights,
        model.components.stream().map(change).toList(),
        model.noise == null ? null : model.noise.select(positions),
        model.classes);
  }

  private static int[] missing(double[] row) {
    return IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray();
  }

  public static <C extends Component> Conditioning<C> conditioning(Family<C> family) {
    if (family instanceof Conditioning<C> able) {
      return able;
    }
    throw new UnsupportedOperationException(
        ("the " + family.name() + " family has no marginals or conditionals, so it cannot impute")
            + " either; choose another family");
  }
}
