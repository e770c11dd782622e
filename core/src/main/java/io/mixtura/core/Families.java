package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.Services;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/**
 * Finds families by name, through {@link ServiceLoader}. It asks the thread's context class loader,
 * and Mixtura's own class loader and module layer.
 */
public final class Families {
  private Families() {}

  /** Returns the names of the families on the class path, sorted. */
  public static List<String> names() {
    return List.copyOf(providers().keySet());
  }

  /** Returns the provider of the named family, which must be on the class path. */
  public static FamilyProvider provider(String name) {
    Map<String, FamilyProvider> providers = providers();
    FamilyProvider provider = providers.get(name);
    if (provider == null) {
      throw new IllegalArgumentException(
          ("there is no family '" + name + "'; choose among " + providers.keySet())
              + " or add the jar that provides it"
              + Services.adviceOnLostProviders());
    }
    return provider;
  }

  /** Makes the named family with these settings. */
  public static Family<?> create(String name, Map<String, String> settings) {
    FamilyProvider provider = provider(name);
    for (String setting : settings.keySet()) {
      checkArgument(
          provider.accepts(setting),
          "the %s family has no setting '%s'; leave it out or choose another family",
          name,
          setting);
    }
    return provider.create(settings);
  }

  private static Map<String, FamilyProvider> providers() {
    Map<String, FamilyProvider> providers = new TreeMap<>();
    for (FamilyProvider provider : Services.load(FamilyProvider.class)) {
      FamilyProvider rival = providers.put(provider.name(), provider);
      if (rival != null) {
        throw new IllegalArgumentException(
            ("both " + rival.getClass().getName() + " and " + provider.getClass().getName())
                + (" provide the family '" + provider.name() + "'; remove or rename one"));
      }
    }
    return providers;
  }
}
