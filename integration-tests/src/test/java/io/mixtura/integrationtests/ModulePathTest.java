package io.mixtura.integrationtests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.io.Models;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The module descriptors say what they should, and named modules can build and run on them. */
class ModulePathTest {
  private static final String MAIN =
      """
      package app;
      import io.mixtura.core.*;
      import java.nio.file.Path;
      import java.util.Arrays;
      %s
      public class Main {
        public static void main(String[] arguments) throws Exception {
          %s
        }
      }
      """;

  @TempDir Path scratch;

  static Stream<String> folders() {
    return Stream.of(
        "core",
        "gaussian",
        "bernoulli",
        "student-t",
        "kmeans",
        "regression",
        "exp-families",
        "selection",
        "testkit",
        "io",
        "cli");
  }

  @ParameterizedTest
  @MethodSource("folders")
  void aModuleExportsItsApiAndNothingElse(String folder) {
    ModuleDescriptor module = descriptor(folder);
    List<String> api =
        module.packages().stream()
            .filter(name -> !folder.equals("cli") && !(name + ".").contains(".internal."))
            .toList();
    assertThat(module.exports().stream().filter(to -> !to.isQualified()).map(Exports::source))
        .containsExactlyInAnyOrderElementsOf(api);
    assertThat(module.exports().stream().flatMap(to -> to.targets().stream()))
        .isSubsetOf(
            Stream.concat(folders(), Stream.of("formats"))
                .map(ModulePathTest::moduleName)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("folders")
  void aModuleProvidesTheSameFamiliesOnBothPaths(String folder) throws IOException {
    Path services =
        Jars.classes(folder).resolve("META-INF/services/" + FamilyProvider.class.getName());
    assertThat(descriptor(folder).provides().stream().flatMap(some -> some.providers().stream()))
        .containsExactlyInAnyOrderElementsOf(
            Files.exists(services) ? Files.readAllLines(services) : List.of());
  }

  @Test
  void theReadmesSamplePrintsTheSameOnBothPaths() throws Exception {
    String sample = new Page(Checkout.ROOT.resolve("README.md")).samples().get(0).code();
    int afterImports = sample.indexOf("\n\n");
    compileApp(
        "requires io.mixtura.gaussian;",
        sample.substring(0, afterImports),
        sample.substring(afterImports));
    Jvm onClassPath =
        Jvm.run(scratch, modules().resolve("app") + File.pathSeparator + libraries(), "app.Main");
    assertThat(runApp(List.of())).hasLineCount(2).isEqualTo(onClassPath.out());
  }

  @Test
  void modelFilesFindFamiliesThatTheProgramDoesNotRequire() throws Exception {
    compile(
        "org.example.circular",
        """
        requires transitive io.mixtura.core;
        exports org.example.circular;
        provides io.mixtura.core.spi.FamilyProvider with org.example.circular.VonMises;
        """,
        Checkout.ROOT.resolve(
            "integration-tests/src/test/java/org/example/circular/VonMises.java"));
    compileApp(
        "requires io.mixtura.io;",
        "import io.mixtura.io.Models;",
        "for (String file : arguments) System.out.println(Models.read(Path.of(file)).mixture());");
    List<Path> files =
        Checkout.files(Checkout.ROOT.resolve("integration-tests/fixtures/models"), ".json");
    StringBuilder expected = new StringBuilder();
    for (Path file : files) {
      expected.append(Models.read(file).mixture()).append(System.lineSeparator());
    }
    assertThat(runApp(List.of(), files.stream().map(Path::toString).toArray(String[]::new)))
        .contains("gaussian", "von-mises")
        .isEqualTo(expected.toString());
  }

  @Test
  void theVectorKernelsAreUsedOnlyIfTheirModuleIsAdded() throws Exception {
    compileApp(
        "requires io.mixtura.core;",
        "",
        """
        Class<?> kernels = Class.forName("%s");
        System.out.print(kernels.getMethod("get").invoke(null).getClass().getSimpleName());
        """
            .formatted(Kernels.class.getName()));
    String export = "--add-exports=io.mixtura.core/" + Kernels.class.getPackageName() + "=app";
    assertThat(runApp(List.of(export))).isEqualTo("PlainKernels");

    String onClassPath = Kernels.get().getClass().getSimpleName();
    assumeThat(onClassPath).as("the kernels of this machine").isNotEqualTo("PlainKernels");
    assertThat(runApp(List.of(export, "--add-modules=jdk.incubator.vector")))
        .isEqualTo(onClassPath);
  }

  private void compileApp(String directives, String imports, String body) throws IOException {
    Path main = Files.writeString(scratch.resolve("Main.java"), MAIN.formatted(imports, body));
    compile("app", directives, main);
  }

  /** Fails on a warning too, since a user's build may. */
  private void compile(String name, String directives, Path source) throws IOException {
    Path descriptor = scratch.resolve("module-info.java");
    Files.writeString(descriptor, "module " + name + " {" + directives + "}");
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages);
    String[] options = {
      "-Werror",
      "-proc:none",
      "-p",
      libraries(),
      "-d",
      "" + modules().resolve(name),
      "" + descriptor,
      "" + source
    };
    int exitCode = ToolProvider.findFirst("javac").orElseThrow().run(out, out, options);
    assertThat(exitCode).as("%s", messages).isZero();
  }

  private String runApp(List<String> flags, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(flags);
    command.add("--module=app/app.Main");
    command.addAll(List.of(arguments));
    String modulePath = "--module-path=" + modules() + File.pathSeparator + libraries();
    Jvm ended = Jvm.run(scratch, List.of(), "", modulePath, command.toArray(String[]::new));
    assertThat(ended.exitCode()).as("%s%s", ended.out(), ended.err()).isZero();
    return ended.out();
  }

  private Path modules() {
    return scratch.resolve("modules");
  }

  private static String libraries() {
    return Jars.modules().stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  private static ModuleDescriptor descriptor(String folder) {
    return ModuleFinder.of(Jars.classes(folder))
        .find(moduleName(folder))
        .orElseThrow()
        .descriptor();
  }

  private static String moduleName(String folder) {
    return "io.mixtura." + folder.replace("-", "");
  }
}
