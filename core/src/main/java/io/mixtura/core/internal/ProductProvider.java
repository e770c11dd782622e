package io.mixtura.core.internal;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Families;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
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
      Map<String, String> own = NestedSettings.under(settings, p + ".set.");
      Family<?> family = Families.create(requireNonNull(settings.get(p + ".family")), own);
      String[] names = NestedSettings.list(settings, p + ".column.");
      product = product == null ? Product.of(family, names) : product.and(family, names);
    }
    if (product == null) {
      throw new IllegalArgumentException(
          "a product has no parts; give each its family and columns");
    }
    return product;
  }
}
