package io.mixtura.gaussian.internal;

import com.google.common.primitives.Ints;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.gaussian.FactorAnalysers;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes {@link FactorAnalysers} of one kind of noise from their settings. */
public abstract class FactorProvider implements FamilyProvider {
  /** The setting of {@link FactorAnalysers#factors}. */
  public static final String FACTORS = "factors";

  /** Each further number of factors is a fit for every number of components. */
  private static final int MOST_CANDIDATES = 4;

  private final boolean isotropic;

  FactorProvider(boolean isotropic) {
    this.isotropic = isotropic;
  }

  /**
   * Returns how many factors d columns can identify: with more, the model has more parameters than
   * a full covariance (Ledermann 1937).
   */
  public static int mostFactors(int d, boolean isotropic) {
    return isotropic ? d - 1 : (int) (d + (1 - Math.sqrt(8.0 * d + 1)) / 2);
  }

  @Override
  public String name() {
    return create(Map.of()).name();
  }

  @Override
  public boolean accepts(String setting) {
    return setting.equals(FACTORS);
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    String text = settings.getOrDefault(FACTORS, "1");
    Integer factors = Ints.tryParse(text.strip());
    if (factors == null) {
      throw new IllegalArgumentException(
          "factors must be a whole number such as 2, not '" + text + "'");
    }
    return isotropic ? FactorAnalysers.ppca(factors) : FactorAnalysers.of(factors);
  }

  /** One factor is offered even for too few columns, so that its refusal gives the reason. */
  @Override
  public List<Map<String, String>> candidates(int dimension) {
    int most = Ints.constrainToRange(mostFactors(dimension, isotropic), 1, MOST_CANDIDATES);
    return IntStream.rangeClosed(1, most)
        .mapToObj(factors -> Map.of(FACTORS, Integer.toString(factors)))
        .toList();
  }
}
