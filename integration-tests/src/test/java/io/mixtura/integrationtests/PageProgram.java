package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.tools.ToolProvider;

/**
 * A page's samples joined into one method. Each line keeps the number that it has on the page, so
 * compiler messages and stack traces point there.
 */
final class PageProgram {
  private static final String OPENING =
      "public class Samples { public static void main(String[] $arguments) throws Throwable {";

  private PageProgram() {}

  /** Compiles the samples and runs them in a scratch directory that holds the example data. */
  static void run(List<Page.Sample> samples, Path scratch)
      throws IOException, InterruptedException {
    Path examples = Checkout.ROOT.resolve("examples");
    for (Path example : Checkout.files(examples, "")) {
      Path copy = scratch.resolve("examples").resolve(examples.relativize(example));
      Files.createDirectories(copy.getParent());
      Files.copy(example, copy);
    }
    Path source = Files.writeString(scratch.resolve("Samples.java"), source(samples));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] options = {"-proc:none", "-encoding", "UTF-8", "-cp", Jvm.CLASS_PATH, "" + source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, messages, messages, options))
        .withFailMessage(
            "the samples do not compile (line numbers are the page's):%n%s",
            messages.toString(StandardCharsets.UTF_8))
        .isZero();
    Jvm ended = Jvm.run(scratch, scratch + File.pathSeparator + Jvm.CLASS_PATH, "Samples");
    assertThat(ended.exitCode())
        .withFailMessage("the samples failed (line numbers are the page's):%n%s", ended.err())
        .isZero();
  }

  private static String source(List<Page.Sample> samples) {
    Set<String> imports = new TreeSet<>();
    StringBuilder body = new StringBuilder();
    int line = 1;
    for (Page.Sample sample : samples) {
      body.append("\n".repeat(sample.line() - line));
      line = sample.line();
      for (String text : sample.code().lines().toList()) {
        if (text.startsWith("import ")) {
          imports.add(text.substring(0, text.indexOf(';') + 1));
        } else {
          body.append(text);
        }
        body.append('\n');
        line++;
      }
    }
    return String.join("", imports) + OPENING + body + "}}";
  }
}
