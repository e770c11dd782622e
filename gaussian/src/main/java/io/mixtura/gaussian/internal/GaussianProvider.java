package io.mixtura.gaussian.internal;

import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.gaussian.internal.prior.PriorSettings;
import java.util.List;
import java.util.Map;

/** Makes {@link Gaussians} from their settings. */
public final class GaussianProvider implements FamilyProvider {
  /** The setting of {@link Gaussians#ridge}. */
  public static final String RIDGE = "ridge";

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public boolean accepts(String setting) {
    return setting.equals(RIDGE) || EllipticalFamily.accepts(setting);
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    Gaussians family =
        Gaussians.of(EllipticalFamily.covariance(settings))
            .ridge(PriorSettings.number(RIDGE, settings.getOrDefault(RIDGE, "0")));
    return PriorSettings.read(settings).map(family::prior).orElse(family);
  }

  @Override
  public List<Map<String, String>> candidates(int dimension) {
    return EllipticalFamily.candidates(dimension);
  }
}
