package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;
import static io.mixtura.cli.option.Flags.key;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import io.mixtura.cli.console.Console;
import io.mixtura.core.Columns;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.TableReader;
import io.mixtura.io.internal.format.Reading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A product of families: the --part flags, and --family for the columns that they leave. */
final class ProductPlan implements FamilyPlan {
  private static final String MIXED = "mixed";
  private static final String PRODUCT = "product";

  private record Part(String family, List<String> columns) {}

  private final FamilyOptions flags;
  private final List<Part> named;
  private final Map<String, Family<?>> owners = new HashMap<>();

  /** The family of the other columns; "product" if they are left out. */
  private final String rest;

  ProductPlan(FamilyOptions flags) {
    checkArgument(
        flags.families.size() <= 1, "--part and --family mixed go with one --family, not a list");
    this.flags = flags;
    this.named = flags.parts.stream().map(ProductPlan::parse).toList();
    this.rest = flags.families.isEmpty() ? PRODUCT : flags.families.get(0);
    checkArgument(
        !named.isEmpty() || !rest.equals(PRODUCT),
        "--family product needs parts, as in --part gaussian=height,mass --part poisson=visits;"
            + " or let --family mixed pick them");
    for (Part part : named) {
      Family<?> family = create(part.family());
      for (String column : part.columns()) {
        checkArgument(
            owners.put(key(column), family) == null,
            "--part names the column '%s' twice; give it one family",
            column);
      }
    }
  }

  static boolean isAskedFor(FamilyOptions flags) {
    return !flags.parts.isEmpty()
        || flags.families.contains(MIXED)
        || flags.families.contains(PRODUCT);
  }

  @Override
  public Family<?> provisional() {
    return rest.equals(PRODUCT)
        ? join(named, flags.variants().get(0))
        : create(rest.equals(MIXED) ? "gaussian" : rest);
  }

  @Override
  public ReadOptions reading(ReadOptions options) {
    Family<?> others = provisional();
    if (rest.equals(PRODUCT)) {
      return options.family(others);
    }
    ReadOptions typed =
        options.support(name -> owners.getOrDefault(key(name), others).support(name));
    if (!rest.equals(MIXED)) {
      return typed;
    }
    return Reading.change(
        typed,
        next -> {
          next.guessed = name -> !owners.containsKey(key(name));
          next.guessesCodings = true;
        });
  }

  @Override
  public Family<?> family(TableReader reader, Source rows, int[] columns, Console console) {
    return candidates(reader, rows, columns, console).get(0);
  }

  @Override
  public List<Family<?>> candidates(
      TableReader reader, Source rows, int[] columns, Console console) {
    List<Part> parts = rest.equals(PRODUCT) ? named : complete(reader, rows, columns, console);
    flags.checkUsedBy(parts.stream().map(Part::family).distinct().toList());
    return flags.variants().stream().<Family<?>>map(variant -> join(parts, variant)).toList();
  }

  private List<Part> complete(TableReader reader, Source rows, int[] own, Console console) {
    Columns columns = rows.columns();
    Map<String, String> spellings = new HashMap<>();
    Map<String, List<String>> others = new LinkedHashMap<>();
    FamilyGuess guess = rest.equals(MIXED) ? new FamilyGuess(rows) : null;
    for (int j : own) {
      String column = columns.name(j);
      spellings.put(key(column), column);
      if (!owners.containsKey(key(column))) {
        String family = guess == null ? rest : guess.family(j, reader.support(j));
        others.computeIfAbsent(family, unused -> new ArrayList<>()).add(column);
      }
    }
    if (guess != null) {
      others.forEach(
          (family, names) ->
              console.notice("--family mixed takes " + family + " for " + Columns.of(names)));
    }
    return Stream.concat(
            named.stream().map(part -> respell(part, spellings, columns)),
            others.entrySet().stream().map(entry -> new Part(entry.getKey(), entry.getValue())))
        .toList();
  }

  private static Part respell(Part part, Map<String, String> spellings, Columns columns) {
    for (String name : part.columns()) {
      checkArgument(
          spellings.containsKey(key(name)),
          "--part names '%s', which is not among the columns of data: %s",
          name,
          columns);
    }
    return new Part(
        part.family(), part.columns().stream().map(name -> spellings.get(key(name))).toList());
  }

  private Family<?> create(String family) {
    return FamilyOptions.create(family, flags.variants().get(0));
  }

  private static Product join(List<Part> parts, Map<String, String> settings) {
    Product product = null;
    for (Part part : parts) {
      Family<?> family = FamilyOptions.create(part.family(), settings);
      String[] columns = part.columns().toArray(String[]::new);
      product = product == null ? Product.of(family, columns) : product.and(family, columns);
    }
    return requireNonNull(product);
  }

  private static Part parse(String text) {
    int equals = text.indexOf('=');
    checkArgument(
        equals > 0 && equals < text.length() - 1,
        "--part %s is not of the form FAMILY=COLUMNS; write --part poisson=visits,calls",
        text);
    List<String> columns =
        Splitter.onPattern(Flags.UNQUOTED_COMMA).splitToList(text.substring(equals + 1));
    return new Part(text.substring(0, equals), List.of(Flags.names(columns)));
  }
}
