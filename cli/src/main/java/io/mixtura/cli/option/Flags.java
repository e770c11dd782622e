package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses and checks the values of flags, with refusals that name the flag. */
public final class Flags {
  /** Matches the commas between names, but not one inside double quotes. */
  public static final String UNQUOTED_COMMA = ",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";

  private Flags() {}

  /** Returns column names without their quotes. */
  public static String[] names(List<String> quoted) {
    return quoted.stream().map(name -> name.replaceAll("^\"(.*)\"$", "$1")).toArray(String[]::new);
  }

  /** Returns a column's name without spaces and letter case, which do not count. */
  static String key(String column) {
    return column.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
  }

  /** Runs a library call that validates a flag's value, and puts the flag in any refusal. */
  public static <T> T naming(String flag, Supplier<T> call) {
    try {
      return call.get();
    } catch (IllegalArgumentException refusal) {
      String message = String.valueOf(refusal.getMessage());
      boolean namesArgument = message.matches("(?s)\\w+ must .*");
      throw new IllegalArgumentException(
          flag + (namesArgument ? message.substring(message.indexOf(' ')) : ": " + message),
          refusal);
    }
  }

  /** As {@link #naming}, for a flag that may be absent. */
  public static <V, T> Optional<T> ifGiven(String flag, @Nullable V value, Function<V, T> call) {
    return Optional.ofNullable(value).map(given -> naming(flag, () -> call.apply(given)));
  }

  /** Parses a finite number. */
  public static double number(String flag, String text) {
    Double value = Doubles.tryParse(text.strip());
    if (value == null || !Double.isFinite(value)) {
      throw new IllegalArgumentException(flag + ": '" + text + "' is not a finite number");
    }
    return value;
  }

  /** Refuses a flag that is given together with one that would leave it without effect. */
  public static void exclusive(String flag, boolean given, String other, boolean otherGiven) {
    checkArgument(!(given && otherGiven), "%s does not go with %s; drop one of them", flag, other);
  }

  /** Refuses a flag that is given without the one it adjusts. */
  public static void needs(String flag, boolean given, String other, boolean otherGiven) {
    checkArgument(!given || otherGiven, "%s applies only with %s", flag, other);
  }

  /** Refuses a flag that means nothing to a family such as k-means. */
  static void needsLikelihood(String flag, boolean given, Family<?> family) {
    checkArgument(
        !(given && family instanceof Partitioning<?>),
        "%s does not apply to %s, which gives each row to its nearest centre; drop it, or use"
            + " --family gaussian --covariance spherical",
        flag,
        family.name());
  }
}
