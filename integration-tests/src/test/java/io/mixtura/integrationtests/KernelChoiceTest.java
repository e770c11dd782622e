package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import io.mixtura.cli.console.VectorApi;
import io.mixtura.core.Data;
import io.mixtura.core.internal.kernel.Kernels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which kernels a JVM of its own ends up with. */
class KernelChoiceTest {
  private static final String PLAIN = "PlainKernels";
  private static final String COMMAND_OPTIONS =
      "@" + Checkout.ROOT.resolve("cli/src/archive/jvm.options");

  @TempDir Path scratch;

  /** Chooses as the command does for 1,000 cells. Takes MIXTURA_VECTOR and the components. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      new VectorApi(arguments[0].replace("unset", ""))
          .beforeFits(Data.of(new double[100][10]), Integer.parseInt(arguments[1]));
      System.out.print(Kernels.get().getClass().getSimpleName());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-Xint", "-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3", "-XX:-UseFMA"})
  void aJvmThatWouldEmulateVectorsKeepsThePlainKernels(String flag) throws Exception {
    assertThat(probe("1", 1, "--add-modules=jdk.incubator.vector", flag).out()).isEqualTo(PLAIN);
  }

  @ParameterizedTest
  @CsvSource({"unset, 999, false", "unset, 1000, true", "1, 1, true", "0, 1000, false"})
  void theCommandLoadsVectorsInSilenceForLargeWork(String forced, int components, boolean vectors)
      throws Exception {
    String own = Kernels.get().getClass().getSimpleName();
    assumeThat(own).as("the kernels of this machine").isNotEqualTo(PLAIN);
    assertThat(probe(forced, components, COMMAND_OPTIONS))
        .isEqualTo(new Jvm(0, vectors ? own : PLAIN, ""));
  }

  @Test
  void withoutItsJvmOptionsTheCommandFallsBackToThePlainKernels() throws Exception {
    assertThat(probe("1", 1, "-Xss1m")).isEqualTo(new Jvm(0, PLAIN, ""));
  }

  @Test
  void aWrongValueOfTheVariableIsNamed() throws Exception {
    assertThat(probe("yes", 1, COMMAND_OPTIONS).err())
        .contains("MIXTURA_VECTOR is yes; set it to 1 or 0");
  }

  private Jvm probe(String forced, int components, String flag, String... more) throws Exception {
    List<String> rest = new ArrayList<>(List.of(more));
    rest.addAll(List.of(Probe.class.getName(), forced, "" + components));
    return Jvm.run(scratch, List.of(), Jvm.CLASS_PATH, flag, rest.toArray(String[]::new));
  }
}
