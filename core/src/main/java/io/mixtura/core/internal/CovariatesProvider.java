package io.mixtura.core.internal;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Covariates;
import io.mixtura.core.Families;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import java.util.Map;

/** Rebuilds {@link Covariates} from its settings. */
public final class CovariatesProvider implements FamilyProvider {
  /** For the service loader. */
  public CovariatesProvider() {}

  @Override
  public String name() {
    return "covariates";
  }

  @Override
  public boolean accepts(String setting) {
    return setting.matches("family|(column|shared)\\.\\d+|set\\..+");
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    String inner = settings.get("family");
    String[] columns = NestedSettings.list(settings, "column.");
    checkArgument(
        inner != null && columns.length > 0,
        "covariates are no family by themselves; choose a family, and name the covariates'"
            + " columns");
    Covariates<?> family =
        Covariates.of(Families.create(inner, NestedSettings.under(settings, "set.")), columns);
    String[] shared = NestedSettings.list(settings, "shared.");
    return shared.length == 0 ? family : family.sharing(shared);
  }
}
