package io.mixtura.kmeans.internal;

import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.kmeans.KMeans;
import java.util.Map;

/** Makes {@link KMeans} from its settings. */
public final class KMeansProvider implements FamilyProvider {
  private static final String STANDARDIZE = "standardize";

  @Override
  public String name() {
    return KMeans.euclidean().name();
  }

  @Override
  public boolean accepts(String setting) {
    return setting.equals(STANDARDIZE);
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    String standardize = settings.getOrDefault(STANDARDIZE, "false");
    return switch (standardize) {
      case "true" -> KMeans.standardized();
      case "false" -> KMeans.euclidean();
      default ->
          throw new IllegalArgumentException(
              "standardize must be true or false, not '" + standardize + "'");
    };
  }
}
