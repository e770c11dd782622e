package io.mixtura.core.internal;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Families;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rebuilds a {@link Product} from its settings. */
public final class ProductProvider implements FamilyProvider {
  /** For the service loader. */
  public ProductProvider() {}

  @Override
  public String name() {
    return "product";
  }

  @Override
  public boolean accepts(String setting) {
    return setting.matches("\\d+\\.(family|column\\.\\d+|set\\..+)");
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    Product product = null;
    for (int p = 0; settings.containsKey(p + ".family"); p++) {
      List<String> columns = new ArrayList<>();
      while (settings.containsKey(p + ".column." + columns.size())) {
        columns.add(settings.get(p + ".column." + columns.size()));
      }
      String prefix = p + ".set.";
      Map<String, String> own = new LinkedHashMap<>();
      settings.forEach(
          (key, value) -> {
            if (key.startsWith(prefix)) {
              own.put(key.substring(prefix.length()), value);
            }
          });
      Family<?> family = Families.create(requireNonNull(settings.get(p + ".family")), own);
      String[] names = columns.toArray(String[]::new);
      product = product == null ? Product.of(family, names) : product.and(family, names);
    }
    if (product == null) {
      throw new IllegalArgumentException(
          "a product has no parts; give each its family and columns");
    }
    return product;
  }
}
