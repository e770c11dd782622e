package io.mixtura.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in process. In a command, {@code tmp/} and {@code examples/} are directories. */
public abstract class CommandLineTestBase {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @TempDir protected Path directory;

  public record Outcome(int status, String out, String err) {
    public List<List<String>> table() {
      return out.lines().map(Splitter.on(',')::splitToList).toList();
    }
  }

  protected String[] arguments(String command) {
    return Splitter.on(' ')
        .omitEmptyStrings()
        .splitToStream(command)
        .map(word -> word.replaceFirst("^examples/", "../examples/"))
        .map(word -> word.replaceFirst("^tmp/", Matcher.quoteReplacement(directory + "/")))
        .toArray(String[]::new);
  }

  protected Outcome run(String command, String input) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, arguments(command));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  protected Outcome succeed(String command) {
    return succeed(command, "");
  }

  protected Outcome succeed(String command, String input) {
    Outcome outcome = run(command, input);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome;
  }

  protected JsonNode json(String command) throws IOException {
    return json(command, "");
  }

  protected JsonNode json(String command, String input) throws IOException {
    return MAPPER.readTree(succeed(command + " --json", input).out());
  }

  protected void write(String name, String content) throws IOException {
    Files.writeString(directory.resolve(name), content);
  }

  protected String read(String name) throws IOException {
    return Files.readString(directory.resolve(name));
  }

  protected List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  protected static double number(JsonNode result, String pointer) {
    assertThat(result.at(pointer).isNumber()).as("%s of %s", pointer, result).isTrue();
    return result.at(pointer).asDouble();
  }

  protected static double[] numbers(JsonNode result, String pointer) {
    return Streams.stream(result.at(pointer)).mapToDouble(JsonNode::asDouble).toArray();
  }
}
