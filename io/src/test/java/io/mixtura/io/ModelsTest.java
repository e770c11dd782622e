package io.mixtura.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.expfamilies.Categorical;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.internal.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsTest {
  /** Format version 1, which must always load. */
  static final String MODEL =
      """
      {
        "format": "mixtura-model",
        "version": 1,
        "family": "gaussian",
        "settings": {
          "covariance": "full"
        },
        "columns": ["a", "b"],
        "classes": ["low", "high"],
        "weights": [0.5, 0.25],
        "components": [
          {
            "mean": [0.0, -0.0],
            "covariance": [
              [1.0, 0.5],
              [0.5, 1.0]
            ]
          },
          {
            "mean": [3.0, 1.0E-5],
            "covariance": [
              [2.0, 0.0],
              [0.0, 2.0]
            ]
          }
        ],
        "noise": {
          "weight": 0.25,
          "lower": [-4.0, -5.0],
          "upper": [6.0, 5.0]
        },
        "anomalyThreshold": 5.5,
        "fit": {
          "logLikelihood": -10.0,
          "freeParameters": 12,
          "rows": 20,
          "totalWeight": 20.0,
          "bic": 55.9,
          "aic": 44.0,
          "converged": true,
          "stopReason": "CONVERGED",
          "warnings": [
            {"kind": "SPURIOUS_COMPONENT", "component": 1, "detail": "few rows"}
          ],
          "trace": ["-Infinity", -10.0],
          "attempts": [
            {"start": "k-means", "outcome": "FAILED"}
          ]
        }
      }
      """;

  static SavedModel read(byte[] bytes) throws IOException {
    return Models.read(new ByteArrayInputStream(bytes), "m.json");
  }

  private static SavedModel read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static String write(SavedModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Models.write(out, model);
    return out.toString(UTF_8);
  }

  private static void refused(String text, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text))
        .withMessageStartingWith("m.json")
        .withMessageContainingAll(phrases);
  }

  @Test
  void versionOneLoadsAndIsWrittenAgainByteForByte() throws IOException {
    SavedModel model = read(MODEL);
    Mixture<Gaussian> mixture = model.mixture(Gaussian.class);
    assertThat(mixture.component(1).mean()).containsExactly(3, 1e-5);
    assertThat(mixture.classes()).containsExactly("low", "high");
    assertThat(mixture.noise().orElseThrow().upper()).containsExactly(6, 5);
    assertThat(model.anomalyThreshold()).hasValue(5.5);
    assertThat(model.fit().orElseThrow().degenerate()).isTrue();
    assertThat(write(model)).isEqualTo(MODEL);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.mixture(Categorical.class))
        .withMessageContainingAll("Gaussian", "Categorical");
  }

  @Test
  void asEditorsAndToolsSaveIt() throws IOException {
    assertThat(write(read("\ufeff" + MODEL.replace("\n", "\r\n")))).isEqualTo(MODEL);
    assertThat(write(read(MODEL.getBytes(UTF_16)))).isEqualTo(MODEL);
    assertThat(write(read(Samples.gzip(MODEL.getBytes(UTF_8))))).isEqualTo(MODEL);
    assertThat(write(read(MODEL.replace(".0,", ",").replace(".0]", "]")))).isEqualTo(MODEL);
  }

  @Test
  void everyDoubleKeepsItsBits() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    double[] mean =
        random.longs(5000).mapToDouble(Double::longBitsToDouble).filter(Double::isFinite).toArray();
    mean[0] = -0.0;
    mean[1] = Double.MIN_VALUE;
    mean[2] = Double.MAX_VALUE;
    Parameters parameters = Parameters.empty().with("mean", mean).with("covariance", 0.1 + 0.2);
    Mixture<Gaussian> mixture =
        Mixture.of(
            Gaussians.spherical(),
            new double[] {1},
            List.of(Gaussians.spherical().component(parameters)));
    Mixture<?> back = read(write(SavedModel.of(mixture))).mixture();
    assertThat(back.component(0).parameters()).isEqualTo(parameters);
    assertThat(back.columns().isAnonymous()).isTrue();
  }

  @Test
  void aFitOfAProductWithOddNames(@TempDir Path directory) throws IOException {
    String odd = "</b>\"\\\u00e9\ud83d\ude00";
    Columns columns = Columns.of("n", odd).withLevels(odd, List.of("=x", odd));
    Data data = Data.of(columns, new double[][] {{0, 0}, {1, 0}, {9, 1}, {12, 1}, {10, 0}});
    Fit<?> fit =
        Em.of(Product.of(Categoricals.independent(), odd).and(Poissons.independent(), "n"))
            .components(2)
            .fit(data);
    Path file = directory.resolve("model.json");
    Models.write(file, SavedModel.of(fit).withBinarize(0.5));
    SavedModel back = Models.read(file);
    assertThat(back.mixture().columns()).isEqualTo(columns);
    assertThat(back.mixture().logLikelihood(data)).isEqualTo(fit.mixture().logLikelihood(data));
    assertThat(back.binarize()).hasValue(0.5);
    assertThat(back.fit().orElseThrow()).usingRecursiveComparison().isEqualTo(FitSummary.of(fit));
    assertThat(new ObjectMapper().readTree(file.toFile()).at("/columns/1").asText()).isEqualTo(odd);
  }

  @Test
  void readOptionsFollowTheModel() throws IOException {
    ReadOptions options = read(MODEL).readOptions().notices(notice -> {});
    assertThat(Samples.read("B,A\n1,2\n", options).row(0)).containsExactly(2, 1);
  }

  @Test
  void damagedFiles() {
    refused("", "empty");
    refused("a,b\n1,2\n", "not a Mixtura model");
    refused("{\"weights\": [1]}", "not a Mixtura model");
    refused(MODEL.substring(0, 300), "cut short");
    refused(MODEL + MODEL, "more follows");
    refused(MODEL.replace("5.5", "NaN"), "line 32", "not valid JSON", "NaN");
    refused(MODEL.replace("\"version\": 1,", "\"version\": 1, \"version\": 1,"), "Duplicate");
    refused("{\"a\":" + "[".repeat(100_000), "limits");
  }

  @Test
  void invalidModels() {
    refused(MODEL.replace("\"version\": 1", "\"version\": 3, \"new\": 0"), "version 3", "upgrade");
    refused(MODEL.replace("[0.5, 0.25]", "[0.5, 0.5]"), "sum to 1.25");
    refused(MODEL.replace("[0.5, 0.25]", "[0.5, \"0.25\"]"), "'weights[1]'", "number");
    refused(MODEL.replace("[0.0, 2.0]", "[0.0, -2.0]"), "component 1", "positive");
    refused(MODEL.replace("3.0", "1e999"), "'components[1].mean[0]'", "finite");
    refused(MODEL.replace("\"gaussian\"", "\"java.lang.Runtime\""), "no family", "gaussian");
    refused(MODEL.replace("\"a\", \"b\"", "\"a\""), "dimension 2", "1 columns");
    refused(MODEL.replace("\"classes\"", "\"clases\""), "'clases' is unknown");
    refused(MODEL.replace("\"lower\"", "\"low\""), "'noise.lower' is missing");
  }

  @Test
  void aKindOfWarningFromALaterReleaseIsPassedOver() throws IOException {
    SavedModel model = read(MODEL.replace("SPURIOUS_COMPONENT", "NOT_YET_KNOWN"));
    assertThat(model.fit().orElseThrow().warnings()).isEmpty();
  }

  @Test
  void anOversizedFileIsRefusedUnread(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("huge.json"), MODEL);
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Limits.MODEL_BYTES + 1);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Models.read(file))
        .withMessageContaining("limit of 1024 MB");
  }
}
