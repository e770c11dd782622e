package io.mixtura.core.internal;

import com.google.common.base.Suppliers;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/**
 * An application's jar into which Mixtura was merged. By default the build tools keep only one of
 * the modules' services files, so Mixtura's own providers are also looked for where they all lie:
 * directly in the {@code internal} package of a module, or below it under a name that ends in
 * Format.
 */
final class FatJar {
  private static final Supplier<List<Class<?>>> CANDIDATES =
      Suppliers.memoize(() -> location().map(FatJar::internalClasses).orElse(List.of()));

  private FatJar() {}

  /** Returns the jar, unless Mixtura runs from its own jars or from a folder. */
  static Optional<File> location() {
    CodeSource source = FatJar.class.getProtectionDomain().getCodeSource();
    if (source == null
        || source.getLocation() == null
        || FatJar.class.getModule().isNamed()
        || "mixtura-core".equals(FatJar.class.getPackage().getImplementationTitle())) {
      return Optional.empty();
    }
    try {
      return Optional.of(new File(source.getLocation().toURI())).filter(File::isFile);
    } catch (URISyntaxException | IllegalArgumentException noPlainFile) {
      return Optional.empty();
    }
  }

  static <S> List<Class<? extends S>> providers(Class<S> service) {
    return CANDIDATES.get().stream()
        .filter(service::isAssignableFrom)
        .filter(type -> Modifier.isPublic(type.getModifiers()))
        .filter(type -> !Modifier.isAbstract(type.getModifiers()))
        .<Class<? extends S>>map(type -> type.asSubclass(service))
        .toList();
  }

  private static List<Class<?>> internalClasses(File jar) {
    // The build may have renamed the packages, so their root is taken from this one.
    String root = FatJar.class.getPackageName().replaceFirst("\\w+\\.\\w+$", "");
    Pattern wanted =
        Pattern.compile(
            Pattern.quote(root) + "\\w+\\.internal\\.([\\w$]+|\\w+\\.\\w+Format)\\.class");
    try (ZipFile entries = new ZipFile(jar)) {
      return entries.stream()
          .map(entry -> entry.getName().replace('/', '.'))
          .filter(wanted.asMatchPredicate())
          .flatMap(name -> load(name.substring(0, name.lastIndexOf('.'))).stream())
          .toList();
    } catch (IOException replacedMeanwhile) {
      return List.of();
    }
  }

  private static Optional<Class<?>> load(String name) {
    try {
      return Optional.of(Class.forName(name, false, FatJar.class.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError itsLibraryWasLeftOut) {
      return Optional.empty();
    }
  }
}
