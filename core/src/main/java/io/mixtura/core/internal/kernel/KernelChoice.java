package io.mixtura.core.internal.kernel;

import java.util.Optional;

/** Picks the kernels once, without touching the Vector API where it is absent. */
final class KernelChoice {
  static final Kernels BEST = vector().orElse(PlainKernels.INSTANCE);

  private KernelChoice() {}

  static Optional<Kernels> vector() {
    Optional<Module> vectorApi = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectorApi.isEmpty()) {
      return Optional.empty();
    }
    // The module descriptor leaves this edge out, and says why.
    KernelChoice.class.getModule().addReads(vectorApi.get());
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
