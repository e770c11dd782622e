package io.mixtura.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class RefusalTest extends CommandLineTestBase {
  private static final String TABLE = "x,y\n1,2\n\n2,1\n4,7\n5,3.5\n";

  @BeforeEach
  void writeFiles() throws IOException {
    write("t.csv", TABLE);
    write("empty.csv", "");
    write("ragged.csv", "x,y\n1,2\n3,4\n5,6,7\n8,9\n");
    write("infinite.csv", "x\n1\n2\n1e999\n");
    write("weights.csv", "x,negative,zero,none\n1,1,0,\n2,-1,0,\n");
    write(
        "names.csv", "name,n\n" + String.join("x,1\n", "abcdefghijklmnopqrstuvwxyz".split("", -1)));
    Files.createLink(directory.resolve("link.csv"), directory.resolve("t.csv"));
    succeed("fit tmp/t.csv -k 1 -o tmp/m.json");
    succeed("fit - -k 1 --family multinomial -o tmp/counts.json", "x,y\n1,2\n");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "refusals.txt", delimiter = '|')
  void exitsWithTwoAndOneMessage(String command, String message) throws IOException {
    int filesBefore = files().size();
    Outcome outcome = run(command, "");
    assertThat(outcome.err()).startsWith("mixtura: ").contains(message).hasLineCount(1);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(read("t.csv")).isEqualTo(TABLE);
    assertThat(files()).hasSize(filesBefore);
  }
}
