package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.inAnyDimension;

import io.mixtura.core.Parameters;
import io.mixtura.kmeans.Centroid;
import io.mixtura.kmeans.KMeans;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Group;

/** K-means obeys the laws of a cost. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class KMeansTest {
  abstract static class Laws extends BuiltInLaws<Centroid> {
    Laws(KMeans family) {
      super(family);
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(d -> Ellipsoids.of("EII", "variance", d, size));
    }

    @Override
    protected double[] statistics(double[] row) {
      return row;
    }
  }

  @Group
  class Euclidean extends Laws {
    Euclidean() {
      super(KMeans.euclidean());
    }
  }

  @Group
  class Standardized extends Laws {
    Standardized() {
      super(KMeans.standardized());
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return super.parameters(size).map(all -> all.stream().map(this::withUnits).toList());
    }

    private Parameters withUnits(Parameters centre) {
      int d = centre.vector("mean").length;
      return centre.with("unit", IntStream.range(0, d).mapToDouble(j -> 1 + 30 * j).toArray());
    }
  }
}
