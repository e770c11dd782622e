package io.mixtura.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Keeps the output that the tutorial shows true, to the digits that another processor leaves alone.
 */
class TutorialTest extends CommandLineTestBase {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|text)\n(.*?)\n```");
  private static final Splitter WORDS = Splitter.onPattern("[ ,]").omitEmptyStrings();

  @Test
  void eachCommandPrintsWhatFollowsIt() throws IOException {
    List<String> printed = List.of();
    int checked = 0;
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Path.of("../docs/tutorial.md"))).results().toList()) {
      if (block.group(2).startsWith("./mixtura ")) {
        String command =
            block
                .group(2)
                .substring("./mixtura ".length())
                .replaceAll("\\w+\\.(html|json)", "tmp/$0");
        printed = succeed(command).out().lines().toList();
      } else if (block.group(1).equals("text")) {
        // How long a search takes turns on rounding.
        for (String shown :
            block
                .group(2)
                .lines()
                .filter(line -> !line.matches("(\\.\\.\\.|run |search ).*"))
                .toList()) {
          assertThat(printed).as(shown).anyMatch(line -> saysTheSame(shown, line));
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(50);
  }

  private static boolean saysTheSame(String shown, String printed) {
    List<String> ours = WORDS.splitToList(shown);
    List<String> theirs = WORDS.splitToList(printed);
    return ours.size() == theirs.size()
        && IntStream.range(0, ours.size()).allMatch(i -> isSameWord(ours.get(i), theirs.get(i)));
  }

  private static boolean isSameWord(String shown, String printed) {
    Double a = Doubles.tryParse(shown);
    Double b = Doubles.tryParse(printed);
    return (a == null || b == null)
        ? shown.equals(printed)
        : Math.abs(a - b) <= 0.005 + 1e-4 * Math.abs(a);
  }
}
