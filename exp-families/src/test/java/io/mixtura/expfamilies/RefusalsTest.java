package io.mixtura.expfamilies;

import static io.mixtura.expfamilies.Models.fitOne;
import static io.mixtura.expfamilies.Models.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mixtura.core.DataException;
import io.mixtura.core.Families;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Support;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  @ParameterizedTest
  @CsvSource({
    "poisson, COUNT, 1, -1",
    "poisson, COUNT, 1, 0.5",
    "poisson, COUNT, 1, 1e17",
    "exponential, REAL, 1, -1e-300",
    "gamma, REAL, 1, 0",
    "multinomial, COUNT_OF_TOTAL, 1, 2.5",
    "multinomial, COUNT_OF_TOTAL, 1, NaN",
    "dirichlet, PROPORTION, 0.5, 0",
    "dirichlet, PROPORTION, 0.5, NaN",
    "categorical, CATEGORY, 1, -1",
    "categorical, CATEGORY, 1, 1.5",
    "categorical, CATEGORY, 1, 65536"
  })
  void badCellIsNamed(String name, Support support, double good, double bad) {
    Family<?> family = Families.create(name, Map.of());
    assertThat(family.support("x2")).isEqualTo(support);
    assertThatThrownBy(() -> fitOne(family, row(good, good), row(good, good), row(good, bad)))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 3: column 'x2'");
  }

  @Test
  void sharesMustSumToOne() {
    assertThatThrownBy(() -> fitOne(Dirichlets.ofShares(), row(0.49, 0.49), row(40, 60)))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("row 2", "sum to 100");
  }

  @Test
  void rowFamiliesNeedTwoColumns() {
    refused("two or more columns", () -> fitOne(Dirichlets.ofShares(), row(1)));
    refused("two or more columns", () -> fitOne(Multinomials.ofCounts(), row(1)));
  }

  @Test
  void rowWithNothingObservedAddsNothing() {
    double[] empty = row(Double.NaN, Double.NaN);
    assertThat(fitOne(Dirichlets.ofShares(), row(0.2, 0.8), empty, row(0.6, 0.4)).rows())
        .isEqualTo(2);
    assertThat(fitOne(Multinomials.ofCounts(), row(2, 8), empty, row(6, 4)).rows()).isEqualTo(2);
  }

  @Test
  void badParameterIsNamed() {
    refused("rate", () -> Models.poisson(-1));
    refused("rate", () -> Models.exponential(0));
    refused("shape", () -> Models.gamma(0, 1));
    refused("rate", () -> Models.gamma(1, -1));
    refused("concentration", () -> Models.dirichlet(1, 0));
    refused("concentration", () -> Models.dirichlet(1));
    refused("trials", () -> Models.multinomial(-1, 0.5, 0.5));
    refused("trials", () -> Models.multinomial(1e300, 0.5, 0.5));
    refused("probability must sum to 1", () -> Models.multinomial(1, 0.5, 0.6));
    refused("probability must be 0 or more", () -> Models.categorical(row(-0.5, 1.5)));
    refused("probability must sum to 1", () -> Models.categorical(row(1), row()));
    refused("prior", () -> Families.create("categorical", Map.of("prior", "2,2")));
    refused("prior", () -> Families.create("categorical", Map.of("prior", "0.5")));
  }

  private static void refused(String words, Runnable attempt) {
    assertThatIllegalArgumentException().isThrownBy(attempt::run).withMessageContaining(words);
  }
}
