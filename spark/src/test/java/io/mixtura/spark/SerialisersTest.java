package io.mixtura.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.ClassPath;
import io.mixtura.core.Assignment;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.Product;
import io.mixtura.core.internal.model.ModelParcel;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.gaussian.Gaussians;
import java.io.File;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import scala.reflect.ClassTag;

/** Every public type that says it is serialisable comes back whole from both of Spark's. */
class SerialisersTest {
  private static final double[][] ROWS = Frames.clusters(200);

  /** A value, and all that can be seen of it. */
  private record Sample<T>(T value, Function<T, ?> look) {
    void assertSurvives(Serializer serializer) {
      ClassTag<T> tag = ClassTag.apply(Object.class);
      T copy =
          serializer.newInstance().deserialize(serializer.newInstance().serialize(value, tag), tag);
      assertThat(copy).isNotSameAs(value);
      assertThat(look.apply(copy)).isEqualTo(look.apply(value));
    }

    @Override
    public String toString() {
      return value.getClass().getSimpleName();
    }
  }

  static List<Sample<?>> samples() {
    Em<?> em = Em.of(Gaussians.full()).components(2).restarts(1).maxIterations(3);
    Mixture<?> noisy = em.noise(true).fit(ROWS).mixture().withClasses(List.of("a", "b"));
    Columns columns = Columns.of("x", "kind").withLevels("kind", List.of("u", "v"));
    Data mixed = Data.of(columns, new double[][] {{1, 0}, {2, 1}, {4, 1}, {7, 0}});
    Product product = Product.of(Gaussians.full(), "x").and(Categoricals.independent(), "kind");
    Block block = mixed.withLabels(List.of("a", "b", "b", "a")).blocks().get(0);
    List<Sample<?>> samples = new ArrayList<>();
    Stream.of(noisy, Em.of(product).components(1).fit(mixed).mixture())
        .forEach(mixture -> samples.add(new Sample<>(mixture, SerialisersTest::look)));
    for (String name : List.of("student-t", "kmeans", "poisson", "bernoulli")) {
      Family<?> family = Families.create(name, Map.of());
      double[][] bits = Frames.map(ROWS, x -> x > 1 ? 1 : 0);
      samples.add(new Sample<>(em.family(family).fit(bits).mixture(), SerialisersTest::look));
    }
    samples.addAll(
        List.of(
            new Sample<>(columns, c -> List.of(c, c.indexOf("kind"), c.isAnonymous())),
            new Sample<>(Columns.numbered(3), c -> List.of(c, c.isAnonymous())),
            new Sample<>(noisy.component(0).parameters(), p -> List.of(p, p.toString())),
            new Sample<>(noisy.noise().orElseThrow(), SerialisersTest::look),
            new Sample<>(Assignment.tempered(2), Function.identity()),
            new Sample<>(block, b -> List.of(Arrays.deepToString(b.columns()), b.label(1))),
            new Sample<>(new DataException(4, "bad"), e -> List.of(e.row(), e.getMessage())),
            new Sample<>(new MixtureEstimator().setK(5), e -> e.uid() + e.explainParam(e.k())),
            new Sample<>(
                MixtureModel.of(noisy).setPredictionCol("cluster"),
                m -> List.of(m.uid(), m.explainParams(), look(m.mixture())))));
    return samples;
  }

  private static List<?> look(Mixture<?> mixture) {
    double[] row = mixture.sample(1, 1).data().row(0);
    return List.of(
        mixture.toString(),
        mixture.columns(),
        mixture.classes(),
        mixture.family().settings(),
        mixture.noise().map(SerialisersTest::look),
        mixture.predict(row),
        mixture.logDensity(row));
  }

  private static String look(Noise noise) {
    return noise.weight() + Arrays.toString(noise.lower()) + Arrays.toString(noise.upper());
  }

  @ParameterizedTest
  @MethodSource("samples")
  void itSurvives(Sample<?> sample) {
    sample.assertSurvives(new JavaSerializer(new SparkConf()));
    sample.assertSurvives(new KryoSerializer(new SparkConf()));
  }

  @Test
  void aMixturesBytesCannotBringAnotherClassPastKryo() {
    assertThatThrownBy(() -> new ModelParcel().add(Wire.write(new File("other"))))
        .hasRootCauseInstanceOf(InvalidClassException.class);
  }

  @Test
  void noTypeIsLeftOut() throws IOException {
    List<Class<?>> serialisable =
        ClassPath.from(getClass().getClassLoader()).getAllClasses().stream()
            .filter(type -> type.getName().startsWith("io.mixtura."))
            .filter(type -> !type.getName().contains(".internal."))
            .<Class<?>>map(ClassPath.ClassInfo::load)
            .filter(type -> Serializable.class.isAssignableFrom(type) && !type.isEnum())
            .filter(type -> Modifier.isPublic(type.getModifiers()) && !type.isInterface())
            .toList();
    assertThat(samples().stream().<Class<?>>map(sample -> sample.value().getClass()))
        .hasSameElementsAs(serialisable);
  }

  @Test
  void theDocumentedRegistrationsAreEnough() throws IOException {
    Matcher list =
        Pattern.compile("spark.kryo.classesToRegister +(\\S+)")
            .matcher(Files.readString(Path.of("../docs/spark.md")).replaceAll(",\\\\\n *", ","));
    assertThat(list.find()).isTrue();
    Serializer strict =
        new KryoSerializer(
            new SparkConf()
                .set("spark.kryo.registrationRequired", "true")
                .set("spark.kryo.classesToRegister", list.group(1)));
    samples().stream()
        .filter(sample -> sample.value() instanceof Mixture)
        .forEach(sample -> sample.assertSurvives(strict));
    Data labelled = Data.of(new double[][] {{1}, {2}}).withLabels(List.of("a", "b"));
    new Sample<>(CachedBlock.of(0, labelled), c -> c.at(5, Map.of("a", 1, "b", 0)).label(0))
        .assertSurvives(strict);
  }
}
