package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Families;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.example.host.Application;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Hosts keep Mixtura in a class loader or module layer of their own, and call it on any thread. */
class ClassLoadersTest {
  private static final ClassLoader JDK = ClassLoader.getPlatformClassLoader();

  /** Only there to end the wait for a loader that is held for good. */
  private static final int PATIENCE_SECONDS = 120;

  /** The application and its plug-in, the von Mises family. */
  private static final Path APPLICATION =
      Checkout.ROOT.resolve("integration-tests/target/test-classes");

  @Test
  void theFamiliesAreFoundWhateverTheThreadsLoaderIs() throws Exception {
    try (URLClassLoader host = loader(applicationWithMixtura(), JDK);
        URLClassLoader withoutMixtura = loader(List.of(APPLICATION), JDK)) {
      ClassLoader anotherCopy = Families.class.getClassLoader();
      for (ClassLoader context : new ClassLoader[] {host, JDK, null, anotherCopy, withoutMixtura}) {
        assertThat(call(application(host), context))
            .as("on %s", context)
            .isEqualTo(Families.names());
      }
    }
  }

  @Test
  void aSharedMixturaShowsAPluginOnlyToTheApplicationThatHasIt() throws Exception {
    try (URLClassLoader shared = loader(Jars.libraries(), JDK);
        URLClassLoader own = loader(List.of(APPLICATION), shared)) {
      assertThat(call(application(own), own)).isEqualTo(Families.names());
      assertThat(call(application(own), JDK)).contains("gaussian").doesNotContain("von-mises");
    }
  }

  @Test
  void theFamiliesAreFoundInAModuleLayerWithALoaderForEachModule() throws Exception {
    ModuleLayer boot = ModuleLayer.boot();
    ModuleFinder finder = ModuleFinder.of(Jars.modules().toArray(Path[]::new));
    Set<String> roots = Set.of("io.mixtura.gaussian", "io.mixtura.kmeans");
    Configuration modules = boot.configuration().resolve(finder, ModuleFinder.of(), roots);
    ClassLoader core =
        boot.defineModulesWithManyLoaders(modules, JDK).findLoader("io.mixtura.core");
    Callable<?> names =
        () -> core.loadClass(Families.class.getName()).getMethod("names").invoke(null);
    assertThat(call(names, JDK))
        .containsExactly("covariates", "factor-analysis", "gaussian", "kmeans", "ppca", "product");
  }

  @Test
  void aRedeployedApplicationsOldClassesAreCollected() throws Exception {
    List<String> noSoftCaches = List.of("-XX:SoftRefLRUPolicyMSPerMB=0");
    Path inCheckout = APPLICATION.getParent();
    Jvm ended = Jvm.run(inCheckout, noSoftCaches, Jvm.CLASS_PATH, ClassLoadersTest.class.getName());
    assertThat(ended.exitCode()).as(ended.err()).isZero();
  }

  /** The host's thread lives on, with whatever the fit left in it. */
  public static void main(String[] arguments) throws Exception {
    WeakReference<ClassLoader> old = deployAndCall();
    // Java 17 holds the last record class that was compared, until another one is (JDK-8078641).
    deployAndCall();
    for (int round = 0; round < PATIENCE_SECONDS && old.get() != null; round++) {
      System.gc();
      Thread.sleep(1_000);
    }
    assertThat(old.get()).isNull();
  }

  private static WeakReference<ClassLoader> deployAndCall() throws Exception {
    try (URLClassLoader host = loader(applicationWithMixtura(), JDK)) {
      application(host).call();
      return new WeakReference<>(host);
    }
  }

  private static List<Path> applicationWithMixtura() {
    return Stream.concat(Jars.libraries().stream(), Stream.of(APPLICATION)).toList();
  }

  private static URLClassLoader loader(List<Path> entries, ClassLoader parent) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), parent);
  }

  private static Callable<?> application(ClassLoader loader) throws ReflectiveOperationException {
    return loader
        .loadClass(Application.class.getName())
        .asSubclass(Callable.class)
        .getConstructor()
        .newInstance();
  }

  private static List<String> call(Callable<?> work, @Nullable ClassLoader context)
      throws Exception {
    FutureTask<?> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.setContextClassLoader(context);
    thread.start();
    return ((List<?>) task.get()).stream().map(String.class::cast).toList();
  }
}
