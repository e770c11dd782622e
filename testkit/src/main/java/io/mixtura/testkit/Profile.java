package io.mixtura.testkit;

import java.util.SplittableRandom;

/** How many cases the laws meet, and which, as the system properties say. */
final class Profile {
  private static final String DEEP = "mixtura.laws.deep";
  private static final String SEED = "mixtura.laws.seed";
  private static final String TRIES = "mixtura.laws.tries";

  private static final int COSTLY_SHARE = 5;
  private static final int DEEP_FACTOR = 10;

  /** One for the whole JVM, so that one number repeats a deep run. */
  private static final long FRESH_SEED = new SplittableRandom().nextInt(1, 1_000_000);

  private Profile() {}

  /** Returns how many cases must exercise a law. */
  static int cases(FamilyLaws<?> laws, Law law) {
    long tries = number(TRIES, laws.tries());
    if (tries < 1) {
      throw new IllegalArgumentException("tries must be 1 or more, not " + tries);
    }
    long all = isDeep() ? DEEP_FACTOR * tries : tries;
    return Math.toIntExact(law.costly() ? (all + COSTLY_SHARE - 1) / COSTLY_SHARE : all);
  }

  static long seed() {
    return number(SEED, isDeep() ? FRESH_SEED : 0);
  }

  /** Returns the flags that repeat this run. */
  static String flags() {
    return ("-D" + SEED + "=" + seed())
        + (isDeep() ? " -D" + DEEP : "")
        + (System.getProperty(TRIES) == null ? "" : " -D" + TRIES + "=" + number(TRIES, 0));
  }

  private static boolean isDeep() {
    return !System.getProperty(DEEP, "false").equalsIgnoreCase("false");
  }

  /** Long.getLong would take a mistyped seed for none, and quietly repeat the usual cases. */
  private static long number(String property, long otherwise) {
    String text = System.getProperty(property);
    try {
      return text == null ? otherwise : Long.parseLong(text);
    } catch (NumberFormatException notANumber) {
      throw new IllegalArgumentException(
          property + " must be a whole number, not '" + text + "'", notANumber);
    }
  }
}
