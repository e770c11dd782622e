package io.mixtura.cli.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins the template, the styles, the scripts and the data into one file that loads nothing. */
final class HtmlPage {
  private static final String ECHARTS = "org.webjars.npm/echarts";
  private static final List<String> SCRIPTS =
      List.of(
          "dom",
          "marks",
          "svg",
          "saving",
          "charts",
          "tables",
          "points",
          "scatter",
          "sweeps",
          "histogram",
          "pictures",
          "heatmap",
          "search",
          "main");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlPage() {}

  static String of(String title, Object data) {
    String style = resource("report.css");
    String library = library();
    String script =
        SCRIPTS.stream()
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n", "'use strict';\n", ""));
    String policy =
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:"
            + ("; style-src " + hash(style) + "; script-src " + hash(library) + " " + hash(script));
    Map<String, String> slots =
        Map.of(
            "title", HtmlEscapers.htmlEscaper().escape(title),
            "policy", policy,
            "style", style,
            "data", json(data),
            "library", library,
            "script", script);
    // One pass, so that a name which looks like a slot is never filled in.
    return SLOT.matcher(resource("report.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
  }

  /** Returns JSON that is safe in a script element, with null for what is not a finite number. */
  private static String json(Object data) {
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .defaultPropertyInclusion(JsonInclude.Value.construct(NON_NULL, NON_NULL))
            .build();
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = new FiniteNumbers(mapper.createGenerator(text))) {
      mapper.writeValue(generator, data);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString().replace("<", "\\u003c");
  }

  /** Returns ECharts under the notices that its licence and those of its parts ask for. */
  private static String library() {
    String version =
        resource("/META-INF/maven/" + ECHARTS + "/pom.properties")
            .replaceFirst("(?s).*version=(\\S+).*", "$1");
    String folder = "/META-INF/resources/webjars/echarts/" + version + "/";
    return ("/*\n" + resource(folder + "NOTICE") + "\n" + resource(folder + "LICENSE"))
        + ("\n" + resource(folder + "licenses/LICENSE-d3"))
        // The script includes ZRender, but its jar lacks that licence.
        + ("\nZRender:\n\n" + resource("LICENSE-zrender") + "\n*/\n")
        + resource(folder + "dist/echarts.min.js");
  }

  private static String hash(String text) {
    return "'sha256-"
        + Base64.getEncoder().encodeToString(Hashing.sha256().hashString(text, UTF_8).asBytes())
        + "'";
  }

  /** Reads a resource with line feeds only, since browsers hash scripts and styles that way. */
  private static String resource(String name) {
    // On the module path, only the class loader looks beyond this module's own jar.
    try (InputStream in =
        name.startsWith("/")
            ? HtmlPage.class.getClassLoader().getResourceAsStream(name.substring(1))
            : HtmlPage.class.getResourceAsStream(name)) {
      checkState(in != null, "the report's resource %s is missing; build the program again", name);
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static final class FiniteNumbers extends JsonGeneratorDelegate {
    FiniteNumbers(JsonGenerator generator) {
      super(generator, false);
    }

    @Override
    public void writeNumber(double value) throws IOException {
      if (!Double.isFinite(value)) {
        writeNull();
      } else if (value == (int) value) {
        writeNumber((int) value);
      } else {
        super.writeNumber(value);
      }
    }

    @Override
    public void writeArray(double[] values, int offset, int length) throws IOException {
      writeStartArray();
      for (int i = offset; i < offset + length; i++) {
        writeNumber(values[i]);
      }
      writeEndArray();
    }
  }
}
