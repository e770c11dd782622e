package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.cli.console.Console;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.TableReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How any table is read. */
public final class TableOptions {
  public static final String HEADING = "Reading the table (its format is detected unless given)";

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = Flags.UNQUOTED_COMMA,
      splitSynopsisLabel = ",",
      description = "Use only these columns. Without a header they are x1, x2 and so on.")
  public List<String> columns = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "NAME",
      split = Flags.UNQUOTED_COMMA,
      splitSynopsisLabel = ",",
      description = "Leave these columns out.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "A character, or comma, semicolon, tab or space (aligned columns).")
  @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma.")
  @Nullable String decimal;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as UTF-8 or windows-1252.")
  @Nullable String encoding;

  @Option(names = "--header", description = "The first line names the columns.")
  boolean header;

  @Option(names = "--no-header", description = "The first line is data.")
  boolean noHeader;

  @Option(names = "--skip", paramLabel = "N", description = "Pass over the first N lines.")
  @Nullable Integer skip;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, by name or number (the first with cells).")
  @Nullable String sheet;

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description = "A further code for a missing cell, such as -999. Repeatable.")
  public List<String> missing = new ArrayList<>();

  public ReadOptions apply(ReadOptions base, Console console) {
    Flags.exclusive("--header", header, "--no-header", noHeader);
    ReadOptions options =
        base.notices(console::notice).columns(Flags.names(columns)).exclude(Flags.names(exclude));
    options = options.missing(missing.toArray(String[]::new));
    options = sheet == null ? options : options.sheet(sheet);
    options = header || noHeader ? options.header(header) : options;
    options = Flags.ifGiven("--skip", skip, options::skip).orElse(options);
    options =
        Flags.ifGiven("--delimiter", character("--delimiter", delimiter), options::delimiter)
            .orElse(options);
    options =
        Flags.ifGiven("--decimal", character("--decimal", decimal), options::decimal)
            .orElse(options);
    return encoding == null ? options : options.encoding(charset(encoding));
  }

  /** Returns the reader, unless its model needs a column by name that --columns leaves out. */
  public TableReader checkColumns(TableReader reader) {
    Set<String> chosen =
        Stream.of(Flags.names(columns)).map(Flags::key).collect(Collectors.toSet());
    for (int j = 0; j < reader.columns().size() && !chosen.isEmpty(); j++) {
      String used = reader.position(j) < 0 ? "" : reader.header().get(reader.position(j));
      checkArgument(
          !reader.columns().name(j).equals(used) || chosen.contains(Flags.key(used)),
          "the model needs the column '%s', which --columns leaves out; drop the flag, or take a"
              + " marginal with 'mixtura describe'",
          used);
    }
    return reader;
  }

  private static @Nullable Character character(String flag, @Nullable String word) {
    if (word == null) {
      return null;
    }
    return switch (word) {
      case "comma" -> ',';
      case "point" -> '.';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        checkArgument(
            word.length() == 1,
            "%s takes one character or its name, such as comma, not '%s'",
            flag,
            word);
        yield word.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          "--encoding '" + name + "' is not known; try UTF-8, UTF-16 or windows-1252", unknown);
    }
  }
}
