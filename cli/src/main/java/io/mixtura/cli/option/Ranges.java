package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Flags that take whole numbers as a list or a range, such as 2,4,8 or 2..6. */
public final class Ranges {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,4})(?:(?:\\.\\.|[-:])(\\d{1,4}))?");

  private Ranges() {}

  /** Returns the numbers in the order given. */
  public static List<Integer> parse(String flag, String ranges) {
    List<Integer> numbers = new ArrayList<>();
    for (String text : Splitter.on(',').trimResults().split(ranges)) {
      Matcher range = RANGE.matcher(text);
      checkArgument(
          range.matches(),
          "%s takes numbers below 10000, as in 2..6 or 2,4,8, not '%s'",
          flag,
          ranges);
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      checkArgument(first <= last, "%s %s runs downwards; write %s..%s", flag, text, last, first);
      IntStream.rangeClosed(first, last).forEach(numbers::add);
    }
    return numbers;
  }

  /** Returns each variant once with each number as a setting, whose flag has the same name. */
  static List<Map<String, String>> expand(
      List<Map<String, String>> variants, String setting, String ranges) {
    String flag = "--" + setting;
    Flags.exclusive("--set " + setting, variants.get(0).containsKey(setting), flag, true);
    List<Map<String, String>> expanded = new ArrayList<>();
    for (int number : parse(flag, ranges)) {
      for (Map<String, String> variant : variants) {
        Map<String, String> own = new LinkedHashMap<>(variant);
        own.put(setting, Integer.toString(number));
        expanded.add(own);
      }
    }
    return expanded;
  }
}
