package io.mixtura.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both sets of kernels against the formulas written out naively, on odd sizes too. */
class KernelsTest {
  private static final int[] ROWS = {1, 7, 12, 31, 32, 33, 64, 100, 255, 256};
  private static final int[] COLUMNS = {1, 2, 3, 4, 5, 6, 7, 8, 13, 16, 39};
  private static final double ROUNDING = 1e-11;

  private final SplittableRandom random = new SplittableRandom(1);

  static List<Kernels> kernels() {
    List<Kernels> all = new ArrayList<>(List.of(PlainKernels.INSTANCE));
    KernelChoice.vector(ModuleLayer.boot().findModule(KernelChoice.VECTOR_API).orElseThrow())
        .ifPresent(all::add);
    return all;
  }

  @Test
  void vectorKernelsAreChosenWhereTheyAreFast() {
    assertThat(Kernels.get().description().startsWith("Vector"))
        .isEqualTo(HotSpot.compilesVectors() && VectorKernels.isFast());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void distancesAndWhitening(Kernels kernels) {
    forAllSizes(
        (n, d) -> {
          double[][] x = matrix(d, n);
          double[] centre = vector(d);
          double[] w = vector(d * (d + 1) / 2);
          double[] full = new double[n];
          double[] diagonal = new double[n];
          double[][] whitened = matrix(d, n);
          double[][] standard = matrix(d, n);
          kernels.mahalanobis(x, n, centre, w, -0.5, 3, full);
          kernels.diagonalMahalanobis(x, n, centre, w, -0.5, 3, diagonal);
          kernels.whiten(x, n, centre, w, whitened);
          kernels.standardize(x, n, centre, w, standard);
          for (int i = 0; i < n; i++) {
            double squares = 0;
            double diagonalSquares = 0;
            for (int a = 0; a < d; a++) {
              double z = 0;
              for (int b = 0; b <= a; b++) {
                z += w[a * (a + 1) / 2 + b] * (x[b][i] - centre[b]);
              }
              close(whitened[a][i], z);
              close(standard[a][i], (x[a][i] - centre[a]) * w[a]);
              squares += z * z;
              diagonalSquares += Math.pow((x[a][i] - centre[a]) * w[a], 2);
            }
            close(full[i], 3 - squares / 2);
            close(diagonal[i], 3 - diagonalSquares / 2);
          }
        });
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void dotsAndCombinationsOfLongArrays(Kernels kernels) {
    for (int n : new int[] {1, 13, 64, 787}) {
      for (int count : COLUMNS) {
        double[][] x = matrix(count, n + 3);
        double[][] y = matrix(1 + count % 6, n + 3);
        double[][] dots = matrix(y.length, count);
        double[][] sums = Matrices.copy(y);
        double[][] coefficients = matrix(y.length, count);
        kernels.dots(y, x, n, dots);
        kernels.addCombinations(x, n, coefficients, sums);
        for (int k = 0; k < y.length; k++) {
          double[] wantDots = new double[count];
          double[] wantSums = y[k].clone();
          for (int i = 0; i < count; i++) {
            for (int j = 0; j < n; j++) {
              wantDots[i] += y[k][j] * x[i][j];
              wantSums[j] += coefficients[k][i] * x[i][j];
            }
          }
          assertThat(dots[k]).containsExactly(wantDots, within(ROUNDING));
          assertThat(sums[k]).containsExactly(wantSums, within(ROUNDING));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void scatterWithDenseSparseAndZeroWeights(Kernels kernels) {
    for (double share : new double[] {1, 0.1, 0}) {
      forAllSizes(
          (n, d) -> {
            double[][] x = matrix(d, n);
            double[] centre = vector(d);
            double[] weights = new double[n];
            Arrays.setAll(
                weights,
                i -> random.nextDouble() * (random.nextDouble() < share ? 1 : 1e-25 * share));
            double[] full = vector(1 + d + d * (d + 1) / 2);
            double[] diagonal = vector(1 + 2 * d);
            double[] wantFull = full.clone();
            double[] wantDiagonal = diagonal.clone();
            kernels.scatter(x, n, centre, weights, full);
            kernels.diagonalScatter(x, n, centre, weights, diagonal);
            for (int i = 0; i < n; i++) {
              wantFull[0] += weights[i];
              wantDiagonal[0] += weights[i];
              for (int a = 0; a < d; a++) {
                double weighted = weights[i] * (x[a][i] - centre[a]);
                wantFull[1 + a] += weighted;
                wantDiagonal[1 + a] += weighted;
                wantDiagonal[1 + d + a] += weighted * (x[a][i] - centre[a]);
                for (int b = 0; b <= a; b++) {
                  wantFull[1 + d + a * (a + 1) / 2 + b] += weighted * (x[b][i] - centre[b]);
                }
              }
            }
            assertThat(full).containsExactly(wantFull, within(ROUNDING));
            assertThat(diagonal).containsExactly(wantDiagonal, within(ROUNDING));
          });
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void matrixProducts(Kernels kernels) {
    forAllSizes(
        (n, d) -> {
          int components = 1 + random.nextInt(11);
          double[][] x = matrix(d, n);
          double[][] coefficients = matrix(components, d);
          double[] offsets = vector(components);
          double[][] out = matrix(components, n);
          double[][] sums = matrix(components, d + 3);
          double[][] want = Matrices.copy(sums);
          kernels.linear(x, n, coefficients, offsets, out);
          kernels.weightedSums(x, n, out, sums, 2);
          for (int k = 0; k < components; k++) {
            for (int i = 0; i < n; i++) {
              double value = offsets[k];
              for (int j = 0; j < d; j++) {
                value += coefficients[k][j] * x[j][i];
                want[k][2 + j] += out[k][i] * x[j][i];
              }
              close(out[k][i], value);
            }
            assertThat(sums[k]).containsExactly(want[k], within(ROUNDING));
          }
          close(kernels.sum(x[0], n), Arrays.stream(x[0]).sum());
          close(
              kernels.dot(x[0], out[0], n),
              IntStream.range(0, n).mapToDouble(i -> x[0][i] * out[0][i]).sum());
        });
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void sumsOfManyComponentsWithFewRowsEach(Kernels kernels) {
    forAllSizes(
        (n, d) -> {
          double[][] x = matrix(2 * d, n);
          double[][] weights = matrix(70, n);
          for (int k = 0; k < weights.length - 1; k++) {
            double[] own = weights[k];
            double scale = k % 2 == 0 ? 1 : 1e-100;
            Arrays.setAll(own, i -> scale * own[i] * (random.nextInt(20) == 0 ? 1 : 1e-30));
          }
          double[][] sums = new double[weights.length][2 * d + 1];
          kernels.weightedSums(x, n, weights, sums, 1);
          for (int k = 0; k < weights.length; k++) {
            double[] want = new double[2 * d + 1];
            for (int j = 0; j < x.length; j++) {
              for (int i = 0; i < n; i++) {
                want[1 + j] += weights[k][i] * x[j][i];
              }
            }
            double size = Arrays.stream(weights[k]).map(Math::abs).sum();
            assertThat(sums[k]).containsExactly(want, within(ROUNDING * size));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void standardizingMarksTheGaps(Kernels kernels) {
    forAllSizes(
        (n, d) -> {
          double[][] x = matrix(d, n);
          for (double[] column : x) {
            Arrays.setAll(column, i -> random.nextInt(4) == 0 ? Double.NaN : column[i]);
          }
          double[] centre = vector(d);
          double[] w = vector(d);
          double[][] out = matrix(d, n);
          double[][] gaps = matrix(d, n);
          kernels.standardizeObserved(x, n, centre, w, out, gaps);
          for (int j = 0; j < d; j++) {
            for (int i = 0; i < n; i++) {
              boolean missing = Double.isNaN(x[j][i]);
              close(out[j][i], missing ? 0 : (x[j][i] - centre[j]) * w[j]);
              assertThat(gaps[j][i]).isEqualTo(missing ? 1 : 0);
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void runnerUpLeavesTheScoresAsTheyWere(Kernels kernels) {
    forAllSizes(
        (n, others) -> {
          double[][] scores = matrix(others + 1, n);
          double[][] before = Matrices.copy(scores);
          double[] offsets = vector(others + 1);
          int[] best = new int[n];
          int[] second = new int[n];
          double[] largest = new double[n];
          kernels.argMax(scores, n, offsets, best, largest);
          kernels.runnerUp(scores, n, offsets, best, second, largest);
          assertThat(scores).isDeepEqualTo(before);
          for (int i = 0; i < n; i++) {
            int row = i;
            double[] sorted =
                IntStream.rangeClosed(0, others)
                    .mapToDouble(k -> scores[k][row] + offsets[k])
                    .sorted()
                    .toArray();
            assertThat(largest[i])
                .isEqualTo(sorted[others - 1])
                .isEqualTo(scores[second[i]][i] + offsets[second[i]]);
          }
        });
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void bestLinearScore(Kernels kernels) {
    forAllSizes(
        (n, d) -> {
          double[][] x = matrix(d, n);
          double[][] coefficients = matrix(1 + random.nextInt(11), d);
          double[] offsets = vector(coefficients.length);
          double[] centre = vector(d);
          double[] w = vector(d);
          int[] best = new int[n];
          double[] largest = new double[n];
          double[] norms = new double[n];
          kernels.bestLinear(x, n, centre, w, coefficients, offsets, best, largest, norms);
          for (int i = 0; i < n; i++) {
            double[] scores = offsets.clone();
            double norm = 0;
            for (int j = 0; j < d; j++) {
              double z = (x[j][i] - centre[j]) * w[j];
              norm += z * z;
              for (int k = 0; k < scores.length; k++) {
                scores[k] += coefficients[k][j] * z;
              }
            }
            close(norms[i], norm);
            close(largest[i], Arrays.stream(scores).max().orElseThrow());
            close(largest[i], scores[best[i]]);
          }
        });
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void nibbleLookups(Kernels kernels) {
    for (int lanes = 1; lanes <= Kernels.MOST_LANES; lanes++) {
      long[] words = random.longs(37).toArray();
      double[] table = vector(256 * lanes + Kernels.MOST_LANES);
      double[] before = vector(words.length * Kernels.MOST_LANES);
      double[] sums = before.clone();
      kernels.nibbleSums(words, table, lanes, sums);
      for (int i = 0; i < words.length; i++) {
        for (int lane = 0; lane < lanes; lane++) {
          double want = before[i * Kernels.MOST_LANES + lane];
          for (int p = 0; p < 16; p++) {
            want += table[(16 * p + Math.floorMod(words[i] >> (4 * p), 16)) * lanes + lane];
          }
          close(sums[i * Kernels.MOST_LANES + lane], want);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void softmaxAndArgMax(Kernels kernels) {
    forAllSizes(
        (n, components) -> {
          double[][] scores = matrix(components, n);
          double[] offsets = vector(components);
          for (int k = 0; k < components; k++) {
            for (int i = 0; i < n; i++) {
              boolean impossible = k > 0 && random.nextInt(10) == 0;
              scores[k][i] =
                  impossible ? Double.NEGATIVE_INFINITY : scores[k][i] * (1 << i % 10) - 900;
            }
          }
          double[] weights = random.doubles(n).toArray();
          double[][] shares = Matrices.copy(scores);
          double[] totals = new double[n];
          double[] largest = new double[n];
          int[] best = new int[n];
          kernels.argMax(scores, n, offsets, best, largest);
          kernels.softmax(shares, n, offsets, weights, totals);
          for (int i = 0; i < n; i++) {
            double[] row = new double[components];
            for (int k = 0; k < components; k++) {
              row[k] = scores[k][i] + offsets[k];
            }
            double top = Arrays.stream(row).max().orElseThrow();
            double total = Arrays.stream(row).map(score -> Math.exp(score - top)).sum();
            assertThat(largest[i]).isEqualTo(top).isEqualTo(row[best[i]]);
            assertThat(totals[i]).isCloseTo(top + Math.log(total), within(4 * Math.ulp(1500.0)));
            for (int k = 0; k < components; k++) {
              double want = row[k] - top < -300 ? 0 : weights[i] * Math.exp(row[k] - top) / total;
              assertThat(shares[k][i]).isCloseTo(want, within(want * 3e-15));
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void impossibleRowsAreMarkedAndTiesGoToTheFirst(Kernels kernels) {
    double[][] scores = new double[3][64];
    scores[1][5] = Double.NaN;
    for (double[] row : scores) {
      row[9] = Double.NEGATIVE_INFINITY;
    }
    int[] best = new int[64];
    double[] totals = new double[64];
    kernels.argMax(scores, 64, new double[] {-1, 0, 0}, best, totals);
    assertThat(best[0]).isEqualTo(1);
    kernels.softmax(scores, 64, new double[3], vector(64), totals);
    assertThat(IntStream.range(0, 64).filter(i -> !Double.isFinite(totals[i])))
        .containsExactly(5, 9);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void log1pIsAccurateAtEveryScale(Kernels kernels) {
    for (int n : ROWS) {
      for (double decades : new double[] {1, 20, 290}) {
        double[] values = Arrays.stream(vector(n)).map(u -> Math.pow(10, u * decades)).toArray();
        values[0] = 0;
        double[] out = new double[n];
        kernels.log1p(values, n, out);
        for (int i = 0; i < n; i++) {
          double want = Math.log1p(values[i]);
          assertThat(out[i]).isCloseTo(want, within(4 * Math.ulp(want)));
        }
        values[0] = Double.POSITIVE_INFINITY;
        kernels.log1p(values, n, values);
        assertThat(values[0]).isInfinite();
      }
    }
  }

  private static void close(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(ROUNDING));
  }

  private static void forAllSizes(BiConsumer<Integer, Integer> check) {
    for (int n : ROWS) {
      for (int d : COLUMNS) {
        check.accept(n, d);
      }
    }
  }

  private double[] vector(int size) {
    return random.doubles(size, -1, 1).toArray();
  }

  private double[][] matrix(int arrays, int size) {
    return Stream.generate(() -> vector(size)).limit(arrays).toArray(double[][]::new);
  }
}
