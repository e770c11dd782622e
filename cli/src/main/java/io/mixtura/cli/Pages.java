package io.mixtura.cli;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.report.Report;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Summary;
import io.mixtura.io.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the commands that write a report share. */
final class Pages {
  static final String IMAGE_HELP = "Draw the components as images of this size, such as 28x28.";

  private Pages() {}

  /** Refuses an --image that does not suit the table, before the work. */
  static void checkImage(@Nullable String image, TableReader reader) {
    if (image != null) {
      int[] size = size(image);
      Report.checkImage(size[0], size[1], reader.columns().size());
    }
  }

  /** Lets the page point to lines of the file, if all of them are known. */
  static Report withLines(Report report, TableReader reader, int rows) {
    return reader.line(rows - 1).isPresent()
        ? report.lineNumbers(row -> reader.line(row).orElseThrow())
        : report;
  }

  /** Begins a page on the rows, or on a sample of them if they are on disk. */
  static Report on(Source rows, TableReader reader, Em<?> em, Function<Data, Report> begin) {
    if (rows instanceof Data data) {
      return withLines(begin.apply(data), reader, data.rows());
    }
    Summary summary = em.steps(rows).summary();
    return begin.apply(summary.sample()).sampleOf(summary.rows());
  }

  static void write(
      Report report, @Nullable String image, Path table, @Nullable Path page, Console console)
      throws IOException {
    // A page is passed on, and should not tell where its table was kept.
    String path = table.toString();
    String name = Inputs.name(table);
    report
        .title(name)
        .notices(
            console.notices().stream()
                .map(
                    notice ->
                        notice.startsWith(path) ? name + notice.substring(path.length()) : notice)
                .toList());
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
