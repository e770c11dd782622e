package io.mixtura.core.internal.kernel;

import java.util.Optional;

/** Picks the kernels, without touching the Vector API where it is absent. */
public final class KernelChoice {
  /** The name of the Vector API's module. */
  public static final String VECTOR_API = "jdk.incubator.vector";

  private static volatile Kernels chosen =
      ModuleLayer.boot()
          .findModule(VECTOR_API)
          .flatMap(KernelChoice::vector)
          .orElse(PlainKernels.INSTANCE);

  private KernelChoice() {}

  static Kernels chosen() {
    return chosen;
  }

  /**
   * Replaces the kernels, for a program that loads the Vector API itself. No fit may be running.
   */
  public static void choose(Kernels kernels) {
    chosen = kernels;
  }

  /** Returns the kernels on this module, if this JVM is known to run them fast. */
  public static Optional<Kernels> vector(Module vectorApi) {
    if (!HotSpot.compilesVectors()) {
      return Optional.empty();
    }
    // The module descriptor leaves this edge out, and says why.
    KernelChoice.class.getModule().addReads(vectorApi);
    try {
      Class<?> type = Class.forName("io.mixtura.core.internal.kernel.VectorKernels");
      return (boolean) type.getDeclaredMethod("isFast").invoke(null)
          ? Optional.of(new PaddedKernels((Kernels) type.getDeclaredConstructor().newInstance()))
          : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError changed) {
      // The API is incubating, so a later JDK may not have what these kernels were built on.
      return Optional.empty();
    }
  }
}
