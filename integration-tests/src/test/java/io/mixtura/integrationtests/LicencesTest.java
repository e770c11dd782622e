package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A BSD licence asks that its text go with every copy of the software. */
class LicencesTest {
  private static final String[] ZRENDER = {
    "Copyright (c) 2017, Baidu Inc.\nAll rights reserved.\n\nRedistribution and use",
    "Neither the name of the copyright holder"
  };

  @Test
  void theReportHoldsThoseOfZRenderAndD3(@TempDir Path scratch) throws Exception {
    String table = Checkout.ROOT.resolve("examples/faithful.csv").toString();
    String[] arguments = {"fit", table, "-k", "1", "--report", "page.html"};
    Jvm fit = Jvm.run(scratch, Jvm.CLASS_PATH, "io.mixtura.cli.Main", arguments);
    assertThat(fit.exitCode()).as(fit.err()).isZero();
    assertThat(Files.readString(scratch.resolve("page.html")))
        .contains(ZRENDER)
        .contains("Mike Bostock");
  }

  @Test
  void theArchiveHoldsThatOfZRender() throws IOException {
    String name = "mixtura-" + System.getProperty("mixtura.version");
    assumeThat(Jvm.CLASS_PATH).as("this build has packaged the command").contains("mixtura-cli-");
    try (FileSystem zip =
        FileSystems.newFileSystem(Checkout.ROOT.resolve("cli/target/" + name + ".zip"))) {
      assertThat(Files.readString(zip.getPath(name, "LICENSE-zrender"))).contains(ZRENDER);
    }
  }
}
