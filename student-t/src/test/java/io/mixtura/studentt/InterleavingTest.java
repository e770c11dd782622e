package io.mixtura.studentt;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a product, another family may use the scratch arrays between any two calls. */
class InterleavingTest {
  @ParameterizedTest
  @CsvSource({"full, false", "full, true", "tied, false", "diag, false", "diag, true"})
  void nothingIsKeptInScratchArrays(String structure, boolean missing) {
    Runnable overwrite =
        () -> {
          for (Scratch scratch : List.of(Scratch.FAMILY, Scratch.FAMILY_EXTRA)) {
            Arrays.stream(scratch.get(8)).forEach(array -> Arrays.fill(array, Double.NaN));
          }
        };
    assertThat(sums(structure, missing, overwrite))
        .isDeepEqualTo(sums(structure, missing, () -> {}));
  }

  private static double[][] sums(String structure, boolean missing, Runnable between) {
    List<StudentT> components =
        IntStream.range(0, 4)
            .mapToObj(
                k -> {
                  double[] location = {k, -k};
                  double variance = structure.equals("tied") ? 2 : 2 + k;
                  return structure.equals("diag")
                      ? StudentT.diagonal(location, new double[] {variance, 1}, 5)
                      : StudentT.full(location, new double[][] {{variance, 1}, {1, 1}}, 5);
                })
            .toList();
    Moments<StudentT> moments = StudentTs.of(structure).moments(components);
    Scorer scorer = moments.scorer().orElseThrow();
    Random random = new Random(1);
    for (int b = 0; b < 2; b++) {
      double[][] columns = {random.doubles(40).toArray(), random.doubles(40).toArray()};
      if (missing) {
        Arrays.fill(columns[b], Double.NaN);
      }
      Block block = Block.wrap(0, 40, columns, null, null);
      double[][] weights = new double[4][Block.CAPACITY];
      scorer.score(block, weights);
      between.run();
      Arrays.stream(weights).forEach(own -> Arrays.setAll(own, i -> Math.exp(own[i])));
      moments.add(block, weights);
      between.run();
    }
    return moments.sums();
  }
}
