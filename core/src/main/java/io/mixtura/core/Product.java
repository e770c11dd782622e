package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.internal.model.ProductLayout;
import io.mixtura.core.internal.model.ProductMoments;
import io.mixtura.core.internal.model.ProductPart;
import io.mixtura.core.internal.model.ProductPart.Submodel;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Independent blocks of columns with a family each, so that one model takes measurements, yes/no
 * answers, categories and counts.
 *
 * <pre>{@code
 * Product.of(Gaussians.full(), "height", "mass").and(Bernoullis.independent(), "smokes")
 * }</pre>
 *
 * <p>A part's parameters bear its family's name, as in {@code gaussian.mean}; a second part of the
 * same family is {@code gaussian2}.
 */
public final class Product
    implements Conditioning<ProductComponent>, Constrainable<ProductComponent> {
  private final List<ProductPart<?>> parts;

  private Product(List<ProductPart<?>> parts) {
    this.parts = List.copyOf(parts);
  }

  /** Returns a product of one part; add the others with {@link #and}. */
  public static Product of(Family<?> family, String... columns) {
    return new Product(List.of()).and(family, columns);
  }

  /** Returns this product with one more part, on columns that no other part has. */
  public Product and(Family<?> family, String... columns) {
    checkArgument(
        !(family instanceof Gating<?>),
        "covariates cannot be part of a product; give them to the whole product");
    checkArgument(
        Objective.of(family).isLikelihood() && !(family instanceof Product),
        "%s cannot be part of a product; give families that have a likelihood, one for each part",
        family.name());
    Columns own = Columns.of(columns);
    int first = 0;
    for (ProductPart<?> part : parts) {
      first += part.positions.length;
      for (String name : part.columns.names()) {
        checkArgument(
            !own.names().contains(name), "column '%s' is in two parts; give it one family", name);
      }
    }
    List<ProductPart<?>> more = new ArrayList<>(parts);
    int[] positions = IntStream.range(first, first + columns.length).toArray();
    more.add(new ProductPart<>(family, prefix(more, family), own, positions));
    return new Product(more);
  }

  /** Returns the parts' families. */
  public List<Family<?>> families() {
    return parts.stream().<Family<?>>map(part -> part.family).toList();
  }

  /** Returns one part's columns. */
  public Columns columns(int part) {
    return parts.get(part).columns;
  }

  @Override
  public String name() {
    return "product";
  }

  /** Part p has "p.family", "p.column.0" and so on, and its family's settings as "p.set.name". */
  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (int p = 0; p < parts.size(); p++) {
      ProductPart<?> part = parts.get(p);
      settings.put(p + ".family", part.family.name());
      for (int j = 0; j < part.columns.size(); j++) {
        settings.put(p + ".column." + j, part.columns.name(j));
      }
      for (Map.Entry<String, String> setting : part.family.settings().entrySet()) {
        settings.put(p + ".set." + setting.getKey(), setting.getValue());
      }
    }
    return Collections.unmodifiableMap(settings);
  }

  /** Keeps the named columns that the table has; every column of the table needs a part. */
  @Override
  public Product forColumns(Columns columns) {
    columns.names().forEach(this::partOf);
    List<ProductPart<?>> bound = new ArrayList<>();
    for (ProductPart<?> part : parts) {
      int[] positions = part.positionsIn(columns);
      if (positions.length > 0) {
        Columns own = columns.select(positions);
        bound.add(
            new ProductPart<>(
                part.family.forColumns(own), prefix(bound, part.family), own, positions));
      }
    }
    return new Product(bound);
  }

  /** Refuses a table that lacks a named column, which {@link #forColumns} would drop. */
  void checkAllPresent(Columns columns) {
    parts.forEach(part -> part.columns.names().forEach(columns::indexOf));
  }

  @Override
  public Support support(String column) {
    return partOf(column).family.support(column);
  }

  /**
   * Asks the column's part.
   *
   * @since 0.2.0
   */
  @Override
  public boolean isGiven(String column) {
    return partOf(column).family.isGiven(column);
  }

  @Override
  public boolean handlesMissing() {
    return parts.stream().allMatch(part -> part.family.handlesMissing());
  }

  @Override
  public void check(Block block, Columns columns) {
    parts.forEach(part -> part.family.check(block.selectColumns(part.positions), part.columns));
  }

  @Override
  public Product prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Product(
        parts.stream()
            .<ProductPart<?>>map(part -> part.prepare(data, components, warnings))
            .toList());
  }

  @Override
  public ProductComponent component(Parameters parameters) {
    return join(part -> part.family.component(parameters.under(part.prefix)));
  }

  @Override
  public ProductComponent initial(Summary data) {
    return join(part -> part.family.initial(data.select(part.positions)));
  }

  @Override
  public Scorer scorer(List<ProductComponent> components) {
    List<Scorer> scorers = split(components).map(Submodel::scorer).toList();
    return new ProductLayout(parts).sum(scorers, components.size());
  }

  @Override
  public Moments<ProductComponent> moments(List<ProductComponent> current) {
    return moments(current, Collections.nCopies(current.size(), Parameters.empty()));
  }

  @Override
  public Moments<ProductComponent> moments(List<ProductComponent> current, List<Parameters> fixed) {
    return new ProductMoments<>(
        new ProductLayout(parts),
        split(current, fixed).toList(),
        own -> new ProductComponent(parts, own));
  }

  @Override
  public int freeParameters(List<ProductComponent> components) {
    return freeParameters(components, List.of());
  }

  @Override
  public int freeParameters(List<ProductComponent> components, List<Parameters> fixed) {
    return split(components, fixed).mapToInt(Submodel::freeParameters).sum();
  }

  @Override
  public double logPrior(List<ProductComponent> components) {
    return split(components).mapToDouble(Submodel::logPrior).sum();
  }

  @Override
  public List<Warning> spurious(List<ProductComponent> components, double[] rows) {
    return split(components).flatMap(part -> part.spurious(rows).stream()).toList();
  }

  @Override
  public ProductComponent marginal(ProductComponent component, int[] columns) {
    Product rest = restrictedTo(columns);
    return rest.join(
        kept -> {
          ProductPart<?> part = partOf(kept.columns.name(0));
          return part.marginal(component.part(part.prefix), kept.columns);
        });
  }

  @Override
  public ProductComponent conditional(ProductComponent component, double[] row) {
    Product rest =
        restrictedTo(IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray());
    return rest.join(
        kept -> {
          ProductPart<?> part = partOf(kept.columns.name(0));
          return part.conditional(component.part(part.prefix), row);
        });
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  private Stream<Submodel<?>> split(List<ProductComponent> components) {
    return split(components, List.of());
  }

  private Stream<Submodel<?>> split(List<ProductComponent> components, List<Parameters> fixed) {
    return parts.stream()
        .map(
            part ->
                part.bind(
                    components.stream().map(component -> component.part(part.prefix)),
                    fixed.stream().map(parameters -> parameters.under(part.prefix)).toList()));
  }

  private Product restrictedTo(int[] positions) {
    String[] names = new String[parts.stream().mapToInt(part -> part.positions.length).sum()];
    for (ProductPart<?> part : parts) {
      for (int j = 0; j < part.positions.length; j++) {
        names[part.positions[j]] = part.columns.name(j);
      }
    }
    Columns kept = Columns.of(names).select(positions);
    for (String name : kept.names()) {
      Columns own = partOf(name).columns;
      kept = kept.withLevels(name, own.levels(own.indexOf(name)));
    }
    return forColumns(kept);
  }

  private ProductComponent join(Function<ProductPart<?>, Component> make) {
    return new ProductComponent(parts, parts.stream().map(make).toList());
  }

  private ProductPart<?> partOf(String column) {
    for (ProductPart<?> part : parts) {
      if (part.names.contains(column)) {
        return part;
      }
    }
    throw new IllegalArgumentException(
        "column '" + column + "' is in no part of the product; give it a family or leave it out");
  }

  private static String prefix(List<ProductPart<?>> earlier, Family<?> family) {
    long same = earlier.stream().filter(part -> part.family.name().equals(family.name())).count();
    return family.name() + (same == 0 ? "" : Long.toString(same + 1)) + ".";
  }
}
