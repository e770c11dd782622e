package io.mixtura.selection;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.gaussian.Gaussians;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** How often BIC finds the number of clusters that the data was drawn from. */
class RecoveryTest {
  private static int hits(ModelSearch<?> search, int k, int seeds) {
    int hits = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Data data = Data.of(Tables.clusters(k, 300, 4, RandomDraws.seed(k, seed)));
      hits += search.run(data).fit().mixture().size() == k ? 1 : 0;
    }
    return hits;
  }

  @Test
  void aQuickSearchFindsIt() {
    ModelSearch<?> search =
        ModelSearch.of(Gaussians.full(), Gaussians.tied())
            .settings(Em.of(Gaussians.full()).restarts(4));
    int hits = 0;
    for (int k = 1; k <= 4; k++) {
      hits += hits(search.components(1, k + 2), k, 5);
    }
    assertThat(hits).isGreaterThanOrEqualTo(19);
  }

  /** The study in docs/selection.md, which takes minutes. */
  @Test
  @EnabledIfSystemProperty(named = "seeds", matches = "\\d+")
  void theDefaultSearchFindsIt() {
    int seeds = Integer.getInteger("seeds");
    ModelSearch<?> search = ModelSearch.of(ModelSearch.candidates("gaussian", Map.of(), 2));
    for (int k : new int[] {1, 2, 3, 5}) {
      int hits = hits(search, k, seeds);
      System.out.println("true k=" + k + ": " + hits + " of " + seeds);
      assertThat((double) hits / seeds).isGreaterThanOrEqualTo(0.95);
    }
  }
}
