package io.mixtura.core.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the providers of one of Mixtura's services, however the host has loaded Mixtura. */
public final class Services {
  private Services() {}

  /**
   * Returns one new instance of each provider. On the module path, the service's package must be
   * exported to this module.
   *
   * @throws ServiceConfigurationError if a provider is listed but cannot be made
   */
  public static <S> List<S> load(Class<S> service) {
    Services.class.getModule().addUses(service);
    Map<String, S> providers = new LinkedHashMap<>();
    for (ClassLoader loader : loaders(service)) {
      ServiceLoader.load(service, loader).stream()
          .forEach(found -> providers.computeIfAbsent(found.type().getName(), name -> found.get()));
    }
    for (Class<? extends S> type : FatJar.providers(service)) {
      providers.computeIfAbsent(type.getName(), name -> create(type));
    }
    return List.copyOf(providers.values());
  }

  /** Returns what a refusal should add about a provider that was not found; mostly nothing. */
  public static String adviceOnLostProviders() {
    return FatJar.location()
        .map(
            jar ->
                ("; if that is packed into " + jar.getName() + ", merge the META-INF/services")
                    + " files, with the ServicesResourceTransformer of Maven Shade, or with"
                    + " mergeServiceFiles() and DuplicatesStrategy.INCLUDE in Gradle Shadow")
        .orElse("");
  }

  /**
   * The thread's loader knows an application's plug-ins, but on a shared pool it may not even know
   * Mixtura. The service's own loader does, and also stands for all of its module layer.
   */
  private static List<ClassLoader> loaders(Class<?> service) {
    ClassLoader own = service.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return !own.equals(context) && sees(context, service) ? List.of(context, own) : List.of(own);
  }

  /** A loader with no Mixtura, or with another copy of it, can only list unusable providers. */
  private static boolean sees(@Nullable ClassLoader loader, Class<?> service) {
    try {
      return Class.forName(service.getName(), false, loader).equals(service);
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  private static <S> S create(Class<S> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new ServiceConfigurationError("cannot make the provider " + type.getName(), failure);
    }
  }
}
