package io.mixtura.cli.console;

import com.google.common.base.Suppliers;
import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.core.Mixture;
import io.mixtura.core.internal.kernel.KernelChoice;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Source;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Turns the vector kernels on once a command's work is known to repay the second that it takes to
 * compile them. That goes by the table's rows and columns, so its format makes no difference.
 */
public final class VectorApi {
  /** Rows times columns times components: a default fit of this size takes as long either way. */
  private static final double WORTHWHILE = 1e6;

  /** What a default fit takes, roughly. */
  private static final double PASSES_PER_FIT = 100;

  /** A guess for the warm-up only: a double, or a number of a few digits as text. */
  private static final double BYTES_PER_CELL = 8;

  private static final Supplier<Optional<Kernels>> KERNELS = Suppliers.memoize(VectorApi::load);

  private final String forced;
  private volatile boolean reading;

  /** Takes the value of MIXTURA_VECTOR, which is empty by default. */
  public VectorApi(String forced) {
    this.forced = forced;
  }

  /**
   * Has another processor compile the kernels until {@link #beforeFits}, if the file looks large.
   */
  public void warmWhileReading(Path file, int columns, double components) {
    if (pays(file.toFile().length() / BYTES_PER_CELL * components)
        && Runtime.getRuntime().availableProcessors() > 1) {
      reading = true;
      Thread thread =
          new Thread(
              () ->
                  KERNELS
                      .get()
                      .ifPresent(kernels -> KernelWarmUp.run(kernels, columns, () -> reading)),
              "mixtura-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Chooses the kernels for fits of these rows that have this many components between them. */
  public void beforeFits(Source rows, double components) {
    reading = false;
    double count = rows instanceof Data data ? data.rows() : ((DiskData) rows).rows();
    choose(count * rows.columns().size() * components);
  }

  /** Chooses the kernels for a single pass, or for its next batch from the rows so far. */
  public void beforePass(long rows, Mixture<?> model) {
    choose((double) rows * model.columns().size() * model.size() / PASSES_PER_FIT);
  }

  boolean pays(double work) {
    return switch (forced) {
      case "" -> work >= WORTHWHILE;
      case "1" -> true;
      case "0" -> false;
      default ->
          throw new IllegalArgumentException("MIXTURA_VECTOR is " + forced + "; set it to 1 or 0");
    };
  }

  private void choose(double work) {
    if (pays(work)) {
      KERNELS.get().ifPresent(KernelChoice::choose);
    }
  }

  /**
   * Loads the module without the warning that --add-modules draws at every start. That takes a JDK
   * class which the launchers export; where that fails, the kernels stay as they are.
   */
  private static Optional<Kernels> load() {
    try {
      Class<?> modules = Class.forName("jdk.internal.module.Modules");
      return KernelChoice.vector(
          (Module)
              modules.getMethod("loadModule", String.class).invoke(null, KernelChoice.VECTOR_API));
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }
}
