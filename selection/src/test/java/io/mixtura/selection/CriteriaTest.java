package io.mixtura.selection;

import static io.mixtura.selection.Tables.FAITHFUL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Data;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CriteriaTest {
  private static double score(Family<?> family, int k, Criterion criterion, Data data) {
    Selection<?> selection = ModelSearch.of(family).components(k, k).criterion(criterion).run(data);
    return selection.winner().orElseThrow().score().orElseThrow();
  }

  @Test
  void likelihoodCriteriaAgreeWithMclust() {
    // mclust 6.0.0, Mclust(faithful, G, modelNames) at tolerance 1e-13 and icl(), signs reversed.
    assertThat(score(Gaussians.full(), 2, Criterion.BIC, FAITHFUL))
        .isCloseTo(2322.19174, within(1e-4));
    assertThat(score(Gaussians.full(), 2, Criterion.AIC, FAITHFUL))
        .isCloseTo(2 * 1130.26396 + 2 * 11, within(1e-4));
    assertThat(score(Gaussians.full(), 2, Criterion.SABIC, FAITHFUL))
        .isCloseTo(2 * 1130.26396 + 11 * Math.log(274 / 24.0), within(1e-4));
    assertThat(score(Gaussians.full(), 2, Criterion.CAIC, FAITHFUL))
        .isCloseTo(2322.19174 + 11, within(1e-4));
    assertThat(score(Gaussians.full(), 1, Criterion.ICL, FAITHFUL))
        .isCloseTo(2607.62250, within(1e-4));
    assertThat(score(Gaussians.full(), 2, Criterion.ICL, FAITHFUL))
        .isCloseTo(2322.70468, within(1e-3));
    assertThat(score(Gaussians.tied(), 2, Criterion.ICL, FAITHFUL))
        .isCloseTo(2326.70939, within(1e-3));
  }

  @Test
  void iclPrefersSeparateClustersWhereBicTakesThree() {
    var search = ModelSearch.of(Gaussians.tied()).components(1, 3);
    assertThat(search.run(FAITHFUL).fit().mixture().size()).isEqualTo(3);
    assertThat(search.criterion(Criterion.ICL).run(FAITHFUL).fit().mixture().size()).isEqualTo(2);
  }

  @Test
  void iclTakesWeightsAsCopiesAndKnownClassesAsCertain() {
    double[][] rows = Tables.clusters(2, 100, 4, 1);
    double[] weights = IntStream.range(0, 100).mapToDouble(i -> i % 3).toArray();
    Data.Builder copies = Data.builder(Data.of(rows).columns());
    IntStream.range(0, 100)
        .forEach(i -> IntStream.range(0, i % 3).forEach(c -> copies.add(rows[i])));
    assertThat(score(Gaussians.tied(), 2, Criterion.ICL, Data.of(rows).withWeights(weights)))
        .isCloseTo(score(Gaussians.tied(), 2, Criterion.ICL, copies.build()), within(1e-2));

    Data known =
        Data.of(rows).withLabels(IntStream.range(0, 100).mapToObj(i -> "c" + i % 2).toList());
    assertThat(score(Gaussians.tied(), 2, Criterion.ICL, known))
        .isEqualTo(score(Gaussians.tied(), 2, Criterion.BIC, known));
  }

  @Test
  void kMeansCanBeRankedByCalinskiHarabasz() {
    Selection<?> selection =
        ModelSearch.of(KMeans.euclidean())
            .components(1, 4)
            .criterion(Criterion.CALINSKI_HARABASZ)
            .run(Tables.example("iris", 4));
    List<? extends Candidate<?>> table = selection.candidates();

    assertThat(table).extracting(Candidate::components).containsExactly(3, 4, 2, 1);
    // scikit-learn 1.2.1, calinski_harabasz_score of KMeans(n_init=100).
    assertThat(table.stream().limit(3).mapToDouble(c -> c.score().orElseThrow()).toArray())
        .containsExactly(new double[] {561.62775663, 530.76580819, 513.92454598}, within(1e-6));
    assertThat(table.get(3).status()).isEqualTo(Candidate.Status.UNSCORED);
  }

  @Test
  void kMeansIsRankedByTheSilhouetteInItsOwnUnits() {
    Data iris = Tables.example("iris", 4);
    Selection<?> selection = ModelSearch.of(KMeans.euclidean()).components(1, 4).run(iris);
    List<? extends Candidate<?>> table = selection.candidates();
    assertThat(table).extracting(Candidate::components).containsExactly(2, 3, 4, 1);
    // scikit-learn 1.2.1, silhouette_score of KMeans(n_init=100).
    assertThat(table.stream().limit(3).mapToDouble(c -> c.score().orElseThrow()).toArray())
        .containsExactly(new double[] {0.68104617, 0.55281901, 0.49805050}, within(1e-7));
    assertThat(score(KMeans.standardized(), 2, Criterion.SILHOUETTE, iris))
        .isCloseTo(0.58175005, within(1e-7));
  }

  @Test
  void theSilhouetteCountsAWeightAsCopies() {
    // The copies of 0 have a = 1 and b = 10, the 2 has a = 2 and b = 8, and the 10 is alone.
    Data weighted = Data.of(new double[][] {{0}, {2}, {10}}).withWeights(2, 1, 1);
    assertThat(score(KMeans.euclidean(), 2, Criterion.SILHOUETTE, weighted))
        .isCloseTo((2 * 0.9 + 0.75 + 0) / 4, within(1e-12));
  }

  @Test
  void theSilhouetteOfALongTableComesFromASample() {
    // Two unit intervals 10 apart: b is 10 on average, and a is 1/3.
    double[][] rows = new double[20_000][];
    Arrays.setAll(rows, i -> new double[] {i / 20_000.0 + 10 * (i % 2)});
    assertThat(score(KMeans.euclidean(), 2, Criterion.SILHOUETTE, Data.of(rows)))
        .isCloseTo(1 - 1 / 30.0, within(2e-3));
  }

  @Test
  void leavingOneOutMatchesANaiveTwinWithAndWithoutClasses() {
    double[] x = {0.3, 1.9, -0.7, 2.4, 0.8, 11, 9.5, 12.2, 10.1};
    var search = ModelSearch.of(Gaussians.full()).criterion(Criterion.CROSS_VALIDATION).folds(9);
    for (int classes = 1; classes <= 2; classes++) {
      int cut = classes == 1 ? 9 : 5;
      double expected = 0;
      for (int out = 0; out < 9; out++) {
        int held = out;
        double[] rest =
            IntStream.range(0, 9)
                .filter(i -> i != held && (i < cut) == (held < cut))
                .mapToDouble(i -> x[i])
                .toArray();
        double mean = Arrays.stream(rest).sum() / rest.length;
        double variance = Arrays.stream(rest).map(v -> Math.pow(v - mean, 2)).sum() / rest.length;
        expected += Math.log(rest.length / 8.0) - Math.log(2 * Math.PI * variance) / 2;
        expected -= Math.pow(x[out] - mean, 2) / variance / 2;
      }
      List<String> labels = IntStream.range(0, 9).mapToObj(i -> i < cut ? "a" : "b").toList();
      Data data = classes == 1 ? Tables.column(x) : Tables.column(x).withLabels(labels);
      assertThat(search.components(classes, classes).run(data).candidates().get(0).score())
          .hasValueCloseTo(expected, within(1e-9));
    }
  }

  @Test
  void foldsSplitAFrequencyAsTheyWouldItsCopies() {
    Data data = Tables.column(1, 2, 3).withWeights(1000, 0, 2.5);
    double squares = 0;
    for (int seed = 0; seed < 1000; seed++) {
      double[][] held = CrossValidation.split(data, 4, seed);
      for (int i = 0; i < 3; i++) {
        assertThat(held[0][i] + held[1][i] + held[2][i] + held[3][i])
            .isCloseTo(data.weight(i), within(1e-9));
      }
      squares += Math.pow(held[1][0] - 250, 2);
    }
    // Binomial(1000, 1/4) has variance 187.5; the margin is four standard errors.
    assertThat(squares / 1000).isCloseTo(187.5, within(34.0));
  }

  @Test
  void crossValidationFindsTheMixtureInAFrequencyTable() {
    Selection<?> selection =
        ModelSearch.of(Poissons.independent())
            .components(1, 2)
            .criterion(Criterion.CROSS_VALIDATION)
            .run(Tables.deathNotices());
    assertThat(selection.fit().mixture().size()).isEqualTo(2);
    for (Candidate<?> row : selection.candidates()) {
      double training = row.fit().orElseThrow().logLikelihood();
      assertThat(row.score().orElseThrow()).isBetween(training - 12, training);
    }
  }

  @Test
  void crossValidationPenalisesSurplusComponents() {
    Selection<?> selection =
        ModelSearch.of(Gaussians.full())
            .components(List.of(1, 2, 6))
            .criterion(Criterion.CROSS_VALIDATION)
            .run(Data.of(Tables.clusters(2, 200, 6, 3)));
    assertThat(selection.fit().mixture().size()).isEqualTo(2);
  }

  @Test
  void anImpossibleHeldOutRowIsAReasonAndTooManyFoldsAreRefused() {
    Data data = Tables.column(0, 0, 0, 0, 0, 1);
    var search =
        ModelSearch.of(Bernoullis.independent())
            .components(1, 1)
            .criterion(Criterion.CROSS_VALIDATION);
    Candidate<?> only = search.run(data).candidates().get(0);
    assertThat(only.status()).isEqualTo(Candidate.Status.UNSCORED);
    assertThat(only.reason().orElseThrow()).contains("impossible", "prior");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.folds(7).run(data))
        .withMessageContaining("6 rows into 7 folds");
  }
}
