package io.mixtura.integrationtests;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.mixtura.core.Agreement;
import io.mixtura.core.Assignment;
import io.mixtura.core.Attempt;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.DiskData;
import io.mixtura.core.Families;
import io.mixtura.core.Parameters;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that keep the modules apart and their APIs free of other libraries. */
class ArchitectureTest {
  private static final Map<String, List<String>> BUILDS_ON =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("core", List.of()),
              Map.entry("gaussian", List.of("core")),
              Map.entry("bernoulli", List.of("core")),
              Map.entry("student-t", List.of("core", "gaussian")),
              Map.entry("kmeans", List.of("core")),
              Map.entry("exp-families", List.of("core")),
              Map.entry("selection", List.of("core")),
              Map.entry("testkit", List.of("core")),
              Map.entry("io", List.of("core")),
              Map.entry("regression", List.of("core")),
              Map.entry("formats", List.of("core", "io")),
              Map.entry("spark", List.of("core")),
              Map.entry(
                  "cli",
                  List.of(
                      "core",
                      "gaussian",
                      "bernoulli",
                      "student-t",
                      "kmeans",
                      "exp-families",
                      "regression",
                      "selection",
                      "io"))));

  /** What a module's signatures may show beyond Java and Mixtura. */
  private static final Map<String, List<String>> SHOWS =
      Map.of(
          "cli",
          List.of("picocli"),
          "testkit",
          List.of("net.jqwik.api"),
          "spark",
          List.of("org.apache.spark", "scala"));

  /** A module's packages below its root, from the top down; each uses only those after it. */
  private static final Map<String, String> LAYERS =
      Map.of(
          "core",
          "internal internal.search internal.search.moves internal.search.starts internal.em"
              + " internal.model internal.linear internal.data spi internal.spurious"
              + " internal.density internal.threads internal.kernel",
          "gaussian",
          "internal internal.factor internal.mstep internal.prior internal.density internal.missing"
              + " internal.covariance",
          "io",
          "internal.table internal.csv internal.arff internal.npy internal.grid internal.model"
              + " internal.format internal.bytes internal",
          "cli",
          "command option print report report.figure report.analysis console");

  /** All that the engine may know of core's root package: what the SPI shows, and plain values. */
  private static final Set<Class<?>> SHARED_WITH_THE_ENGINE =
      Set.of(
          Agreement.class,
          Assignment.class,
          Attempt.class,
          Columns.class,
          Data.class,
          DataException.class,
          DiskData.class,
          Families.class,
          Parameters.class,
          StopReason.class,
          Warning.class,
          Workers.class);

  private static final Map<String, JavaClasses> IMPORTED = new TreeMap<>();

  static Set<String> modules() {
    return BUILDS_ON.keySet();
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aModuleKeepsToItsPackageAndWhatItBuildsOn(String module) {
    assertThat(classes(module)).allMatch(type -> isIn(type, root(module)));
    List<String> allowed =
        Stream.concat(Stream.of(module), BUILDS_ON.get(module).stream())
            .map(ArchitectureTest::root)
            .toList();
    assertThat(
            uses(
                module,
                type ->
                    isIn(type, "io.mixtura") && allowed.stream().noneMatch(in -> isIn(type, in))))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "gaussian", "io", "cli"})
  void aPackageUsesOnlyThoseBelowIt(String module) {
    List<String> layers =
        Stream.of(LAYERS.get(module).split(" ")).map(name -> root(module) + "." + name).toList();
    assertThat(
            classes(module).stream()
                .map(JavaClass::getPackageName)
                .distinct()
                .filter(name -> !name.equals(root(module))))
        .containsExactlyInAnyOrderElementsOf(layers);
    List<String> upwards = new ArrayList<>();
    for (JavaClass type : classes(module)) {
      List<String> above = layers.subList(0, Math.max(0, layers.indexOf(type.getPackageName())));
      type.getDirectDependenciesFromSelf().stream()
          .filter(use -> above.contains(use.getTargetClass().getPackageName()))
          .forEach(use -> upwards.add(use.getDescription()));
    }
    assertThat(upwards).isEmpty();
  }

  @Test
  void theEngineDoesNotReachIntoThePublicClassesThatWrapIt() {
    Set<String> used = new TreeSet<>();
    for (JavaClass type : classes("core")) {
      if (type.getPackageName().startsWith("io.mixtura.core.internal.")) {
        type.getDirectDependenciesFromSelf().stream()
            .map(use -> use.getTargetClass().getBaseComponentType())
            .filter(target -> target.getPackageName().equals("io.mixtura.core"))
            .forEach(target -> used.add(target.getEnclosingClass().orElse(target).getName()));
      }
    }
    assertThat(used).isSubsetOf(SHARED_WITH_THE_ENGINE.stream().map(Class::getName).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exp-families", "testkit"})
  void thePublicApiIsEnough(String module) {
    assertThat(uses(module, type -> isInternal(type) && !isIn(type, root(module)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "selection", "io"})
  void noConcreteFamilyIsNamed(String module) throws IOException {
    List<String> quoted =
        Families.names().stream()
            .filter(name -> !name.equals("product") && !name.equals("covariates"))
            .map(name -> '"' + name + '"')
            .toList();
    for (Path file : Checkout.files(Checkout.ROOT.resolve(module + "/src/main/java"), ".java")) {
      assertThat(Files.readAllLines(file))
          .as("%s", file)
          .filteredOn(line -> !line.matches("\\s*(/\\*|\\*|//).*"))
          .noneMatch(line -> quoted.stream().anyMatch(line::contains));
    }
  }

  @ParameterizedTest
  @MethodSource("modules")
  void publicSignaturesShowNoLibraryAndNothingInternal(String module) {
    List<String> allowed = new ArrayList<>(List.of("java", "io.mixtura"));
    allowed.addAll(SHOWS.getOrDefault(module, List.of()));
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : classes(module)) {
      if (!isInternal(type) && isExported(type)) {
        signatures(type)
            .map(JavaClass::getBaseComponentType)
            .filter(shown -> !shown.isPrimitive())
            .filter(shown -> isInternal(shown) || allowed.stream().noneMatch(in -> isIn(shown, in)))
            .forEach(shown -> leaks.add(type.getName() + " shows " + shown.getName()));
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static Stream<JavaClass> signatures(JavaClass type) {
    List<JavaType> types = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(types::add);
    types.addAll(type.getTypeParameters());
    Stream<JavaClass> inMembers =
        type.getMembers().stream()
            .filter(member -> isVisible(member) && !member.getModifiers().contains(SYNTHETIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    Stream<JavaClass> thrown =
        type.getCodeUnits().stream()
            .filter(ArchitectureTest::isVisible)
            .flatMap(code -> code.getExceptionTypes().stream());
    return Stream.of(
            types.stream().flatMap(own -> own.getAllInvolvedRawTypes().stream()), inMembers, thrown)
        .flatMap(stream -> stream);
  }

  private static boolean isVisible(JavaMember member) {
    return member.getModifiers().contains(PUBLIC) || member.getModifiers().contains(PROTECTED);
  }

  private static boolean isExported(JavaClass type) {
    return (type.getModifiers().contains(PUBLIC) || type.getModifiers().contains(PROTECTED))
        && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
  }

  private static List<String> uses(String module, Predicate<JavaClass> forbidden) {
    return classes(module).stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> forbidden.test(use.getTargetClass()))
        .map(Dependency::getDescription)
        .toList();
  }

  private static JavaClasses classes(String module) {
    JavaClasses classes =
        IMPORTED.computeIfAbsent(
            module,
            name ->
                new ClassFileImporter()
                    .importPath(Checkout.ROOT.resolve(name + "/target/classes")));
    assertThat(classes).as("the compiled classes of %s", module).isNotEmpty();
    return classes;
  }

  private static String root(String module) {
    return "io.mixtura." + module.replace("-", "");
  }

  private static boolean isIn(JavaClass type, String parent) {
    return (type.getPackageName() + ".").startsWith(parent + ".");
  }

  private static boolean isInternal(JavaClass type) {
    return isIn(type, "io.mixtura") && (type.getPackageName() + ".").contains(".internal.");
  }
}
