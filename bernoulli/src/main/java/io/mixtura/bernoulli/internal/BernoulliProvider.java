package io.mixtura.bernoulli.internal;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import java.util.Map;

/** Lends {@link Bernoullis} the public constructor that the service loader needs. */
public final class BernoulliProvider implements FamilyProvider {

  @Override
  public String name() {
    return Bernoullis.independent().name();
  }

  @Override
  public boolean accepts(String setting) {
    return Bernoullis.independent().accepts(setting);
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    return Bernoullis.independent().create(settings);
  }
}
