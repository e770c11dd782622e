package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the README and the docs true. {@code -Dpage=docs/files.md} checks one page.
 *
 * <p>A page's Java blocks are joined into one method and run, with no imports but those that they
 * show. A block under {@code <!-- from: path/of/File.java -->} must instead be an excerpt of that
 * file.
 */
class DocumentationTest {
  @TempDir Path scratch;

  static Stream<String> pages() {
    String chosen = System.getProperty("page");
    if (chosen != null) {
      return Stream.of(chosen);
    }
    Stream<String> docs =
        Checkout.files(Checkout.ROOT.resolve("docs"), ".md").stream()
            .map(file -> Checkout.ROOT.relativize(file).toString());
    return Stream.concat(Stream.of("README.md"), docs);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void samplesRunAndExcerptsAreCurrent(String name) throws Exception {
    Page page = new Page(Checkout.ROOT.resolve(name));
    assertThat(page.staleExcerpts(Checkout.ROOT)).as("stale excerpts in %s", name).isEmpty();
    try {
      if (!page.samples().isEmpty()) {
        PageProgram.run(page.samples(), scratch);
      }
    } catch (AssertionError failure) {
      throw new AssertionError(name + ": " + failure.getMessage(), failure);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(String name) throws IOException {
    assertThat(new Page(Checkout.ROOT.resolve(name)).brokenLinks())
        .as("broken links in %s", name)
        .isEmpty();
  }

  @Test
  void aSampleThatThrowsIsReportedAtItsLine() throws IOException {
    Page page = page("# Title\n\n```java\nint[] two = {1, 2};\n```\n\n```java\ntwo[2]++;\n```\n");
    assertThatThrownBy(() -> PageProgram.run(page.samples(), scratch))
        .hasMessageContainingAll("Index 2", "Samples.java:8");
  }

  @Test
  void aSampleThatLacksAnImportIsReportedAtItsLine() throws IOException {
    Page page = page("Text.\n\n```java\nColumns.of(\"x\");\n```\n");
    assertThatThrownBy(() -> PageProgram.run(page.samples(), scratch))
        .hasMessageContainingAll("do not compile", "Samples.java:4");
  }

  @Test
  void aStaleExcerptIsFound() throws IOException {
    String from = "<!-- from: core/src/main/java/io/mixtura/core/Data.java -->\n```java\n";
    Page page = page(from + "public final\n class Data\n```\n\n" + from + "class Gone\n```\n");
    assertThat(page.samples()).isEmpty();
    assertThat(page.staleExcerpts(Checkout.ROOT)).singleElement().asString().startsWith("line 9");
  }

  @Test
  void brokenLinksAreFound() throws IOException {
    Page page =
        page(
            """
            # The `fit` command

            [a](#the-fit-command) [b](page.md#gone) [c](https://example.org) ![d](gone.png)

            | page |
            | --- |
            | [e](page.md), [f](gone.md) |
            """);
    assertThat(page.brokenLinks()).containsExactly("page.md#gone", "gone.png", "gone.md");
  }

  private Page page(String markdown) throws IOException {
    return new Page(Files.writeString(scratch.resolve("page.md"), markdown));
  }
}
