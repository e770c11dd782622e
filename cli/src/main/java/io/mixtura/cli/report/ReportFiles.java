package io.mixtura.cli.report;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Inputs;
import io.mixtura.cli.console.Outputs;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Summary;
import io.mixtura.io.TableReader;
import io.mixtura.io.internal.format.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Connects a report to the table that a command read, and writes it to its file. */
public final class ReportFiles {
  public static final String IMAGE_HELP =
      "Draw the components as images of this size, such as 28x28.";

  private ReportFiles() {}

  /** Refuses an --image that does not suit the table, before the work. */
  public static void checkImage(@Nullable String image, Family<?> family, TableReader reader) {
    if (image != null) {
      int[] size = size(image);
      Report.checkImage(size[0], size[1], family, reader.columns());
    }
  }

  /** Lets the page name each row by its name, and by its line if all lines are known. */
  public static Report withLines(Report report, TableReader reader) {
    Reading.facts(reader).names().ifPresent(names -> report.rowNames(names::apply));
    boolean known = reader.line(report.rows.rows() - 1).isPresent();
    return known ? report.lineNumbers(row -> reader.line(row).orElseThrow()) : report;
  }

  /** Begins a page on the rows, or on a sample of them if they are on disk. */
  public static Report begin(
      Source rows, TableReader reader, Em<?> em, Function<Data, Report> ofRows) {
    if (rows instanceof Data data) {
      return withLines(ofRows.apply(data), reader);
    }
    Summary summary = em.steps(rows).summary();
    return ofRows.apply(summary.sample()).sampleOf(summary.rows());
  }

  public static void write(
      Report report, @Nullable String image, Path table, @Nullable Path page, Console console)
      throws IOException {
    // A page gets shared, so it names the table without revealing its directory.
    String path = table.toString();
    String name = Inputs.name(table);
    UnaryOperator<String> hidePath =
        notice -> notice.startsWith(path) ? name + notice.substring(path.length()) : notice;
    report.title(name).notices(console.notices().stream().map(hidePath).toList());
    if (image != null) {
      int[] size = size(image);
      report.image(size[0], size[1]);
    }
    String html = report.html();
    Outputs.write(page, console, out -> out.write(html));
  }

  private static int[] size(String image) {
    Matcher size = Pattern.compile("(\\d{1,9})[xX](\\d{1,9})").matcher(image);
    checkArgument(size.matches(), "--image takes WIDTHxHEIGHT, such as 28x28, not '%s'", image);
    return new int[] {Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))};
  }
}
