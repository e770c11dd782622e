package io.mixtura.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.cli.CommandLineTestBase;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportFilesTest extends CommandLineTestBase {
  @Test
  void theIdColumnNamesTheRowsOnEveryCommandsPage() throws IOException {
    write("t.csv", "x,who\n1,Ann\n2,Bo\n6,Cy\n");
    succeed("fit tmp/t.csv -k 1 --id who -o tmp/m.json --report tmp/fit.html");
    succeed("select tmp/t.csv -k 1 --id who --report tmp/select.html");
    succeed("report tmp/m.json tmp/t.csv --id who -o tmp/report.html");
    for (String page : List.of("fit.html", "select.html", "report.html")) {
      // They lie 3, 2 and 1 from their mean.
      assertThat(Pages.column(Pages.data(read(page)).get("unusual"), "Name"))
          .as(page)
          .containsExactly("Cy", "Ann", "Bo");
    }
  }
}
