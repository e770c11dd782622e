package io.mixtura.regression.internal;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.regression.Regressions;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Makes a regression family from its settings. */
public abstract class RegressionProvider implements FamilyProvider {
  private final String name;
  private final Function<String, Regressions> ofResponse;

  private RegressionProvider(String name, Function<String, Regressions> ofResponse) {
    this.name = name;
    this.ofResponse = ofResponse;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean accepts(String setting) {
    return Set.of("response", "offset", "intercept").contains(setting)
        || (this instanceof Logistic && setting.equals("trials"));
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    String response = settings.get("response");
    checkArgument(
        response != null, "%s needs the setting 'response'; name that column (--response)", name);
    String intercept = settings.getOrDefault("intercept", "true");
    checkArgument(
        intercept.matches("true|false"), "intercept must be true or false, not '%s'", intercept);
    Regressions family = ofResponse.apply(response);
    family = intercept.equals("true") ? family : family.withoutIntercept();
    family = Optional.ofNullable(settings.get("offset")).map(family::offset).orElse(family);
    return Optional.ofNullable(settings.get("trials")).map(family::trials).orElse(family);
  }

  /** Provides {@link Regressions#linear}. */
  public static final class Linear extends RegressionProvider {
    /** For the service loader. */
    public Linear() {
      super("linear-regression", Regressions::linear);
    }
  }

  /** Provides {@link Regressions#poisson}. */
  public static final class Poisson extends RegressionProvider {
    /** For the service loader. */
    public Poisson() {
      super("poisson-regression", Regressions::poisson);
    }
  }

  /** Provides {@link Regressions#logistic}. */
  public static final class Logistic extends RegressionProvider {
    /** For the service loader. */
    public Logistic() {
      super("logistic-regression", Regressions::logistic);
    }
  }
}
