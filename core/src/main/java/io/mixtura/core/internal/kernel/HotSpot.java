package io.mixtura.core.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * Asks the JVM how it compiles. Only HotSpot's C2 is known to turn the Vector API into vector
 * instructions; anywhere else the API is emulated, up to thousands of times slower than plain Java.
 */
final class HotSpot {
  private HotSpot() {}

  /** Returns whether C2 is at work, and has fused multiply-add. */
  static boolean compilesVectors() {
    return isOn("UseCompiler")
        && isOn("UseFMA")
        && !isOn("UseJVMCICompiler")
        && !isOn("NeverActAsServerClassMachine")
        && !option("CompilationMode").equals(Optional.of("quick-only"))
        && (!isOn("TieredCompilation") || option("TieredStopAtLevel").equals(Optional.of("4")));
  }

  private static boolean isOn(String name) {
    return option(name).equals(Optional.of("true"));
  }

  private static Optional<String> option(String name) {
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(jvm -> jvm.getVMOption(name).getValue());
    } catch (IllegalArgumentException | SecurityException | LinkageError unknown) {
      // The option is not there, or the JVM is of another kind or lacks jdk.management.
      return Optional.empty();
    }
  }
}
